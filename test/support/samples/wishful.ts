// Ana would like one day a week. Only by clashing with Libras, which six simulated students want
// too, can she have it.
import { range } from '../../../src/model/common/collections.js';
import { csv } from '../semesters.js';

export const WISHFUL = {
  'main.pahd': `week {
  days Seg, Ter, Qua
  shift Manhã { 08:00-10:00, 10:00-12:00 }
  shift Tarde { 14:00-16:00 }
}
semester 2026.1
course CC "Computação" shift Manhã
demand "demand.csv"
teacher ana "Ana Lima" unavailable Qua
teacher rui "Rui Dias" avoid Seg weight 1
room N1 building Norte
room S1 building Sul

turma CC-1 course CC semester 1 {
  discipline ED "Estrutura de Dados" lessons 1 teacher ana at Seg 08:00
  discipline FUP "Programação" lessons 1 teacher ana
  optional discipline LIB "Libras" lessons 1 teacher rui at Seg 10:00
}

rules for teacher ana {
  at most 1 day a week weight 2
}
before CC-1.ED, CC-1.FUP
`,
  'main.timetable.pahd': `import "main.pahd"
timetable draft {
  CC-1.ED at Seg 08:00 in N1
  CC-1.FUP at Ter 08:00 in N1
  CC-1.LIB at Seg 10:00 in S1
}
`,
  'demand.csv': csv(
    'matricula,codigo',
    ...range(6).flatMap(student => ['ED', 'FUP', 'LIB'].map(code => `${student},${code}`)),
  ),
  'form.csv': csv('Nome,Indisponível', 'Rui Dias,Terça à tarde'),
};

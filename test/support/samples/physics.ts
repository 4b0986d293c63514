// A first semester with sections, labs and too few seats, and 50 simulated students.
import { range } from '../../../src/model/common/collections.js';
import { csv } from '../semesters.js';

const wishesOf = student => ['FIS1', 'CAL1', ...(student < 40 ? ['LIB'] : [])];

export const PHYSICS = {
  'main.pahd': `week {
  days Seg, Ter, Qua
  shift Manhã { 08:00-10:00, 10:00-12:00 }
}
semester 2026.1
course FI "Física" shift Manhã
demand "demand.csv"

turma FI-1 course FI semester 1 {
  discipline FIS-A "Física I" code FIS1 lessons 1 size 25
  discipline FIS-B "Física I" code FIS1 lessons 1 size 25
  discipline LAB-A "Laboratório" code FIS1 part lab lessons 1 size 25 with FI-1.FIS-A
  discipline LAB-B "Laboratório" code FIS1 part lab lessons 1 size 25 with FI-1.FIS-B
  discipline CAL-A "Cálculo I" code CAL1 lessons 1 size 30
  discipline CAL-B "Cálculo I" code CAL1 lessons 1 size 30
  optional discipline LIB "Libras" lessons 1 size 35
}
`,
  'main.timetable.pahd': `import "main.pahd"
timetable draft {
  FI-1.FIS-A at Seg 08:00
  FI-1.FIS-B at Seg 10:00
  FI-1.LAB-A at Ter 08:00
  FI-1.LAB-B at Ter 10:00
  FI-1.CAL-A at Seg 08:00
  FI-1.CAL-B at Qua 08:00
  FI-1.LIB at Ter 08:00
}
`,
  'demand.csv': csv(
    'matricula,codigo',
    ...range(50).flatMap(student => wishesOf(student).map(code => `${student},${code}`)),
  ),
};

// A simulated course so regular that its forecast can be worked out by hand.
// Twenty students enter each term and take A. Five fail, and pass it the term after. Whoever has
// passed A takes B, and the first ten of each twenty take the elective X with it. Whoever has
// passed B takes C. Nobody takes Y. Z, which is not on offer, goes with C for eight.
import { csv, WEEK } from '../semesters.js';

const nameOf = term => `${2020 + (term >> 1)}.${1 + (term % 2)}`;

/** As [student, code, term, result], for so many terms from 2020.1. */
export function cohortRows(terms = 8) {
  const rows = [];
  for (let entry = 0; entry < terms; entry++) {
    for (let place = 0; place < 20; place++) {
      const plan = [
        ...(place >= 15 ? [[['A', 'REPROVADO']]] : []),
        [['A']],
        [['B'], ...(place < 10 ? [['X']] : [])],
        [['C'], ...(place < 8 ? [['Z']] : [])],
      ];
      for (const [step, taken] of plan.slice(0, terms - entry).entries())
        for (const [code, result = 'APROVADO'] of taken)
          rows.push([`77${entry}0${100 + place}`, code, nameOf(entry + step), result]);
    }
  }
  return rows;
}

export const stillRunning = (rows, term) =>
  rows.map(row => (row[2] === term ? row.with(3, 'MATRICULADO') : row));

export function cohortTables(rows = cohortRows()) {
  return {
    'e.csv': csv('matricula,codigo,periodo,resultado', ...rows.map(row => row.join())),
    'p.csv': csv('codigo,pre_requisito', 'B,A', 'C,B'),
  };
}

/** A student who failed A then owes it beside B. */
export const ONLY_AN_ELECTIVE_NEEDS_ANYTHING = { 'p.csv': csv('codigo,pre_requisito', 'Y,A') };

/** The term after those of `cohortRows`. */
export function cohortSemester({ history = 'forecast', week = WEEK, term = '2024.1' } = {}) {
  return `${week}
course CC shift Manhã
semester ${term}
history { enrolments "e.csv" prerequisites "p.csv" ${history} }
turma T1 course CC semester 1 {
  discipline A "Algoritmos" lessons 2
}
turma T2 course CC semester 2 {
  discipline B "Bancos" lessons 2
  optional discipline X lessons 2
}
turma T3 course CC semester 3 {
  discipline C "Compiladores" lessons 2
  optional discipline Y lessons 2
}
`;
}

/** With two slots, something must clash. */
export const TWO_SLOTS = `week { days Seg, Ter shift Manhã { 08:00-10:00, 10:00-12:00 }
  slot S1 { Seg 08:00, Ter 08:00 } slot S2 { Seg 10:00, Ter 10:00 } }`;

// The columns and values that several tables have in common.
import { normalCode } from '../model/semester.js';
import type { Column } from './header.js';
import { DataError, quoted } from './problem.js';
import { parseTerm, type Term } from './term.js';

export const STUDENT: Column = {
  names: [
    ['matricula', 'mat', 'matricula_aluno', 'student_id'],
    ['id_discente', 'id_aluno', 'cod_aluno', 'codigo_aluno', 'ra'],
    ['aluno', 'discente', 'estudante', 'student'],
  ],
};

export const CODE: Column = {
  names: [
    ['codigo', 'cod', 'code', 'codigo_disciplina', 'cod_disciplina', 'codigo_componente', 'cod_componente', 'discipline_code', 'subject_code'],
    ['disciplina', 'componente', 'componente_curricular', 'discipline', 'subject'],
  ],
};

export const COURSE: Column = {
  names: [['curso', 'course', 'sigla_curso'], ['nome_curso', 'program', 'programme'], ['codigo_curso', 'cod_curso', 'id_curso']],
};

export function idFrom(cell: string): string {
  if (/^\d([.,]\d+)?E\+\d+$/i.test(cell)) {
    throw new DataError('data/rounded-id', 'A spreadsheet has rounded an id in this row to scientific notation, and its digits are gone. Export again with that column as text.');
  }
  return normalCode(cell);
}

export function termFrom(cell: string): Term {
  const term = parseTerm(cell);
  if (term === undefined) throw new DataError('data/period', `${quoted(cell)} is not a period. Write the year and the term, as in 2016.2.`);
  return term;
}

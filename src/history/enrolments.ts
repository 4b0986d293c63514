import { memoize } from '../model/collections.js';
import { CODE, COURSE, idFrom, STUDENT, termFrom } from './cells.js';
import { readTable, type Table } from './table.js';
import type { Term } from './term.js';

export interface Enrolment {
  student: string;
  code: string;
  term: Term;
  /** As the registrar wrote it. */
  result: string;
  /** The course that the row names, if any. */
  course: string;
  row: number;
}

const COLUMNS = {
  student: STUDENT,
  code: CODE,
  period: { names: [['periodo', 'ano_periodo', 'periodo_letivo', 'period'], ['semestre', 'semestre_letivo', 'ano_semestre', 'semester', 'term']] },
  result: { names: [['resultado', 'resultado_final', 'result'], ['situacao', 'situacao_matricula', 'status', 'outcome']] },
  course: { ...COURSE, optional: true },
};

export function readEnrolments(bytes: Uint8Array): Table<Enrolment> {
  // Values repeat, so each is parsed once and its rows share one string.
  const [id, term, shared] = [memoize(idFrom), memoize(termFrom), memoize((text: string) => text)];
  return readTable(bytes, COLUMNS, row => ({
    student: id(row.filled('student')),
    code: id(row.filled('code')),
    term: term(row.filled('period')),
    result: shared(row.text('result')),
    course: shared(row.text('course')),
    row: row.number,
  }));
}

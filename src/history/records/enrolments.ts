import { t } from '@vscode/l10n';
import { DataError, type DataProblem } from '../../tables/problem.js';
import { matching } from '../../tables/clues.js';
import { headerKey, optional, type Header } from '../../tables/header.js';
import type { Row } from '../../tables/row.js';
import type { FileFacts, Shape } from '../../tables/table.js';
import type { Term } from '../../tables/term.js';
import {
  CLASS_ID,
  CODE,
  COURSE,
  idFrom,
  parsedOnce,
  PERIOD,
  STUDENT,
  termFrom,
  YEAR,
} from './cells.js';

export interface Enrolment {
  student: string;
  code: string;
  term: Term;
  /** As the registrar wrote it; undefined in a table of approvals. */
  result?: string;
  /** The course that the row names, if any. */
  course: string;
  /** Whether `course` is the course that offered the class, which may not be the student's. */
  isOfferingCourse: boolean;
  row: number;
}

/** An enrolment as read. Its code and term may have to be looked up in the table of classes. */
export interface EnrolmentRow
  extends Omit<Enrolment, 'code' | 'term'>, Partial<Pick<Enrolment, 'code' | 'term'>> {
  classId?: string;
}

const OFFERING_COURSE = [
  'curso_ofertante',
  'curso_oferta',
  'curso_que_ofertou',
  'ofertada_por',
  'offering_course',
];

const COLUMNS = {
  student: STUDENT,
  code: optional(CODE),
  period: optional(PERIOD),
  year: optional(YEAR),
  class: optional(CLASS_ID),
  course: optional({
    names: [...COURSE.names, OFFERING_COURSE],
  }),
};

const RESULT = optional({
  names: [
    ['resultado', 'resultado_final', 'result'],
    ['situacao', 'situacao_matricula', 'situacao_final', 'status', 'outcome'],
    ['descricao'],
    // Grade columns, for a table that does not give the result in words.
    ['media_final'],
    ['nota_final', 'final_grade'],
    ['media'],
    ['nota', 'grade'],
  ],
  clue: {
    hint: /sit|result|status|estado|outcome|conceito/,
    veto: /turma|class|alun|student|discent/,
    holds: matching(/^(ap|rep|pass|fail|tranc|cancel|dispens|matricul|withdr)/),
  },
});

function neededGiven({ period }: FileFacts): string[][] {
  return [['code', 'class'], ...(period === undefined ? [['period', 'class']] : [])];
}

export function approvalsGiven(facts: FileFacts): Shape<EnrolmentRow> {
  const start = (header: Header<string>): RowReader =>
    enrolmentReader(header, facts, () => undefined);
  return { columns: COLUMNS, oneOf: neededGiven(facts), start };
}

export function enrolmentsGiven(facts: FileFacts): Shape<EnrolmentRow> {
  return {
    columns: { ...COLUMNS, result: RESULT },
    oneOf: neededGiven(facts),
    sought: ['result'],
    start: (header, warn) => enrolmentReader(header, facts, resultReader(header, warn)),
  };
}

type RowReader = (row: Row<string>) => EnrolmentRow;
type ResultReader = (row: Row<string>) => string | undefined;

function resultReader(header: Header<string>, warn: (problem: DataProblem) => void): ResultReader {
  if (header.indexes.result !== undefined) {
    const shared = parsedOnce(text => text);
    return row => shared(row.text('result'));
  }
  // Another column might hold the result under an unknown header. If it were ignored, failures
  // would count as passes.
  if (hasOtherColumns(header)) {
    throw new DataError(
      'data/missing-column',
      t`No column was found for the result. Name it after the file's name: columns { result "…" }. If every row is a pass, link the file as "approvals".`,
      header.row,
    );
  }
  warn({
    severity: 'warning',
    code: 'data/no-result',
    row: header.row,
    message: t`There is no result column, so every row is taken as a pass. To confirm that, link the file as "approvals".`,
  });
  return () => undefined;
}

function hasOtherColumns({ cells, indexes }: Header<string>): boolean {
  return cells.some((cell, index) => cell.trim() !== '' && !Object.values(indexes).includes(index));
}

function enrolmentReader(
  { cells, indexes }: Header<string>,
  { period }: FileFacts,
  resultOf: ResultReader,
): RowReader {
  const [id, shared] = [parsedOnce(idFrom), parsedOnce(text => text)];
  const termIn = parsedOnce(year => parsedOnce(cell => termFrom(cell, year)));
  const isOfferingCourse = OFFERING_COURSE.map(headerKey).includes(
    headerKey(cells[indexes.course ?? -1] ?? ''),
  );
  const hasCode = indexes.code !== undefined;
  const readsPeriod = period === undefined && indexes.period !== undefined;
  const needsClass = !hasCode || (period === undefined && !readsPeriod);
  return row => ({
    student: id(row.filled('student')),
    code: hasCode ? id(row.filled('code')) : undefined,
    term: readsPeriod ? termIn(row.text('year'))(row.filled('period')) : period,
    classId: needsClass ? id(row.filled('class')) : undefined,
    result: resultOf(row),
    course: shared(row.text('course')),
    isOfferingCourse,
    row: row.number,
  });
}

import { t } from '@vscode/l10n';
import { DataError } from '../problem.js';
import { optional, type Header } from '../tables/header.js';
import { shape, type Row } from '../tables/table.js';
import type { Term } from '../term.js';
import { CODE, COURSE, idFrom, parsedOnce, STUDENT, termFrom } from './cells.js';

export interface Enrolment {
  student: string;
  code: string;
  term: Term;
  /** As the registrar wrote it; undefined in a table of approvals. */
  result?: string;
  /** The course that the row names, if any. */
  course: string;
  row: number;
}

const COLUMNS = {
  student: STUDENT,
  code: CODE,
  period: {
    names: [
      ['periodo', 'ano_periodo', 'periodo_letivo', 'period'],
      ['semestre', 'semestre_letivo', 'ano_semestre', 'semester', 'term'],
    ],
  },
  year: optional({ names: [['ano', 'ano_letivo', 'year']] }),
  course: optional({
    names: [
      ...COURSE.names,
      ['curso_ofertante', 'curso_oferta', 'curso_que_ofertou', 'ofertada_por', 'offering_course'],
    ],
  }),
};

const RESULT = optional({
  names: [
    ['resultado', 'resultado_final', 'result'],
    ['situacao', 'situacao_matricula', 'situacao_final', 'status', 'outcome'],
    ['descricao'],
  ],
});

export const APPROVALS = shape(COLUMNS, () => enrolmentReader(() => undefined));

export const ENROLMENTS = shape({ ...COLUMNS, result: RESULT }, (header, warn) => {
  if (header.indexes.result !== undefined) {
    const shared = parsedOnce(text => text);
    return enrolmentReader(row => shared(row.text('result')));
  }
  // Any other column might be the result under a name that we do not know, and then failures would count as passes.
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
  return enrolmentReader(() => undefined);
});

function hasOtherColumns({ cells, indexes }: Header<string>): boolean {
  return cells.some((cell, index) => cell.trim() !== '' && !Object.values(indexes).includes(index));
}

function enrolmentReader(
  resultOf: (row: Row<string>) => string | undefined,
): (row: Row<string>) => Enrolment {
  const [id, shared] = [parsedOnce(idFrom), parsedOnce(text => text)];
  const termIn = parsedOnce(year => parsedOnce(period => termFrom(period, year)));
  return row => ({
    student: id(row.filled('student')),
    code: id(row.filled('code')),
    term: termIn(row.text('year'))(row.filled('period')),
    result: resultOf(row),
    course: shared(row.text('course')),
    row: row.number,
  });
}

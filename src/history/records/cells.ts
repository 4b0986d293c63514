// The columns and values that several tables have in common.
import { t } from '@vscode/l10n';
import { normalCode } from '../../model/semester.js';
import { DataError, quoted } from '../../tables/problem.js';
import { each, matching, varied, type Clue } from '../../tables/clues.js';
import type { Column } from '../../tables/header.js';
import { parseTerm, type Term } from '../../tables/term.js';
import { couldBeATitle, looksLikeACode, looksLikeATitle, SURELY_A_CODE } from './looks.js';

export const STUDENT: Column = {
  names: [
    [
      'matricula',
      'mat',
      'matricula_aluno',
      'matricula_discente',
      'numero_matricula',
      'student_id',
      'student_number',
    ],
    ['id_discente', 'id_aluno', 'cod_aluno', 'codigo_aluno', 'ra'],
    ['aluno', 'discente', 'estudante', 'student'],
  ],
  clue: {
    hint: /matric|alun|discent|student|estudi?ant|registro|legajo/,
    veto: /situac|status|data|date|curso|turma|periodo|ingresso|total|qtd/,
    holds: matching(/^\p{L}{0,3}[\d.-]{5,}\p{L}?$/u),
  },
};

const CODE_NAMES = [
  'codigo',
  'cod',
  'code',
  'codigo_disciplina',
  'cod_disciplina',
  'codigo_componente',
  'cod_componente',
  'discipline_code',
  'subject_code',
  'course_code',
];
const SUBJECT_NAMES = [
  'disciplina',
  'componente',
  'componente_curricular',
  'discipline',
  'subject',
];

const OF_A_SUBJECT =
  'disc|materia|asignatura|subj|course|componente|cadeira|modul|\\buc\\b|unidade curricular';
const OF_SOMETHING_ELSE =
  'turma|sala|salon|session|room|venue|local|dep(to|art)|docent|prof|teacher|instruc|alun|student|level|nivel|hora|campus|building|carrera|tipo|type|requis|prereq|equival|situac|status';

const CODE_CLUE: Clue = {
  hint: new RegExp(`\\bcod|sigla|clave|\\bclv|section name|${OF_A_SUBJECT}`),
  veto: new RegExp(`${OF_SOMETHING_ELSE}|curso|\\bclass(?! id)\\b|section(?! name)`),
  favourite: /\bcod|sigla|clave/,
  holds: varied(each(looksLikeACode)),
  tells: varied(each(cell => SURELY_A_CODE.test(cell))),
};

export const CODE: Column = { names: [CODE_NAMES, SUBJECT_NAMES], clue: CODE_CLUE };

/** The code column of a table in which the header "disciplina" means the name. */
export const CODE_BESIDE_NAME: Column = { names: [CODE_NAMES], clue: CODE_CLUE };
export const NAME: Column = {
  names: [
    ['nome_disciplina', 'nome_componente', 'discipline_name', 'subject_name'],
    ['nome', 'name', 'titulo', 'title'],
    SUBJECT_NAMES,
  ],
  clue: {
    hint: new RegExp(
      `nome|name|nombre|\\btit|descri|denomina|ramo|^curso$|a(c)?tividad|${OF_A_SUBJECT}`,
    ),
    veto: new RegExp(
      `${OF_SOMETHING_ELSE}|section|first|last|ementa|period|semest|term|edific|sede`,
    ),
    favourite: /disc|materia|asignatura|\btit|(course|subj\w*) name|unidade curricular|componente/,
    holds: varied(each(couldBeATitle)),
    // The score is doubled because many titles have none of the words that `looksLikeATitle` knows.
    tells: values => Math.min(each(couldBeATitle)(values), 2 * each(looksLikeATitle)(values)),
  },
};

export const COURSE: Column = {
  names: [
    ['curso', 'course', 'sigla_curso', 'curso_aluno'],
    ['nome_curso', 'program', 'programme'],
    ['codigo_curso', 'cod_curso', 'id_curso'],
  ],
};

export const PERIOD: Column = {
  names: [
    ['periodo', 'ano_periodo', 'periodo_letivo', 'period'],
    ['semestre', 'semestre_letivo', 'ano_semestre', 'semester', 'term'],
  ],
  clue: {
    hint: /period|sem|term|ano|ciclo|cuatri/,
    veto: /ingress|entr|admis|conclus|matriz|curric/,
    holds: each(cell => parseTerm(cell) !== undefined),
  },
};
export const YEAR: Column = { names: [['ano', 'ano_letivo', 'year']] };

/** A database's internal ids for a class and for a subject, which another table must resolve. */
export const CLASS_ID: Column = { names: [['id_turma'], ['turma_id'], ['class_id']] };
export const COMPONENT_ID: Column = {
  names: [['id_componente_curricular'], ['id_componente'], ['id_disciplina'], ['component_id']],
};

/** Whether a cell is empty or holds a placeholder such as "-" or "null". */
export function isBlank(cell: string): boolean {
  return /^(|-+|[–—]|null|nenhum|none|nan|n\/a)$/i.test(cell);
}

export function idFrom(cell: string): string {
  if (/^\d([.,]\d+)?E\+\d+$/i.test(cell)) {
    throw new DataError(
      'data/rounded-id',
      t`A spreadsheet has rounded an id in this row to scientific notation, and its digits are gone. Export again with that column as text.`,
    );
  }
  if (isBlank(cell) || /[\p{C}<>*\uFFFD]/u.test(cell))
    throw new DataError(
      'data/id',
      t`${quoted(cell)} is not a code or an id. Correct it, or delete the row.`,
    );
  return normalCode(cell);
}

const MONTH = '(jan|fev|feb|mar|abr|apr)[a-zç]*\\.?';
const DATE_FORMS = [
  // A spreadsheet's serial date (days since 1900), from 1982 to 2064.
  String.raw`[3-5]\d{4}([.,]0+)?`,
  String.raw`(\d{4}[/.-]\d\d?[/.-]\d\d?|\d\d?[/.-]\d\d?[/.-](\d\d){1,2})([ T][\d:]+)?`,
  String.raw`(\d\d?[ /-])?${MONTH}([ /-]| de )(\d\d){1,2}`,
  String.raw`(\d\d){1,2}[ /-]${MONTH}`,
];
const DATE = new RegExp(`^(${DATE_FORMS.join('|')})$`, 'i');

/**
 * Whether a cell is a date. A spreadsheet reads the term 2024/2 as February 2024, and saves it in
 * one of the `DATE_FORMS`.
 */
export function isDate(cell: string): boolean {
  return DATE.test(cell);
}

export function periodAsDateText(cell: string): string {
  return t`The period is the date ${quoted(cell)}: a spreadsheet turns a period such as 2024/2 into a date. Export the table again, or format the column as text and write periods as 2024.2.`;
}

/** Parses a term, or throws. `year` is the cell of a separate year column, if there is one. */
export function termFrom(cell: string, year = ''): Term {
  const term =
    parseTerm(cell) ?? parseTerm(`${normalCode(year)}.${normalCode(cell.replace(/[º°o]$/, ''))}`);
  if (term !== undefined) return term;
  if (isDate(cell)) throw new DataError('data/period', periodAsDateText(cell));
  const hint =
    /^\d$/.test(cell) && year === ''
      ? t`If the year has its own column, name it: columns { year "…" }`
      : t`Write the year and the term, as in 2016.2.`;
  throw new DataError(
    'data/period',
    t`${quoted(`${year} ${cell}`.trim())} is not a period. ${hint}`,
  );
}

/** Memoizes a cell parser. Values repeat, so rows with the same value share one result. */
export function parsedOnce<T>(parse: (cell: string) => T): (cell: string) => T {
  const known = new Map<string, T>();
  return cell => {
    let value = known.get(cell);
    if (value === undefined) {
      // Copy the cell: as a slice of the file's text, it would keep all that text in memory.
      const copy = ` ${cell}`.slice(1);
      known.set(copy, (value = parse(copy)));
    }
    return value;
  };
}

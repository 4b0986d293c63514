// The curriculum table: the semester of a course in which each code is due, and its prerequisites.
import { t } from '@vscode/l10n';
import { maxBy } from '../../model/common/collections.js';
import type { Expression } from '../prerequisites/expression.js';
import { DataError, type DataProblem, quoted } from '../../tables/problem.js';
import { optional } from '../../tables/header.js';
import type { Row } from '../../tables/row.js';
import { type FileFacts, type Shape } from '../../tables/table.js';
import { CODE_BESIDE_NAME, isBlank, idFrom } from './cells.js';
import { PREREQUISITE, prerequisitesIn } from './code-rules.js';
import {
  SEMESTER,
  OFFERED_COURSE,
  NATURE,
  ELECTIVE,
  isElective,
  isYes,
  semesterIn,
} from './stage-cells.js';

export interface CurriculumEntry {
  code: string;
  /** Empty if the table names no course. */
  course: string;
  /** Absent for an elective of no particular semester. */
  semester?: number;
  isOptional: boolean;
  prerequisites?: Expression;
}

const COLUMNS = {
  code: CODE_BESIDE_NAME,
  semester: { ...SEMESTER, optional: false },
  course: OFFERED_COURSE,
  nature: NATURE,
  elective: ELECTIVE,
  prerequisite: optional(PREREQUISITE),
};

type Warn = (problem: DataProblem) => void;

/**
 * Returns the shape of a curriculum table. A faulty row is only a warning, because the rest of the
 * curriculum is still useful.
 */
export function curriculumGiven({ commas }: FileFacts): Shape<CurriculumEntry> {
  const start: Shape<CurriculumEntry>['start'] = (_, warn) => {
    let mustTellOfCommas = commas === undefined;

    function prerequisitesOf(row: Row<string>): Expression | undefined {
      const expression = prerequisitesIn(row, commas ?? 'all', warn);
      const cell = row.text('prerequisite');
      if (mustTellOfCommas && typeof expression === 'object' && /[,;]/.test(cell)) {
        mustTellOfCommas = false;
        const message = t`A list such as ${quoted(cell)} was taken to need all of its codes. To confirm that, write "commas all" after the file's name, or else "commas any".`;
        warn({ severity: 'warning', code: 'data/commas', message, row: row.number });
      }
      return expression;
    }

    return row => {
      const entry = orWarning(() => entryIn(row), row, t`The row was left out.`, warn);
      if (!entry) return undefined;
      const outcome = t`The code was taken to have no prerequisites.`;
      return { ...entry, prerequisites: orWarning(() => prerequisitesOf(row), row, outcome, warn) };
    };
  };
  return { columns: COLUMNS, sought: ['nature', 'prerequisite'], start };
}

function entryIn(row: Row<string>): CurriculumEntry {
  const cell = row.text('semester');
  const isOptional = isElective(row.text('nature')) || isYes(row.text('elective'));
  const semester = semesterIn(cell);
  if (semester === undefined && !isOptional && !isBlank(cell) && !isElective(cell))
    throw new DataError(
      'data/semester',
      t`${quoted(cell)} is not a semester of the course. Write its number, or 0 for an elective.`,
    );
  return {
    code: idFrom(row.filled('code')),
    course: isBlank(row.text('course')) ? '' : row.text('course'),
    semester: semester || undefined,
    isOptional: isOptional || !semester,
  };
}

function orWarning<T>(read: () => T, row: Row<string>, outcome: string, warn: Warn): T | undefined {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof DataError)) throw error;
    const message = `${error.message} ${outcome}`;
    warn({ severity: 'warning', code: error.code, message, row: row.number });
    return undefined;
  }
}

/**
 * Picks among one code's rows in one course: the earliest required row, or else the earliest row.
 * Some tables list the required codes among the electives too.
 */
export function decisiveAmong(entries: CurriculumEntry[]): CurriculumEntry {
  const required = entries.filter(({ isOptional }) => !isOptional);
  return maxBy(required.length > 0 ? required : entries, ({ semester = Infinity }) => -semester);
}

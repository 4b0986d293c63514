// A table that says in which semester of a course each code is due.
import { CODE_BESIDE_NAME, isBlank } from '../history/records/cells.js';
import { shape } from '../history/tables/table.js';
import { normalCode } from '../model/semester.js';
import { isElective, isYes, semesterIn } from './cells.js';
import { NATURE, SEMESTER, SHEET_COLUMNS, TIMES } from './columns.js';

export interface CurriculumEntry {
  code: string;
  course: string;
  /** Absent for an elective of no particular semester. */
  semester?: number;
  isOptional: boolean;
}

const COLUMNS = {
  code: CODE_BESIDE_NAME,
  semester: { names: SEMESTER.names },
  course: SHEET_COLUMNS.course,
  nature: NATURE,
  elective: SHEET_COLUMNS.elective,
  times: TIMES,
};

/** Another offer has the same columns, and times besides. */
export const CURRICULUM = shape(COLUMNS, () => (row): CurriculumEntry | undefined => {
  if (row.has('times')) return undefined;
  const semester = semesterIn(row.text('semester')) || undefined;
  return {
    code: normalCode(row.filled('code')),
    course: isBlank(row.text('course')) ? '' : row.text('course'),
    semester,
    isOptional:
      semester === undefined || isElective(row.text('nature')) || isYes(row.text('elective')),
  };
});

import { t } from '@vscode/l10n';
import { fold } from '../../model/common/wording.js';
import { DataError } from '../../tables/problem.js';
import { optional } from '../../tables/header.js';
import type { Row } from '../../tables/row.js';
import { shape } from '../../tables/table.js';
import type { Term } from '../../tables/term.js';
import { COURSE, idFrom, isBlank, STUDENT, termFrom } from './cells.js';

export interface StudentRecord {
  student: string;
  course: string;
  entry?: Term;
}

const COLUMNS = {
  student: STUDENT,
  course: COURSE,
  entry: optional({
    names: [
      [
        'ingresso',
        'periodo_ingresso',
        'semestre_ingresso',
        'entrada',
        'entry',
        'entry_period',
        'admission',
      ],
    ],
  }),
  year: optional({ names: [['ano_ingresso', 'entry_year']] }),
};

/**
 * The students table. A student who changed course has a row for each course, distinguished by the
 * term of entry.
 */
export const STUDENTS = shape(COLUMNS, () => {
  const seen = new Map<string, { course: string; row: number }>();
  return (row): StudentRecord | undefined => {
    const record = {
      student: idFrom(row.filled('student')),
      course: row.filled('course'),
      entry: entryOf(row),
    };
    const key = `${record.entry} ${record.student}`;
    const earlier = seen.get(key);
    if (earlier && earlier.course !== fold(record.course)) {
      throw new DataError(
        'data/two-courses',
        t`Row ${earlier.row} puts the same student in another course. Keep one row, or give each its period of entry.`,
      );
    }
    seen.set(key, { course: fold(record.course), row: row.number });
    return earlier ? undefined : record;
  };
});

/** Returns the student's term of entry. A year alone means that year's first term. */
function entryOf(row: Row<keyof typeof COLUMNS>): Term | undefined {
  const cell = row.text('entry') || row.text('year');
  if (isBlank(cell)) return undefined;
  return /^\d{4}$/.test(cell) ? termFrom('1', cell) : termFrom(cell, row.text('year'));
}

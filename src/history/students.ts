import { COURSE, idFrom, STUDENT, termFrom } from './cells.js';
import { DataError } from './problem.js';
import { readTable, type Table } from './table.js';
import type { Term } from './term.js';
import { fold } from '../model/wording.js';

export interface StudentRecord {
  student: string;
  course: string;
  entry?: Term;
}

const COLUMNS = {
  student: STUDENT,
  course: COURSE,
  entry: { names: [['ingresso', 'periodo_ingresso', 'semestre_ingresso', 'entrada', 'entry', 'admission']], optional: true },
};

/** A student who changed course has a row for each, told apart by the period of entry. */
export function readStudents(bytes: Uint8Array): Table<StudentRecord> {
  const seen = new Map<string, { course: string; row: number }>();
  return readTable(bytes, COLUMNS, row => {
    const record = { student: idFrom(row.filled('student')), course: row.filled('course'), entry: row.text('entry') ? termFrom(row.text('entry')) : undefined };
    const key = `${record.entry} ${record.student}`;
    const earlier = seen.get(key);
    if (earlier && earlier.course !== fold(record.course)) {
      throw new DataError('data/two-courses', `Row ${earlier.row} puts the same student in another course. Keep one row, or give each its period of entry.`);
    }
    seen.set(key, { course: fold(record.course), row: row.number });
    return earlier ? undefined : record;
  });
}

// What an import understood, for the user to see before anything is written.
import { t } from '@vscode/l10n';
import { columnName, type Header } from '../../tables/header.js';
import { range, unique } from '../../model/common/collections.js';
import { dayAndHoursOf, runsOf } from '../../model/time/lessons.js';
import { weeksAt, weeksText } from '../../model/time/teaching-weeks.js';
import { clockText, timeAt, type Times, type Week } from '../../model/time/week.js';
import type { Entry } from '../classes/entry.js';
import type { Choice } from './questions.js';

export const IGNORED = 'ignore';

export interface PreviewColumn {
  /** As `columnName` gives it. */
  name: string;
  meaning: string;
  /** The column's first cells. */
  cells: string[];
}

export interface PreviewTable {
  title: string;
  head: string[];
  rows: string[][];
}

export interface Preview {
  columns: PreviewColumn[];
  /** The meanings that the user may give a column. */
  meanings: Choice[];
  understood?: PreviewTable;
  week?: PreviewTable;
}

const CELLS_SHOWN = 4;
const CLASSES_SHOWN = 8;

export function columnsOf(
  { cells, sample }: Header<string>,
  meaningOf: (column: number) => string | undefined,
): PreviewColumn[] {
  const isUsed = (column: number): boolean => [cells, ...sample].some(row => row[column]?.trim());
  return range(cells.length)
    .filter(isUsed)
    .map(column => ({
      name: columnName(cells, column),
      meaning: meaningOf(column) ?? IGNORED,
      cells: sample.slice(0, CELLS_SHOWN).map(row => (row[column] ?? '').trim()),
    }));
}

/** Returns a table of classes sampled across the sheet, since its first rows are often alike. */
export function classesTable(week: Week, entries: Entry[]): PreviewTable {
  const byRow = entries.toSorted((a, b) => a.row - b.row);
  const count = Math.min(CLASSES_SHOWN, byRow.length);
  const shown = range(count).map(at => byRow[Math.floor((at * byRow.length) / count)]);
  return {
    title: t`Classes as they were understood (${count} of ${entries.length})`,
    head: [t`Row`, t`Code`, t`Name`, t`Turma`, t`Times`, t`Teachers`, t`Rooms`, t`Seats`],
    rows: shown.map(entry => {
      const { writtenCode, title, part, requiredFor, optionalFor, teachers, size } =
        entry.discipline;
      return [
        String(entry.row),
        writtenCode,
        part ? `${title} (${part})` : title,
        [...requiredFor, ...optionalFor].map(({ id }) => id).join(', '),
        timesText(week, entry),
        teachers.map(teacher => teacher.title).join(', '),
        unique(entry.rooms.map(room => room.title)).join(', '),
        String(size ?? ''),
      ];
    }),
  };
}

function timesText(week: Week, { times, discipline }: Entry): string {
  if (times.length === 0)
    return discipline.lessons > 0 ? t`to be placed: ${discipline.lessons} a week` : '';
  const lessons = runsOf(week, times).map(run => {
    const weeks = weeksAt(discipline, run[0]);
    return dayAndHoursOf(week, run) + (weeks ? ` (${weeksText(weeks)})` : '');
  });
  return lessons.join(', ');
}

/** Returns a table of how many of the timetable's entries use each time. */
export function weekTable(title: string, week: Week, timetable: readonly Times[]): PreviewTable {
  const counts = new Map<number, number>();
  for (const time of timetable.flat()) counts.set(time, (counts.get(time) ?? 0) + 1);
  return {
    title,
    head: ['', ...week.days],
    rows: week.periods.map(({ start, end }, period) => [
      `${clockText(start)}-${clockText(end)}`,
      ...week.days.map((_, day) => String(counts.get(timeAt(week, day, period)) ?? '')),
    ]),
  };
}

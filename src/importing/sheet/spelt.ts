// Settles how a sheet spells its times and dates, and reads the rows' dates that way.
import { t } from '@vscode/l10n';
import { DataError, quoted } from '../../tables/problem.js';
import { getOrCreate, memoize, unique, uniqueBy } from '../../model/common/collections.js';
import { dateText } from '../../model/common/wording.js';
import { dateFrom, dayFrom, weekdayOf, type TermDates } from '../../model/time/calendar.js';
import { WEEKDAY_NAMES } from '../../model/time/weekdays.js';
import { Ledger } from '../review/ledger.js';
import { DATE, dateIn } from '../when/dates.js';
import { readPhrase } from '../when/phrase.js';
import { meetingsText } from '../when/print.js';
import { settledSpelling, type Sample } from '../when/settle.js';
import { USUAL_SPELLING, type Spelling } from '../when/spelling.js';
import { dateAndClockIn, lookOf, SERIAL_DATE } from './looks.js';
import type { SheetRow, WrittenRow } from './record.js';
import { readSittings, sittingsText, type Sitting } from './sittings.js';

/** Spreadsheets count days from 30 December 1899, or from 1 January 1904. */
const [DAYS_FROM_1900, DAYS_FROM_1904] = [25_569, 24_107];
const DATES = new RegExp(DATE, 'gu');

/**
 * Returns a function that adds the sheet's spelling and the parsed dates to a row. That function
 * throws if the row's dates cannot be read.
 */
export function finisherFor(
  rows: WrittenRow[],
  isFrom1904: boolean,
  ledger: Ledger,
): (row: WrittenRow) => SheetRow {
  const spelling = spellingOf(rows, ledger);
  const dateOf = memoize((cell: string): string => {
    const { date } = dateAndClockIn(cell) ?? { date: cell };
    if (!SERIAL_DATE.test(date)) return dateIn(date, spelling);
    return dateFrom(Number(date) - (isFrom1904 ? DAYS_FROM_1904 : DAYS_FROM_1900));
  });
  const soundDates = (cells: string[]): string[] =>
    new Ledger()
      .each(
        unique(cells).map(cell => ({ cell, row: 0 })),
        ({ cell }) => dateOf(cell),
      )
      .sort();
  const first = soundDates(rows.map(({ from }) => from)).at(0);
  const last = soundDates(rows.map(({ to }) => to)).at(-1);

  const hasARowForEachDate =
    2 * rows.filter(({ isALesson, from }) => isALesson && from).length > rows.length;

  function datesOf({ from, to, row }: WrittenRow): TermDates | undefined {
    if (!from && !to && hasARowForEachDate)
      ledger.warn(
        'import/one-date',
        t`This row has no date, so it was taken to meet every week. Give it one, or delete it.`,
        row,
      );
    if (!from && !to) return undefined;
    // A class with only one of its two dates takes the sheet's first or last date as the other.
    const [start, end] = [from ? dateOf(from) : first, to ? dateOf(to) : last];
    if (start && end && start <= end) return { from: start, to: end };
    if (from && to)
      throw new DataError('import/date', t`${to} is before ${from}. Write the earlier date first.`);
    const message = t`${quoted(from || to)} was not used, since the sheet does not say when the term begins and ends. Give both dates.`;
    return void ledger.warn('import/one-date', message, row);
  }

  return row => {
    const dates = datesOf(row);
    const lacksItsDay = ({ days, hours }: Sitting): boolean =>
      !days && lookOf(hours) !== 'meetings';
    if (!dates || !row.isALesson || !row.sittings.some(lacksItsDay))
      return { ...row, spelling, dates };
    const days = WEEKDAY_NAMES[weekdayOf(dayFrom(dates.from)) - 1];
    const sittings = row.sittings.map(own => (lacksItsDay(own) ? { ...own, days } : own));
    return { ...row, spelling, dates, sittings, times: sittingsText(sittings) };
  };
}

function spellingOf(rows: WrittenRow[], ledger: Ledger): Spelling {
  const distinct = uniqueBy(rows, ({ times }) => times);
  const hasColumnOfDays = distinct.some(({ sittings }) => sittings.some(({ days }) => days));
  const isAmerican = distinct.some(({ times }) => /\d ?[ap]\.?m\b|\bM ?W ?F?\b/i.test(times));
  // With no weekday beside a date, swapping its day and month would move the lesson.
  const hasOnlyDates = !hasColumnOfDays && distinct.some(({ isALesson }) => isALesson);
  const likely: Spelling = {
    ...USUAL_SPELLING,
    'day-range': distinct.some(({ times }) => /\bM(on\w*)? ?- ?(F|Th)/i.test(times))
      ? 'range'
      : 'two-days',
    lists: hasColumnOfDays ? 'in-pairs' : 'each-day',
    dates: isAmerican ? 'month-first' : 'day-first',
  };
  const ofDates = settledSpelling(
    datesAmong(rows),
    likely,
    { aspects: ['dates'], unlessNeeded: isAmerican || hasOnlyDates ? [] : ['dates'] },
    ledger.questions,
  );
  const samples = distinct.map(({ times, row, sittings }): Sample => ({
    text: times,
    row,
    meaningIn: spelling => meetingsText(readSittings(sittings, { spelling }).meetings),
  }));
  // Almost nobody teaches on Sunday, so a day numbered 1 is more likely Monday.
  const hasDayOne = distinct.some(({ sittings }) =>
    sittings.some(({ days }) => /^[01]\b/.test(days)),
  );
  const isNumbered = distinct.some(({ sittings }) =>
    sittings.some(({ hours }) => namesAFirstLesson(hours)),
  );
  return settledSpelling(
    samples,
    {
      ...ofDates,
      'day-numbers': hasDayOne ? 'monday-is-1' : 'monday-is-2',
      numbers: isNumbered ? 'lessons' : 'hours',
    },
    {
      aspects: ['day-letters', 'day-numbers', 'numbers', 'decimals', 'day-range', 'slash', 'lists'],
      unlessNeeded: [
        'decimals',
        ...(isNumbered ? [] : (['numbers'] as const)),
        ...(hasDayOne ? [] : (['day-numbers'] as const)),
      ],
    },
    ledger.questions,
  );
}

/** Whether a text has a lone 1 or 2, which as a clock time would be read as early afternoon. */
function namesAFirstLesson(text: string): boolean {
  if (!/(?<![\d:/]|\d\p{L})0?[12](?![\d:/]|\p{L}\d)/u.test(text)) return false;
  const hours = readPhrase(text, { spelling: USUAL_SPELLING }).clauses.flatMap(
    clause => clause.hours,
  );
  return hours.some(({ isUnsure, start = 0 }) => isUnsure && [13, 14].includes(start / 60));
}

function datesAmong(rows: WrittenRow[]): Sample[] {
  const firstRowWith = new Map<string, number>();
  for (const { row, from, to, times } of rows)
    for (const cell of [from, to, times]) getOrCreate(firstRowWith, cell, () => row);
  const dates = [...firstRowWith].flatMap(([cell, row]) =>
    (cell.match(DATES) ?? []).map(text => ({ row, text })),
  );
  return uniqueBy(dates, ({ text }) => text).map(({ row, text }) => ({
    text,
    row,
    meaningIn: spelling => dateText(Date.parse(`${dateIn(text, spelling)}T12:00`)),
  }));
}

// Derives the term's calendar and each class's teaching weeks from the dates in a sheet.
import { t } from '@vscode/l10n';
import { DataError } from '../tables/problem.js';
import {
  ascending,
  groupBy,
  maxBy,
  memoize,
  range,
  unique,
  uniqueBy,
} from '../model/common/collections.js';
import {
  dayFrom,
  daysOn,
  weekdayOf,
  weekOfTerm,
  type Calendar,
  type TermDates,
} from '../model/time/calendar.js';
import { MOST_WEEKS, weeksOfAny, type Taught } from '../model/time/teaching-weeks.js';
import { dayOf, type Time, type Week } from '../model/time/week.js';
import { dayNumbersOf } from '../model/time/weekdays.js';
import { meetingsOfClass, type OfferedClass, type TimedRow } from './classes/classes.js';
import { Ledger } from './review/ledger.js';
import { timesOf } from './times.js';
import type { Meeting } from './when/meeting.js';

export interface SheetTerm {
  /** From the first date of any class to the last. */
  whole: TermDates;
  /** The dates assumed for classes that have none: the dates that most other classes have. */
  usual: TermDates;
}

const keyOf = ({ from, to }: TermDates): string => `${from} ${to}`;
const datesOfRow = ({ meetings }: TimedRow): TermDates[] =>
  meetings.flatMap(({ dates }) => dates ?? []);

/** Dates shared by fewer classes than this are not assumed for the others. */
const FEWEST_USUAL = 3;
/**
 * The furthest that a date may be from the median date. All dates then fit in the most weeks that a
 * term may have, with a week to spare at each end.
 */
const FURTHEST_DAYS = 7 * (MOST_WEEKS / 2 - 1);

/** Skips the rows with a date so far from the others that it must be a typo. */
export function withLikelyDates(rows: TimedRow[], ledger: Ledger): TimedRow[] {
  const all = rows
    .flatMap(datesOfRow)
    .flatMap(({ from, to }) => [from, to])
    .sort();
  const middle = all[all.length >> 1];
  const isOdd = memoize(
    (date: string) => Math.abs(dayFrom(date) - dayFrom(middle)) > FURTHEST_DAYS,
  );
  return ledger.each(rows, row => {
    const odd = datesOfRow(row)
      .flatMap(({ from, to }) => [from, to])
      .find(isOdd);
    if (odd)
      throw new DataError(
        'import/date',
        t`${odd} is about a year or more from the other dates of the sheet. Correct it.`,
      );
    return row;
  });
}

/**
 * Returns the term's dates, or undefined for a sheet with no dates. The semester's own calendar is
 * used if it has one.
 */
export function termOf(classes: OfferedClass[], calendar?: Calendar): SheetTerm | undefined {
  const ranges = classes.flatMap(offered => uniqueBy(offered.flatMap(datesOfRow), keyOf));
  if (ranges.length === 0) return undefined;
  const whole = {
    from: ranges.map(({ from }) => from).sort()[0],
    to: ranges
      .map(({ to }) => to)
      .sort()
      .at(-1)!,
  };
  if (calendar?.from && calendar.to) {
    const own = { from: calendar.from, to: calendar.to };
    return { whole: own, usual: own };
  }
  const commonest = maxBy([...groupBy(ranges, keyOf).values()], ({ length }) => length);
  const isOneDay = commonest[0].from === commonest[0].to;
  const isUsual =
    !isOneDay && commonest.length >= FEWEST_USUAL && 2 * commonest.length > ranges.length;
  return { whole, usual: isUsual ? commonest[0] : whole };
}

const EVERY_WEEK = range(MOST_WEEKS).map(step => step + 1);

export interface Dated {
  /**
   * One set of weeks for the class, which lets it move, if its times are the same throughout.
   * Otherwise the same as `exact`.
   */
  loose: Taught;
  /** The weeks of each time. These differ from `loose` if the class starts or ends in mid-week. */
  exact: Taught;
}

/**
 * Returns a function that finds a class's weeks. It caches, as many share their times and dates.
 */
export function weeksFinder(week: Week, term?: SheetTerm): (offered: OfferedClass) => Dated {
  const weeksOf = memoize((meetings: Meeting[]) => weeksOfMeetings(week, meetings, term));
  return offered => weeksOf(meetingsOfClass(offered));
}

function weeksOfMeetings(week: Week, meetings: Meeting[], term?: SheetTerm): Dated {
  if (!term && meetings.every(({ parity }) => !parity)) return { loose: {}, exact: {} };
  const weeksIn = (dates: TermDates | undefined, time: Time): number[] => {
    if (!term || !dates) return EVERY_WEEK;
    const firstDay = dayFrom(term.whole.from);
    const days = daysOn(
      dayNumbersOf(week)[dayOf(week, time)] ?? weekdayOf(dayFrom(dates.from)),
      dates,
    );
    return (days.length > 0 ? days : [dayFrom(dates.from)]).map(day =>
      Math.min(MOST_WEEKS, Math.max(1, weekOfTerm(firstDay, day))),
    );
  };
  const lessons = meetings.flatMap(meeting =>
    timesOf(week, [meeting]).times.map(time => ({
      time,
      dates: meeting.dates ?? term?.usual,
      parity: meeting.parity,
    })),
  );
  const weeksOf = ({ dates, time, parity }: (typeof lessons)[number]): number[] =>
    weeksIn(dates, time).filter(number => !parity || number % 2 === Number(parity === 'odd'));
  const byTime = [...groupBy(lessons, ({ time }) => time)].map(([time, own]) => ({
    time,
    ranges: unique(own.map(({ dates, parity }) => `${dates && keyOf(dates)} ${parity}`))
      .sort()
      .join(),
    weeks: ascending(own.flatMap(weeksOf)),
  }));

  const isAllTerm = byTime.every(({ time, weeks }) =>
    weeksIn(term?.whole, time).every(each => weeks.includes(each)),
  );
  if (isAllTerm) return { loose: {}, exact: {} };
  const limited = byTime.filter(({ weeks }) => weeks.length < MOST_WEEKS);
  const exact = {
    weeksByTime: Object.fromEntries(limited.map(({ time, weeks }) => [time, weeks])),
  };
  const isSteady = (['ranges', 'weeks'] as const).some(
    key => unique(byTime.map(each => String(each[key]))).length === 1,
  );
  return {
    loose: isSteady ? { weeks: weeksOfAny(byTime.map(({ weeks }) => weeks)) } : exact,
    exact,
  };
}

// Times as registrars write them: SIGAA's 24M12, or SEG 08:00-10:00.
import { t } from '@vscode/l10n';
import { DataError, quoted } from '../history/problem.js';
import { range, unique } from '../model/collections.js';
import { clockText, timeAt, type Time, type Times, type Week } from '../model/week.js';
import { dayNumberOf, dayNumbersOf } from '../model/weekdays.js';
import { fold } from '../model/wording.js';

export interface ReadTimes {
  times: Times;
  /** Some lesson takes only part of its period. */
  isPartial: boolean;
}

const SIGAA_CODE = /(?<![\p{L}\d:/])(\d+)([a-gi-z])(\d+)(?![\d:/])/giu;
const CLOCK = String.raw`(\d{1,2})(?:[:h](\d\d)h?|h)`;
const SPELT = new RegExp(
  String.raw`${CLOCK}(?:\s*(?:-|–|as|a|ate|to)\s*${CLOCK})?|\p{L}+(?:[- ]feira)?|\d+`,
  'gu',
);
const LINKING_WORDS = ['e', 'and', 'das', 'de', 'as', 'from'];

/** SIGAA's codes win: the prose that often follows them only repeats them. */
export function readTimes(week: Week, text: string): ReadTimes {
  const codes = [...text.matchAll(SIGAA_CODE)];
  const { times, isPartial } = codes.length > 0 ? fromCodes(week, codes) : fromSpelling(week, text);
  return { times: unique(times).sort((a, b) => a - b), isPartial };
}

function dayNumbered(week: Week, number: number | undefined): number {
  return number === undefined ? -1 : dayNumbersOf(week).indexOf(number);
}

function outside(what: string, remedy: string): DataError {
  return new DataError('import/outside-week', t`${what} is outside the week. ${remedy}`);
}

function unreadable(text: string): DataError {
  return new DataError(
    'import/time',
    t`${quoted(text)} is not a time. Write a SIGAA code such as 24M12, or a day and hours such as SEG 08:00-10:00.`,
  );
}

function fromCodes(week: Week, codes: RegExpExecArray[]): ReadTimes {
  const hoursAt = new Map<Time, Set<string>>();
  for (const [code, days, shift, hours] of codes) {
    if (!/^[1-7]+[MTN][1-9]+$/i.test(code)) throw unreadable(code);
    for (const number of days) {
      const day = dayNumbered(week, Number(number));
      if (day < 0)
        throw outside(
          t`Day ${number} of ${code}`,
          t`Add that day to the week, or write "sigaa ${number}" after the day that it is.`,
        );
      for (const hour of [...hours].map(digit => shift.toUpperCase() + digit)) {
        const period = week.periods.findIndex(({ sigaa }) => sigaa?.includes(hour));
        if (period < 0)
          throw outside(
            t`Hour ${hour} of ${code}`,
            t`Say which period holds it, as in "08:00-10:00 sigaa M12".`,
          );
        hoursAt.set(
          timeAt(week, day, period),
          (hoursAt.get(timeAt(week, day, period)) ?? new Set<string>()).add(hour),
        );
      }
    }
  }
  return {
    times: [...hoursAt.keys()],
    isPartial: [...hoursAt].some(
      ([time, hours]) => hours.size < week.periods[time % week.periods.length].sigaa!.length,
    ),
  };
}

function fromSpelling(week: Week, text: string): ReadTimes {
  const read = { times: [] as Time[], isPartial: false };
  let [days, daysHaveHours] = [[] as number[], false];
  // Dates in brackets say when the term runs.
  for (const [token, ...clock] of fold(text)
    .replace(/\([\d\s/-]*\)/g, ' ')
    .matchAll(SPELT)) {
    if (LINKING_WORDS.includes(token)) continue;
    if (clock[0] === undefined) {
      const named = week.days.findIndex(name => fold(name) === token);
      const day = named >= 0 ? named : dayNumbered(week, dayNumberOf(token));
      if (day < 0)
        throw dayNumberOf(token)
          ? outside(quoted(token), t`Add that day to the week.`)
          : unreadable(text);
      [days, daysHaveHours] = [daysHaveHours ? [day] : [...days, day], false];
      continue;
    }
    const [start, end] = [0, 2].map(at =>
      clock[at] === undefined ? undefined : Number(clock[at]) * 60 + Number(clock[at + 1] ?? 0),
    );
    if (days.length === 0 || (end !== undefined && end <= start!)) throw unreadable(text);
    const periods = periodsBetween(week, start!, end);
    read.isPartial ||=
      week.periods[periods[0]].start !== start ||
      (end !== undefined && week.periods[periods.at(-1)!].end !== end);
    read.times.push(...days.flatMap(day => periods.map(period => timeAt(week, day, period))));
    daysHaveHours = true;
  }
  // "SEG-QUA" might be two days or three.
  if (!daysHaveHours || /\p{L}{3}\s*[-–]\s*(?!feira)\p{L}{3}/u.test(fold(text)))
    throw unreadable(text);
  return read;
}

function periodsBetween(week: Week, start: number, end = start + 1): number[] {
  const periods = range(week.periods.length).filter(
    period => week.periods[period].start < end && start < week.periods[period].end,
  );
  if (
    periods.length === 0 ||
    start < week.periods[periods[0]].start ||
    end > week.periods[periods.at(-1)!].end
  ) {
    throw outside(
      end > start + 1 ? `${clockText(start)}-${clockText(end)}` : clockText(start),
      t`Add a period that holds it to a shift.`,
    );
  }
  return periods;
}

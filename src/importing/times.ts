// Maps meetings to the times of a week.
import { t } from '@vscode/l10n';
import { DataError } from '../tables/problem.js';
import { ascending, getOrCreate, range } from '../model/common/collections.js';
import {
  clockText,
  periodOf,
  timeAt,
  type Time,
  type Times,
  type Week,
} from '../model/time/week.js';
import { dayNumbersOf, WEEKDAY_NAMES } from '../model/time/weekdays.js';
import type { Meeting } from './when/meeting.js';

export interface ReadTimes {
  times: Times;
  /** Whether some lesson takes only part of its period. */
  isPartial: boolean;
}

const knownTimes = new WeakMap<Week, WeakMap<Meeting[], ReadTimes>>();

/** Returns the times of the meetings. Cached, since rows with the same cells share one array. */
export function timesOf(week: Week, meetings: Meeting[]): ReadTimes {
  const known = getOrCreate(knownTimes, week, () => new WeakMap<Meeting[], ReadTimes>());
  return getOrCreate(known, meetings, () => laidOn(week, meetings));
}

function laidOn(week: Week, meetings: Meeting[]): ReadTimes {
  const hoursAt = new Map<Time, Set<string>>();
  const times: Time[] = [];
  let isPartial = false;
  for (const { day: written, hours, start, end } of meetings) {
    const day = dayIn(week, written);
    for (const hour of hours ?? []) {
      getOrCreate(
        hoursAt,
        timeAt(week, day, periodOfHour(week, hour)),
        () => new Set<string>(),
      ).add(hour);
    }
    if (hours) continue;
    const periods = periodsBetween(week, start!, end);
    const [first, last] = [week.periods[periods[0]], week.periods[periods.at(-1)!]];
    isPartial ||= first.start !== start || last.end !== (end ?? last.end);
    times.push(...periods.map(period => timeAt(week, day, period)));
  }
  isPartial ||= [...hoursAt].some(
    ([time, hours]) => hours.size < week.periods[periodOf(week, time)].sigaa!.length,
  );
  return { times: ascending([...times, ...hoursAt.keys()]), isPartial };
}

/** Whether the meetings fit the week's days and periods exactly. */
export function holdsExactly(week: Week, meetings: Meeting[]): boolean {
  try {
    return !timesOf(week, meetings).isPartial;
  } catch (error) {
    if (error instanceof DataError) return false;
    throw error;
  }
}

function outside(what: string, remedy: string): DataError {
  return new DataError('import/outside-week', t`${what} is outside the week. ${remedy}`);
}

function dayIn(week: Week, written: Meeting['day']): number {
  if (typeof written === 'string') return week.days.indexOf(written);
  const day = dayNumbersOf(week).indexOf(written);
  if (day >= 0) return day;
  throw outside(
    WEEKDAY_NAMES[written - 1],
    t`Add that day to the week, or write "sigaa ${written}" after the day that it is.`,
  );
}

function periodOfHour(week: Week, hour: string): number {
  const period = week.periods.findIndex(({ sigaa }) => sigaa?.includes(hour));
  if (period >= 0) return period;
  throw outside(t`Hour ${hour}`, t`Say which period holds it, as in "08:00-10:00 sigaa M12".`);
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

// Converts a parsed phrase to the times of a week.
import { range } from '../../model/common/collections.js';
import { partOfDay, timeAt, type Times, type Week } from '../../model/time/week.js';
import { dayNumbersOf } from '../../model/time/weekdays.js';
import type { Hours } from '../when/items.js';
import type { Day } from '../when/meeting.js';
import type { Clause } from '../when/phrase.js';
import { partOfDayCalled, type ShiftName } from '../when/vocabulary.js';

/** Returns the times that clauses name. No days means every day, and no hours the whole day. */
export function timesOfClauses(week: Week, clauses: Clause[]): Times {
  const plain = clauses.flatMap<Clause>(
    clause =>
      clause.coded?.map(({ day, hours, start, end }) => ({
        days: [day],
        hours: [{ classHours: hours, start, end }],
      })) ?? clause,
  );
  return plain.flatMap(({ days, hours }) => {
    const periods = (hours.length > 0 ? hours : [{}]).flatMap(own => periodsOf(week, own));
    return daysOf(week, days).flatMap(day => periods.map(period => timeAt(week, day, period)));
  });
}

/**
 * Whether a clause can be mapped to the week. The clause must have no dates, odd or even weeks, or
 * place, and may use class hours only if the week has them.
 */
export function isWeekly(week: Week, { dates, parity, place, coded = [], hours }: Clause): boolean {
  const hasClassHours = coded.some(own => own.hours) || hours.some(own => own.classHours);
  return !dates && !parity && !place && (!hasClassHours || week.periods.some(({ sigaa }) => sigaa));
}

function daysOf(week: Week, days: Day[]): number[] {
  const numbers = dayNumbersOf(week);
  return range(week.days.length).filter(
    day => days.length === 0 || days.includes(numbers[day] ?? week.days[day]),
  );
}

/** Returns every period that the hours overlap. */
function periodsOf(week: Week, { shift, classHours, start, end, isOpen }: Hours): number[] {
  const until = end ?? (start === undefined || isOpen ? Infinity : start + 1);
  return (shift === undefined ? range(week.periods.length) : periodsOfShift(week, shift)).filter(
    at => {
      const period = week.periods[at];
      if (classHours) return classHours.some(hour => period.sigaa?.includes(hour));
      return period.start < until && period.end > (start ?? 0);
    },
  );
}

function periodsOfShift(week: Week, shift: ShiftName): number[] {
  const own = week.shifts.find(({ name }) => name === shift || partOfDayCalled(name) === shift);
  return (
    own?.periods ?? range(week.periods.length).filter(at => partOfDay(week.periods[at]) === shift)
  );
}

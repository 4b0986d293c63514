// Days, lessons, teaching weeks and clashes, as docs/reference/language.md defines them.
import { meet } from './lists.js';

export const dayOf = (week, time) => Math.floor(time / week.periods.length);
export const periodOf = (week, time) => time % week.periods.length;
export const startOf = (week, time) => week.periods[periodOf(week, time)].start;
export const endOf = (week, time) => week.periods[periodOf(week, time)].end;

/** The times of each day that has any. */
export function byDay(week, times) {
  return week.days
    .map((_, day) => times.filter(time => dayOf(week, time) === day))
    .filter(some => some.length > 0);
}

/** Whether the times could be the periods of one lesson. */
export function isInARow(week, lesson) {
  if (dayOf(week, lesson[0]) !== dayOf(week, lesson.at(-1))) return false;
  const periods = lesson.map(time => periodOf(week, time));
  return periods.slice(1).every((period, at) => {
    const isOneShift = week.shifts.some(shift =>
      [period - 1, period].every(each => shift.periods.includes(each)),
    );
    return (
      period === periods[at] + 1 &&
      (isOneShift || week.periods[period].start - week.periods[period - 1].end <= 20)
    );
  });
}

/** Cuts ascending times wherever one does not come straight after another. */
export function rowsOf(week, times) {
  const rows = [];
  for (const time of times) {
    const row = rows.at(-1);
    if (row && isInARow(week, [row.at(-1), time])) row.push(time);
    else rows.push([time]);
  }
  return rows;
}

/** The times of each lesson. Two long lessons of a discipline are assumed not to touch. */
export function lessonsOf(week, { lengths }, times) {
  return lengths ? rowsOf(week, times) : times.map(time => [time]);
}

/** The teaching weeks in which a discipline meets at a time, or undefined for every week. */
export const weeksAt = ({ weeks, weeksByTime }, time) => weeksByTime?.[time] ?? weeks;

export function clashOf(a, timesOfA, b, timesOfB) {
  return timesOfA.some(time => {
    if (!timesOfB.includes(time)) return false;
    const weeksOfA = weeksAt(a, time);
    const weeksOfB = weeksAt(b, time);
    // "Why not" leaves some disciplines with no weeks, and those meet nobody.
    if (weeksOfA?.length === 0 || weeksOfB?.length === 0) return false;
    return !weeksOfA || !weeksOfB || meet(weeksOfA, weeksOfB);
  });
}

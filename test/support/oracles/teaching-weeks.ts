// The lessons that someone has in each teaching week of the term.
import { lessonsOf, weeksAt } from './times.js';

/** `weeks odd` and `weeks even` name no last week. The model lists them at least up to this one. */
const ENDLESS = 105;

/** Up to the last week that any discipline names, and at least an odd week and an even one. */
export function termOf({ disciplines }) {
  const named = disciplines
    .flatMap(({ weeks, weeksByTime = {} }) => [weeks, ...Object.values(weeksByTime)])
    .filter(weeks => weeks && !weeks.some(number => number >= ENDLESS));
  const last = Math.max(2, ...named.flat());
  return Array.from({ length: last }, (_, at) => at + 1);
}

/** For each week of `term`, its lessons in the order in which they start. */
export function lessonsByWeek(week, term, disciplines, timetable, plan = []) {
  const lessons = disciplines.flatMap(discipline => {
    const own = timetable[discipline.index];
    return lessonsOf(week, discipline, own).map(times => ({
      times,
      weeks: weeksAt(discipline, times[0]) ?? term,
      building: plan[discipline.index]?.[own.indexOf(times[0])]?.building,
    }));
  });
  lessons.sort((a, b) => a.times[0] - b.times[0]);
  return term.map(number => lessons.filter(({ weeks }) => weeks.includes(number)));
}

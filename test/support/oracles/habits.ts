// The three habits, as docs/method.md defines them. It uses nothing of the product's.
import { areSame, countDistinct } from './lists.js';
import { lessonsByWeek, termOf } from './teaching-weeks.js';
import { dayOf, lessonsOf, periodOf } from './times.js';

function isEvening(week, time) {
  const { start, sigaa } = week.periods[periodOf(week, time)];
  return sigaa ? sigaa[0].startsWith('N') : start >= 18 * 60;
}

const isUnusual = (times, usualTimes) => !usualTimes.some(usual => areSame(usual, times));
const isOnAnyOf = (week, times, days) => times.some(time => days.includes(dayOf(week, time)));
const hasAnEvening = (week, times) => times.some(time => isEvening(week, time));

/**
 * Checks the habits that a semester has noted on its disciplines and teachers. It notes a teacher's
 * number of days as a limit, so limits.ts checks that.
 */
export function habitChecks({ week, disciplines }) {
  function isBroken({ usualTimes, rareDays = [], teachers }, times) {
    if (usualTimes && isUnusual(times, usualTimes)) return true;
    if (isOnAnyOf(week, times, rareDays)) return true;
    return teachers.some(({ hasNoEvenings }) => hasNoEvenings) && hasAnEvening(week, times);
  }
  const hasHabits = ({ usualTimes, rareDays, teachers }) =>
    usualTimes || rareDays || teachers.some(({ hasNoEvenings }) => hasNoEvenings);
  return disciplines.filter(hasHabits).map(discipline => ({
    disciplines: [discipline],
    priceIn: timetable => (isBroken(discipline, timetable[discipline.index]) ? Infinity : 0),
  }));
}

/** The days with under 5% of the lessons. */
function rareDaysOf({ week, disciplines }, former) {
  const lessons = disciplines.flatMap(own => lessonsOf(week, own, former[own.index]));
  const countOn = day => lessons.filter(([first]) => dayOf(week, first) === day).length;
  return [...week.days.keys()].filter(day => 20 * countOn(day) < lessons.length);
}

function brokenByClasses(semester, former, timetable) {
  const { week, disciplines } = semester;
  const shapeOf = ({ lessons, lengths = Array(lessons).fill(1) }) => `${lengths.toSorted()}`;
  const rareDays = rareDaysOf(semester, former);
  const broken = [];
  for (const discipline of disciplines) {
    const { id, index } = discipline;
    const alike = disciplines.filter(other => shapeOf(other) === shapeOf(discipline));
    const usualTimes = alike.map(other => former[other.index]);
    const closedDays = rareDays.filter(day => !isOnAnyOf(week, former[index], [day]));
    if (isUnusual(timetable[index], usualTimes)) broken.push(`times of ${id}`);
    if (isOnAnyOf(week, timetable[index], closedDays)) broken.push(`day of ${id}`);
  }
  return broken;
}

function brokenByTeachers(semester, former, timetable) {
  const { week, disciplines, teachers } = semester;
  const term = termOf(semester);
  const countDays = lessons => countDistinct(lessons.map(({ times }) => dayOf(week, times[0])));
  const broken = [];
  for (const teacher of teachers) {
    const own = disciplines.filter(discipline => discipline.teachers.includes(teacher));
    const timesIn = some => own.flatMap(({ index }) => some[index]);
    const mostDaysIn = some => Math.max(...lessonsByWeek(week, term, own, some).map(countDays));
    if (mostDaysIn(timetable) > mostDaysIn(former)) broken.push(`days of ${teacher.id}`);
    if (hasAnEvening(week, timesIn(timetable)) && !hasAnEvening(week, timesIn(former)))
      broken.push(`evening of ${teacher.id}`);
  }
  return broken;
}

/**
 * What `timetable` does that `former` gives no habit of. Both place every discipline. It works the
 * habits out from `former`, and so can tell whether a semester has noted the right ones.
 */
export function habitsBroken(semester, former, timetable) {
  return [
    ...brokenByClasses(semester, former, timetable),
    ...brokenByTeachers(semester, former, timetable),
  ];
}

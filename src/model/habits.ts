// Infers a department's habits from an earlier timetable, which satisfies all of them.

import { ownViolations } from './checking/own-rules.js';
import { groupBy, range, sum, unique } from './common/collections.js';
import { bareRoutinesOf, isTeacher } from './routines.js';
import type { Semester, Timetable, Discipline } from './semester.js';
import { cutIntoLessons, lengthsOf, lessonsAt, runsOf } from './time/lessons.js';
import { shareAWeek, weeksAt } from './time/teaching-weeks.js';
import { type Times, dayOf, isEvening, type Week } from './time/week.js';

/** A day with less than this share of the lessons takes no new class. */
const SHARE_OF_A_RARE_DAY = 0.05;

/**
 * Adds the habits of `timetable` to the semester. `others` holds the times of that timetable's
 * classes that the semester no longer has.
 */
export function addHabits(semester: Semester, timetable: Timetable, others: Times[]): void {
  const { week, disciplines } = semester;
  const fits = (discipline: Discipline): boolean =>
    cutIntoLessons(week, lengthsOf(discipline), timetable[discipline.index]) !== undefined;
  const classes = [
    ...disciplines.map(discipline =>
      fits(discipline)
        ? lessonsAt(week, discipline, timetable[discipline.index])
        : runsOf(week, timetable[discipline.index]),
    ),
    ...others.map(times => runsOf(week, times)),
  ];
  const usualTimes = usualTimesByShape(classes);
  const rareDays = rareDaysOf(week, classes.flat());

  addTeachersHabits(semester, timetable);
  for (const discipline of disciplines.filter(({ lessons }) => lessons > 0)) {
    const ownDays = timetable[discipline.index].map(time => dayOf(week, time));
    const closedDays = rareDays.filter(day => !ownDays.includes(day));
    discipline.rareDays = closedDays.length > 0 ? closedDays : undefined;
    const usual = usualTimes.get(shapeOf(lengthsOf(discipline)));
    const isLegal = (times: Times): boolean => ownViolations(week, discipline, times).length === 0;
    // A new class that can take none of the usual times is left unrestricted.
    if (fits(discipline) || usual?.some(isLegal)) discipline.usualTimes = usual;
  }
}

function shapeOf(lengths: readonly number[]): string {
  return lengths.toSorted((a, b) => a - b).join();
}

/**
 * Returns the distinct meeting patterns for each set of lesson lengths. Each class is given as its
 * lessons.
 */
function usualTimesByShape(classes: Times[][]): Map<string, Times[]> {
  const byShape = groupBy(classes, lessons => shapeOf(lessons.map(({ length }) => length)));
  const distinct = (alike: Times[][]): Times[] => [
    ...new Map(alike.map(lessons => [lessons.join(), lessons.flat()])).values(),
  ];
  return new Map([...byShape].map(([shape, alike]) => [shape, distinct(alike)]));
}

function rareDaysOf(week: Week, lessons: Times[]): number[] {
  const byDay = groupBy(lessons, ([first]) => dayOf(week, first));
  const isRare = (day: number): boolean =>
    (byDay.get(day)?.length ?? 0) < SHARE_OF_A_RARE_DAY * lessons.length;
  return range(week.days.length).filter(isRare);
}

/**
 * Adds each teacher's habits of evenings and days a week. A teacher with no class in the timetable
 * gets none.
 */
function addTeachersHabits(semester: Semester, timetable: Timetable): void {
  const { week } = semester;
  for (const routine of bareRoutinesOf(semester)) {
    const { who, disciplines } = routine;
    const times = disciplines.flatMap(({ index }) => timetable[index]);
    if (!isTeacher(who) || times.length === 0) continue;
    const hasEvenings = range(week.periods.length).some(time => isEvening(week, time));
    who.hasNoEvenings = hasEvenings && !times.some(time => isEvening(week, time));
    const days = Math.max(
      ...routine.weeks.map(number => daysIn(week, number, disciplines, timetable)),
    );
    const mostDays = Math.min(week.days.length, sum(disciplines.map(({ lessons }) => lessons)));
    if (days < mostDays)
      (semester.limits ??= []).push({ who, kind: 'most days a week', value: days, isHabit: true });
  }
}

/**
 * Counts the days with lessons in one teaching week. The code for limits is not reused, because it
 * would cache the semester before the habits are added.
 */
function daysIn(
  week: Week,
  teachingWeek: number,
  disciplines: Discipline[],
  timetable: Timetable,
): number {
  const held = disciplines.flatMap(discipline =>
    timetable[discipline.index].filter(time =>
      shareAWeek([teachingWeek], weeksAt(discipline, time)),
    ),
  );
  return unique(held.map(time => dayOf(week, time))).length;
}

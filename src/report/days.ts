// The report's data on people's days: each teacher's load, and the wishes that are not met.
import { constraintsOf, mustHold } from '../model/checking/constraints.js';
import { ascending, sum, unique } from '../model/common/collections.js';
import { roundCost } from '../model/costs/costs.js';
import { bareRoutinesOf, isTeacher, type Routine } from '../model/routines.js';
import { daysText, gapsText, periodsText, type Day } from '../model/rules/day-measures.js';
import { weeksOf } from '../model/rules/kinds/limits.js';
import { wishesOf } from '../model/rules/wishes.js';
import type { RoomPlan, Semester, Timetable } from '../model/semester.js';
import type { Times } from '../model/time/week.js';

export interface ReportedTeacher {
  id: string;
  title: string;
  unavailable: Times;
  avoided: Times;
  /**
   * Text such as "3 days, 8 periods, 1 gap". Each number is the maximum over the teaching weeks.
   */
  load: string;
}

export interface Unmet {
  message: string;
  penalty: number;
  disciplines: string[];
  /** The wish's index in `wishesOf`. */
  wish: number;
}

interface Load {
  /** `days`, `periods` and `gaps` are each the maximum over the teaching weeks. */
  days: number;
  periods: number;
  gaps: number;
  /** The days with a lesson in any teaching week. */
  dayNames: string[];
}

export function loadOf(semester: Semester, routine: Routine, timetable: Timetable): Load {
  const weeks = weeksOf(semester, routine, timetable, []);
  const most = (count: (day: Day) => number): number =>
    Math.max(...weeks.map(days => sum(days.map(count))));
  return {
    days: most(() => 1),
    periods: most(({ times }) => times.length),
    gaps: most(({ gaps }) => gaps),
    dayNames: unique(weeks.flat().map(({ name }) => name)),
  };
}

export function teachersOf(semester: Semester, timetable: Timetable): ReportedTeacher[] {
  return bareRoutinesOf(semester).flatMap(routine => {
    const { who } = routine;
    if (!isTeacher(who)) return [];
    const { days, periods, gaps } = loadOf(semester, routine, timetable);
    const wishes = (semester.avoidances ?? []).filter(({ teacher }) => teacher === who);
    return {
      id: who.id,
      title: who.title,
      unavailable: who.unavailable,
      avoided: ascending([...who.avoids, ...wishes.flatMap(({ times }) => times)]),
      load: [daysText(days), periodsText(periods), gapsText(gaps)].join(', '),
    };
  });
}

/** Returns the wishes that are not met, the highest penalty first. */
export function unmetIn(semester: Semester, timetable: Timetable, rooms: RoomPlan): Unmet[] {
  const places = new Map(wishesOf(semester).map((wish, at) => [wish, at]));
  return constraintsOf(semester)
    .filter(constraint => !mustHold(constraint))
    .flatMap(constraint =>
      constraint
        .violationsIn(timetable, rooms)
        .map(({ message, amount = 1, disciplines, wish }) => ({
          message,
          penalty: roundCost(constraint.weight! * amount),
          disciplines: disciplines.map(({ id }) => id),
          wish: places.get(wish!)!,
        })),
    )
    .sort((a, b) => b.penalty - a.penalty);
}

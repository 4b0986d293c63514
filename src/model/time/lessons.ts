// How a discipline's times make up its lessons, and how they are written.
import { t } from '@vscode/l10n';
import { range, sum, unique } from '../common/collections.js';
import { listOf, plural } from '../common/wording.js';
import type { Discipline } from '../semester.js';
import {
  clockText,
  dayOf,
  periodOf,
  shiftOfPeriod,
  slotFilledBy,
  timeName,
  type Time,
  type Times,
  type Week,
} from './week.js';

export type Lessons = Pick<Discipline, 'lessons' | 'lengths'>;

/** The longest break, in minutes, over which a lesson may run from one shift into the next. */
export const LONGEST_BREAK = 20;

/** Returns the periods of each lesson, the longest first. */
export function lengthsOf({ lessons, lengths }: Lessons): readonly number[] {
  return lengths ?? range(lessons).map(() => 1);
}

export function periodsAWeek({ lessons, lengths }: Lessons): number {
  return lengths ? sum(lengths) : lessons;
}

/** Whether `later` directly follows `earlier`, so that one lesson may cover both. */
export function runsInto(week: Week, earlier: Time, later: Time): boolean {
  const period = periodOf(week, later);
  if (later !== earlier + 1 || period === 0) return false;
  if (shiftOfPeriod(week, period) === shiftOfPeriod(week, period - 1)) return true;
  return week.periods[period].start - week.periods[period - 1].end <= LONGEST_BREAK;
}

export function isRun(week: Week, times: Times): boolean {
  return times.every((time, at) => at === 0 || runsInto(week, times[at - 1], time));
}

/** Splits times into maximal runs of consecutive periods. */
export function runsOf(week: Week, times: Times): Times[] {
  const runs: Time[][] = [];
  times.forEach((time, at) => {
    if (at > 0 && runsInto(week, times[at - 1], time)) runs.at(-1)!.push(time);
    else runs.push([time]);
  });
  return runs;
}

/**
 * Splits times into lessons of these lengths, in any order. Returns undefined if that is
 * impossible.
 */
export function cutIntoLessons(
  week: Week,
  lengths: readonly number[],
  times: Times,
): Times[] | undefined {
  if (sum(lengths) !== times.length) return undefined;
  if (lengths.length === times.length) return times.map(time => [time]);
  const deadEnds = new Set<string>();

  function cut(left: readonly number[], rest: Times): Times[] | undefined {
    if (left.length === 0) return [];
    if (deadEnds.has(left.join())) return undefined;
    for (const length of unique(left)) {
      const lesson = rest.slice(0, length);
      if (!isRun(week, lesson)) continue;
      const later = cut(left.toSpliced(left.indexOf(length), 1), rest.slice(length));
      if (later) return [lesson, ...later];
    }
    deadEnds.add(left.join());
    return undefined;
  }
  return cut(lengths, times);
}

/** Splits a discipline's times into its lessons, or into runs if they do not fit its lengths. */
export function lessonsAt(week: Week, { lengths }: Lessons, times: Times): Times[] {
  if (!lengths) return times.map(time => [time]);
  return cutIntoLessons(week, lengths, times) ?? runsOf(week, times);
}

export function haveOwnDays(week: Week, lessons: Times[]): boolean {
  return unique(lessons.map(([first]) => dayOf(week, first))).length === lessons.length;
}

/** Returns text such as "08:00-10:00". */
export function hoursOf(week: Week, lesson: Times): string {
  const [first, last] = [lesson[0], lesson.at(-1)!].map(time => week.periods[periodOf(week, time)]);
  return `${clockText(first.start)}-${clockText(last.end)}`;
}

/** Returns text such as "Seg 08:00-10:00". */
export function dayAndHoursOf(week: Week, lesson: Times): string {
  return `${week.days[dayOf(week, lesson[0])]} ${hoursOf(week, lesson)}`;
}

/** Returns "Seg 08:00" for one period, and "Seg 08:00-12:00" for several. */
export function lessonName(week: Week, lesson: Times): string {
  return lesson.length === 1 ? timeName(week, lesson[0]) : dayAndHoursOf(week, lesson);
}

export function lessonNames(week: Week, discipline: Lessons, times: Times): string {
  return lessonsAt(week, discipline, times)
    .map(lesson => lessonName(week, lesson))
    .join(', ');
}

/** Returns the text that follows `at`: a slot's name, or else a list of lessons. */
export function placeText(week: Week, discipline: Lessons, times: Times): string {
  return slotFilledBy(week, times)?.name ?? lessonNames(week, discipline, times);
}

/** Returns text such as "2 lessons" or "2 lessons of 2 and 1 periods". */
export function lessonsText({ lessons, lengths }: Lessons): string {
  const count = plural(lessons, t`lesson`, t`lessons`);
  if (!lengths) return count;
  const shown = unique(lengths).length === 1 ? [lengths[0]] : lengths;
  return t`${count} of ${listOf(shown.map(String))} periods`;
}

/** Returns the clauses that declare these lengths: "lessons 2 length 2, 1". */
export function lessonsClauses(lengths: readonly number[]): string {
  const count = `lessons ${lengths.length}`;
  if (lengths.every(length => length === 1)) return count;
  const shown = unique(lengths).length === 1 ? [lengths[0]] : lengths;
  return `${count} length ${shown.join(', ')}`;
}

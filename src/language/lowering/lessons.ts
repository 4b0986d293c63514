import { range } from '../../model/common/collections.js';
import { runsOf, type Lessons } from '../../model/time/lessons.js';
import type { Week } from '../../model/time/week.js';
import * as ast from '../generated/ast.js';
import { timesFrom } from './week.js';
import { numberOf, numbersOf } from '../parsing/lexing.js';

const DEFAULT_LESSONS = 2;
/** Far more than any week holds. The limit keeps a typo from filling the memory. */
export const MOST_LESSONS = 1000;

export function isLessonCount(value: number): boolean {
  return Number.isInteger(value) && value >= 0 && value <= MOST_LESSONS;
}

export function writtenLengths(node: ast.Discipline): number[] {
  return numbersOf(node.clauses.find(ast.isLength)?.values ?? []);
}

/** Returns the number of lessons: from `lessons`, else from a list of lengths, else the default. */
export function lessonCountOf(node: ast.Discipline): number {
  const [clause, lengths] = [node.clauses.find(ast.isLessons), writtenLengths(node)];
  if (clause) return numberOf(clause.value);
  return lengths.length > 1 ? lengths.length : DEFAULT_LESSONS;
}

/**
 * Returns the number and lengths of the lessons, or undefined if invalid, which a check reports.
 */
export function lessonsOf(node: ast.Discipline): Lessons | undefined {
  const [lessons, written] = [lessonCountOf(node), writtenLengths(node)];
  if (![lessons, ...written].every(isLessonCount) || written.includes(0)) return undefined;
  if (written.length > 1 && written.length !== lessons) return undefined;
  const lengths = range(lessons).map(lesson => written[lesson] ?? written[0] ?? 1);
  if (lengths.every(length => length === 1)) return { lessons };
  return { lessons, lengths: lengths.sort((a, b) => b - a) };
}

/**
 * Returns the length of each lesson in `places`. Consecutive periods form one lesson only if a time
 * is written as a range or the discipline has a `length`.
 */
export function lengthsAsWritten(week: Week, node: ast.Discipline, places: ast.Place[]): number[] {
  const times = timesFrom(week, places) ?? [];
  const hasRange = places.some(place => ast.isTimeReference(place) && place.end !== undefined);
  if (!hasRange && !node.clauses.some(ast.isLength)) return times.map(() => 1);
  return runsOf(week, times).map(run => run.length);
}

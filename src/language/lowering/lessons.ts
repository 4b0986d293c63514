import { range } from '../../model/common/collections.js';
import { runsOf, type Lessons } from '../../model/time/lessons.js';
import type { Week } from '../../model/time/week.js';
import * as ast from '../generated/ast.js';
import { timesFrom } from './week.js';
import { numberOf, numbersOf } from '../parsing/lexing.js';

export const DEFAULT_LESSONS = 2;
/** Far above any week. It keeps a slip of the finger from filling the memory. */
export const MOST_LESSONS = 1000;

export function isLessonCount(value: number): boolean {
  return Number.isInteger(value) && value >= 0 && value <= MOST_LESSONS;
}

export function writtenLengths(node: ast.Discipline): number[] {
  return numbersOf(node.clauses.find(ast.isLength)?.values ?? []);
}

/** A list of lengths says how many lessons there are. */
export function lessonCountOf(node: ast.Discipline): number {
  const [clause, lengths] = [node.clauses.find(ast.isLessons), writtenLengths(node)];
  if (clause) return numberOf(clause.value);
  return lengths.length > 1 ? lengths.length : DEFAULT_LESSONS;
}

/** Undefined for what a check reports as an error. */
export function lessonsOf(node: ast.Discipline): Lessons | undefined {
  const [lessons, written] = [lessonCountOf(node), writtenLengths(node)];
  if (![lessons, ...written].every(isLessonCount) || written.includes(0)) return undefined;
  if (written.length > 1 && written.length !== lessons) return undefined;
  const lengths = range(lessons).map(lesson => written[lesson] ?? written[0] ?? 1);
  if (lengths.every(length => length === 1)) return { lessons };
  return { lessons, lengths: lengths.sort((a, b) => b - a) };
}

/** The lessons that some places amount to. Periods in a row are one lesson where a range or a `length` says so. */
export function lengthsAsWritten(week: Week, node: ast.Discipline, places: ast.Place[]): number[] {
  const times = timesFrom(week, places) ?? [];
  const hasRange = places.some(place => ast.isTimeReference(place) && place.end !== undefined);
  if (!hasRange && !node.clauses.some(ast.isLength)) return times.map(() => 1);
  return runsOf(week, times).map(run => run.length);
}

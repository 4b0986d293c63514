import { ascending, range } from '../../model/common/collections.js';
import {
  MOST_WEEKS,
  weeksOfParity,
  type Taught,
  type TeachingWeeks,
} from '../../model/time/teaching-weeks.js';
import type { Week } from '../../model/time/week.js';
import * as ast from '../generated/ast.js';
import { timesOfPlace } from './week.js';

/** Returns the listed weeks, or undefined if the clause is absent or invalid (a check says so). */
export function teachingWeeksFrom(node?: ast.TeachingWeeks): TeachingWeeks {
  if (!node) return undefined;
  if (node.parity) return weeksOfParity(node.parity);
  const weeks: number[] = [];
  for (const stretch of node.parts.join('').split(',')) {
    const [, from, to = from] = /^(\d+)(?:-(\d+))?$/.exec(stretch) ?? [];
    const [first, last] = [Number(from), Number(to)];
    if (!(first >= 1 && first <= last && last <= MOST_WEEKS)) return undefined;
    weeks.push(...range(last - first + 1).map(step => first + step));
  }
  return ascending(weeks);
}

export function ownWeeksOf(place: ast.Place): ast.TeachingWeeks | undefined {
  return ast.isTimeReference(place) ? place.weeks : undefined;
}

/**
 * Returns the teaching weeks of a discipline and of each of its times. `at` is the discipline's
 * `at` clause, and is omitted when that clause is being ignored.
 */
export function taughtFrom(week: Week, node: ast.Discipline, at?: ast.At): Taught {
  const weeks = teachingWeeksFrom(node.clauses.find(ast.isTeachingWeeks));
  if (!at || at.alternatives.length > 0 || !at.places.some(ownWeeksOf)) return { weeks };
  const weeksByTime: Taught['weeksByTime'] = {};
  for (const place of at.places) {
    for (const time of timesOfPlace(week, place) ?? []) {
      weeksByTime[time] = teachingWeeksFrom(ownWeeksOf(place)) ?? weeks;
    }
  }
  return { weeks, weeksByTime };
}

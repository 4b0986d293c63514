// A combination is a choice of one way for each request (see units.ts), with no clash among them.
import { maxBy, pairsOf } from './common/collections.js';
import type { Discipline, Timetable } from './semester.js';
import { meet } from './time/teaching-weeks.js';
import type { Request, Way } from './units.js';

export type Clashes = (a: Discipline, b: Discipline) => boolean;

/** Returns a test of whether two disciplines clash for a student. Allowed overlaps do not count. */
export function clashesIn(timetable: Timetable): Clashes {
  return (a, b) => meet(a, timetable[a.index], b, timetable[b.index]) && !a.mayOverlap.includes(b);
}

export function combinationsOf(requests: Request[], clashes: Clashes): Generator<Discipline[]> {
  return combinationsExtending([], withClashFreeWays(requests, clashes), clashes);
}

export function withClashFreeWays(requests: Request[], clashes: Clashes): Request[] {
  const isClashFree = (way: Way): boolean => [...pairsOf(way)].every(([a, b]) => !clashes(a, b));
  return requests.map(request => request.filter(isClashFree));
}

export function goTogether(way: Way, other: Way, clashes: Clashes): boolean {
  return way.every(a => other.every(b => !clashes(a, b)));
}

/**
 * Yields the combinations that extend `taken`. Branches on the request with the fewest ways left,
 * so that a dead end is found early.
 */
function* combinationsExtending(
  taken: Discipline[],
  open: Request[],
  clashes: Clashes,
): Generator<Discipline[]> {
  if (open.length === 0) {
    yield taken;
    return;
  }
  const next = maxBy(open, ({ length }) => -length);
  const others = open.filter(request => request !== next);
  for (const way of next) {
    const fits = (other: Way): boolean => goTogether(other, way, clashes);
    const left = others.map(request => request.filter(fits));
    yield* combinationsExtending([...taken, ...way], left, clashes);
  }
}

function firstCombination(requests: Request[], clashes: Clashes): Discipline[] | undefined {
  for (const combination of combinationsOf(requests, clashes)) return combination;
  return undefined;
}

/**
 * Returns a minimal subset of the requests that has no combination. Empty if the whole set has one.
 */
export function deadlockAmong(requests: Request[], clashes: Clashes): Request[] {
  if (firstCombination(requests, clashes)) return [];
  let needed = requests;
  for (const request of requests) {
    const others = needed.filter(other => other !== request);
    if (!firstCombination(others, clashes)) needed = others;
  }
  return needed;
}

/** Returns the sections that are in no combination. Empty if there is no combination at all. */
export function strandedAmong(requests: Request[], clashes: Clashes): Discipline[] {
  const used = new Set<Discipline>();
  for (const [at, request] of requests.entries()) {
    for (const way of request) {
      if (way.every(section => used.has(section))) continue;
      for (const section of firstCombination(requests.with(at, [way]), clashes) ?? [])
        used.add(section);
    }
    if (used.size === 0) return [];
  }
  return [...new Set(requests.flat(2))].filter(section => !used.has(section));
}

import { getOrCreate } from '../model/collections.js';
import type { Costs } from '../model/costs.js';
import { optionsOf } from '../model/legal-weeks.js';
import { conflictsOf, type Semester } from '../model/semester.js';
import { blocksOf, type Times } from '../model/week.js';

/** All that the solver knows, as plain data that can be sent to a worker. Disciplines, weeks and courses are indexes. */
export interface Problem {
  /** A partition of the times: the slots, and each other time on its own. */
  blocks: Times[];
  /** The distinct legal weeks of all disciplines. */
  weeks: Times[];
  disciplines: { home: number[]; overflow: number[] }[];
  /** Pairs that must not clash. */
  conflicts: [number, number][];
  pairs: Pair[];
}

export interface Pair {
  a: number;
  b: number;
  /** Positive, and the sum of the shares. */
  cost: number;
  shares: [course: number, cost: number][];
}

export function problemOf(semester: Semester, costs: Costs): Problem {
  const weeks: Times[] = [];
  const indexes = new Map<string, number>();
  const indexOf = (times: Times): number => getOrCreate(indexes, times.join(), () => weeks.push(times) - 1);
  return {
    blocks: blocksOf(semester.week),
    weeks,
    disciplines: semester.disciplines.map(discipline => {
      const { home, overflow } = optionsOf(semester.week, discipline);
      return { home: home.map(indexOf), overflow: overflow.map(indexOf) };
    }),
    conflicts: conflictsOf(semester).map(({ a, b }) => [a.index, b.index]),
    pairs: costs.pairs.map(({ a, b, cost, shares }) => ({
      a: a.index,
      b: b.index,
      cost,
      shares: [...shares].map(([course, share]) => [semester.courses.indexOf(course), share]),
    })),
  };
}

// Symmetry breaking. Interchangeable slots multiply a search by all their permutations. Rules on
// days usually make slots differ slightly, but a lower bound may give a discipline extra patterns.
// So each domain is closed under exchanges of slots, and only one permutation is searched.
import { ascending, getOrCreate, groupBy } from '../../../model/common/collections.js';
import type { Times } from '../../../model/time/week.js';
import { LOST_BY_COURSES } from '../../parameters/bounds.js';
import { Geometry } from '../../problem/geometry.js';

export interface Symmetric {
  geometry: Geometry;
  /** Each discipline's patterns, closed under exchanges of twin blocks. */
  domains: number[][];
  /** For each block, the previous block that it is interchangeable with, or -1. */
  twinOf: number[];
}

/**
 * Closes each discipline's patterns under exchanges of twins: blocks of equal length that the same
 * disciplines can use. Returns no twins if that would add too many patterns.
 */
export function madeSymmetric(geometry: Geometry, domains: number[][]): Symmetric {
  const { blocks, portions } = geometry;
  const reached = domains.map(
    patterns => new Set(patterns.flatMap(pattern => portions[pattern].map(({ block }) => block))),
  );
  const kindOf = (block: number): string =>
    `${blocks[block].length} ${reached.map(own => Number(own.has(block))).join('')}`;
  const twinOf = blocks.map(() => -1);
  const used = ascending(reached.flatMap(own => [...own]));
  for (const twins of groupBy(used, kindOf).values())
    for (let at = 1; at < twins.length; at++) twinOf[twins[at]] = twins[at - 1];

  const exchanges = used
    .filter(block => twinOf[block] >= 0)
    .map(block => exchangeOf(blocks[block], blocks[twinOf[block]]));
  const patterns: Times[] = [];
  const numbers = new Map<string, number>();
  const numberOf = (times: Times): number =>
    getOrCreate(numbers, times.join(), () => patterns.push(times) - 1);
  const closed: number[][] = [];
  for (const own of domains) {
    const all = new Set(own.map(pattern => numberOf(geometry.patterns[pattern])));
    for (const pattern of all) {
      for (const exchange of exchanges) all.add(numberOf(exchange(patterns[pattern])));
      if (all.size > LOST_BY_COURSES.mostPatternGrowth * own.length)
        return withNoTwins(geometry, domains);
    }
    closed.push([...all]);
  }
  return { geometry: new Geometry(blocks, patterns), domains: closed, twinOf };
}

export function withNoTwins(geometry: Geometry, domains: number[][]): Symmetric {
  return { geometry, domains, twinOf: geometry.blocks.map(() => -1) };
}

function exchangeOf(some: Times, others: Times): (times: Times) => Times {
  const images = new Map(
    some.flatMap((time, at) => [
      [time, others[at]],
      [others[at], time],
    ]),
  );
  return times => times.map(time => images.get(time) ?? time).sort((a, b) => a - b);
}

/**
 * Whether a pattern uses an empty block while that block's earlier twin stays empty. The search can
 * skip it, since it tries the mirror image. `occupancy` counts the patterns in each block.
 */
export function isMirrorImage(
  { geometry, twinOf }: Symmetric,
  pattern: number,
  occupancy: Int32Array,
): boolean {
  const portions = geometry.portions[pattern];
  return portions.some(({ block }) => {
    const twin = twinOf[block];
    if (twin < 0 || occupancy[block] > 0 || occupancy[twin] > 0) return false;
    return portions.every(other => other.block !== twin);
  });
}

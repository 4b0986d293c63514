// Slots that are alike multiply a search by all their orders. They are seldom quite alike, since rules on days tell them apart,
// but a bound may allow each discipline more patterns than it has. So the weeks are closed under exchanges, and only one order is tried.
import { ascending, getOrCreate, groupBy } from '../../../model/common/collections.js';
import type { Times } from '../../../model/time/week.js';
import { Geometry } from '../../problem/geometry.js';

/** Closing may make the patterns this many times as many. */
const MOST_GROWTH = 4;

export interface Symmetric {
  geometry: Geometry;
  /** Each holds the images of its own patterns. */
  domains: number[][];
  /** For each block, the one before it that it can trade places with, or -1. */
  twinOf: number[];
}

/** Blocks are twins if they are as long, and the same disciplines can reach them. `domains` are patterns, by discipline. */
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
      if (all.size > MOST_GROWTH * own.length) return withNoTwins(geometry, domains);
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

/** A pattern that opens a block while its earlier twin stays empty has a mirror image that does not. `uses` counts what each block holds. */
export function isMirrorImage(
  { geometry, twinOf }: Symmetric,
  pattern: number,
  uses: Int32Array,
): boolean {
  const portions = geometry.portions[pattern];
  return portions.some(({ block }) => {
    const twin = twinOf[block];
    if (twin < 0 || uses[block] > 0 || uses[twin] > 0) return false;
    return portions.every(other => other.block !== twin);
  });
}

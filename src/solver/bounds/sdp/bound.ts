// A bound for many disciplines that all compete for the same few slots, where exact pricing is out of reach.
import { groupBy, range, unique } from '../../../model/common/collections.js';
import type { Random } from '../../../model/common/random.js';
import { using } from '../../base/methods.js';
import type { Task } from '../../base/task.js';
import type { Tools } from '../../base/tools.js';
import { leastPriceOf } from '../../problem/constraint.js';
import { Incumbent } from '../../problem/incumbent.js';
import { cheapestOptions, FORBIDDEN, type Option, type Part } from '../../problem/part.js';
import { FORESIGHT, SdpRelaxation, type Partition } from './relaxation.js';

const SWEEPS_BETWEEN_PROOFS = 50;
const MOST_PROOFS = 30;
/** A proof that must shift the diagonal by more than this share of the bound has not yet settled. */
const SETTLED = 0.0005;

export function* boundBySdp(part: Part, incumbent: Incumbent, { random, thresholds }: Tools): Task {
  if (part.ids.length <= thresholds.vectors) yield* using('sdp', relax(part, incumbent, random));
}

function* relax(part: Part, incumbent: Incumbent, random: Random): Task {
  // Those costs are left out of the weights, so they add to the bound.
  const base = cheapestOptions(part) + leastPriceOf(part.constraints, part.options);
  for (const partition of partitionsOf(part)) {
    if (partition.size <= partition.classes) return;
    const vectors = new SdpRelaxation(partition, random);
    let best = -Infinity;
    for (let round = 0; round < MOST_PROOFS && !incumbent.isProved; round++) {
      for (let sweep = 1; sweep < SWEEPS_BETWEEN_PROOFS; sweep++) yield vectors.sweep(FORESIGHT);
      yield vectors.sweep(0);
      const { bound, shortfall } = vectors.prove();
      incumbent.raiseBound(base + bound);
      yield vectors.effortToProve;
      if (bound < best) vectors.calm();
      else if (shortfall + bound - best < SETTLED * incumbent.cost) break;
      best = Math.max(best, bound);
    }
  }
}

/**
 * A pattern is in the class of a block that it fills, so two of one class clash. Disciplines with a pattern that fills none are left out.
 * Where blocks differ for them, a second partition has a vertex for each block too, whose weights are what a discipline pays more there.
 */
export function* partitionsOf({ options, links, geometry }: Part): Generator<Partition> {
  const filledBy = (pattern: number): number | undefined =>
    geometry.portions[pattern].find(
      ({ block, times }) => times.length === geometry.blocks[block].length,
    )?.block;
  const members = range(options.length).filter(discipline =>
    options[discipline].every(({ pattern }) => filledBy(pattern) !== undefined),
  );
  const blocks = unique(
    members.flatMap(member => options[member].map(({ pattern }) => filledBy(pattern))),
  );
  const extras = members.map(member => {
    const leastOf = (some: Option[]): number =>
      some.reduce((least, { cost }) => Math.min(least, cost), Infinity);
    const byBlock = groupBy(options[member], ({ pattern }) => filledBy(pattern));
    return blocks.map(block => leastOf(byBlock.get(block) ?? []) - leastOf(options[member]));
  });
  const costsOf = members.map(
    member => new Map(links[member].map(({ other, cost }) => [other, cost])),
  );

  function weightOf(a: number, b: number): number {
    if (a >= b) return a === b ? 0 : weightOf(b, a);
    if (b < members.length) return costsOf[a].get(members[b]) ?? 0;
    return a < members.length ? extras[a][b - members.length] : FORBIDDEN;
  }
  const partitionOf = (size: number): Partition => ({
    size,
    classes: blocks.length,
    weights: Float64Array.from({ length: size ** 2 }, (_, at) =>
      weightOf(Math.floor(at / size), at % size),
    ),
  });
  yield partitionOf(members.length);
  if (extras.flat().some(extra => extra > 0)) yield partitionOf(members.length + blocks.length);
}

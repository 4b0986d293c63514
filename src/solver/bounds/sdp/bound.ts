// A lower bound from the semidefinite relaxation of a k-cut. It serves where many disciplines
// compete for the same few slots, and exact pricing is too slow.
import { groupBy, range, unique } from '../../../model/common/collections.js';
import type { Random } from '../../../model/common/random.js';
import { using } from '../../base/methods.js';
import type { Task } from '../../base/task.js';
import type { Tools } from '../../base/tools.js';
import { SDP } from '../../parameters/bounds.js';
import { leastPriceOf } from '../../problem/constraint.js';
import { Incumbent } from '../../problem/incumbent.js';
import { cheapestOptions, FORBIDDEN, type Option, type Part } from '../../problem/part.js';
import { SdpRelaxation, type KCut } from './relaxation.js';

export function* boundBySdp(part: Part, incumbent: Incumbent, { random, thresholds }: Tools): Task {
  if (part.ids.length <= thresholds.sdp) yield* using('sdp', relax(part, incumbent, random));
}

function* relax(part: Part, incumbent: Incumbent, random: Random): Task {
  // The k-cut's weights omit these costs, so they add to its bound.
  const base = cheapestOptions(part) + leastPriceOf(part.constraints, part.options);
  for (const kCut of kCutsOf(part)) {
    if (kCut.size <= kCut.classes) return;
    const relaxation = new SdpRelaxation(kCut, random);
    let best = -Infinity;
    for (let round = 0; round < SDP.mostProofs && !incumbent.isProved; round++) {
      for (let sweep = 1; sweep < SDP.sweepsBetweenProofs; sweep++)
        yield relaxation.sweep(SDP.lookahead);
      yield relaxation.sweep(0);
      const { bound, shortfall } = relaxation.prove();
      incumbent.raiseBound(base + bound);
      yield relaxation.effortToProve;
      if (bound < best) relaxation.dampen();
      else if (shortfall + bound - best < SDP.convergedShare * incumbent.cost) break;
      best = Math.max(best, bound);
    }
  }
}

/**
 * Yields k-cuts that relax the part. A pattern's class is a block that it fills, so two patterns of
 * one class clash. Disciplines with a pattern that fills no block are omitted. If some discipline's
 * cost depends on its block, a second k-cut adds a vertex for each block, whose weights are what
 * each discipline pays there above its cheapest option.
 */
export function* kCutsOf({ options, links, geometry }: Part): Generator<KCut> {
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
  const kCutOf = (size: number): KCut => ({
    size,
    classes: blocks.length,
    weights: Float64Array.from({ length: size ** 2 }, (_, at) =>
      weightOf(Math.floor(at / size), at % size),
    ),
  });
  yield kCutOf(members.length);
  if (extras.flat().some(extra => extra > 0)) yield kCutOf(members.length + blocks.length);
}

// Finds every partition of the elements into one set for each block, with reduced costs that add up
// to less than the slack. Sets are taken cheapest first, so with k blocks left the next costs at
// most 1/k of the remaining slack. The last set is whatever elements remain, and is priced on
// demand. So only the sets below half the slack are needed, and they are far fewer.
import { range } from '../../../model/common/collections.js';
import type { EffortLimit } from '../../base/effort.js';
import type { Task } from '../../base/task.js';
import { ENUMERATION } from '../../parameters/bounds.js';
import type { Family } from './element-sets.js';

export interface Covering {
  elementCount: number;
  /** The slack may shrink as better timetables are found. */
  slack(): number;
  found(sets: number[][]): void;
  effort: EffortLimit;
}

/** Passes each partition to `found`. Stops early if the effort runs out: the caller must check. */
export function* partitionAll(families: Family[], covering: Covering): Task {
  const { effort } = covering;
  if (families.length === 0) return covering.found([]);
  const chosen: number[][] = [];
  const covers = families.map((family, index): Cover => {
    const goOn = (spent: number): void =>
      index + 1 < families.length ? covers[index + 1].from(spent) : covering.found(chosen);
    return new Cover(family, covering, chosen, goOn);
  });
  for (const first of covers[0].firstSteps()) {
    const before = effort.spent;
    first();
    yield effort.spent - before;
  }
}

class Cover {
  private readonly words: number;
  private readonly bits: Int32Array;
  private readonly costs: Float64Array;
  /** By depth, the sets that overlap none of those chosen. */
  private readonly open: Int32Array[];
  private readonly uncovered: Int32Array;

  constructor(
    private readonly family: Family,
    private readonly covering: Covering,
    private readonly chosen: number[][],
    private readonly goOn: (spent: number) => void,
  ) {
    const { sets, blocks, elements } = family;
    this.words = Math.ceil(covering.elementCount / 32);
    this.bits = new Int32Array(sets.length * this.words);
    sets.forEach((set, index) =>
      set.elements.forEach(element => {
        this.bits[index * this.words + (element >> 5)] |= 1 << element;
      }),
    );
    this.costs = Float64Array.from(sets, set => set.reducedCost);
    this.open = range(blocks).map(() => Int32Array.from(sets.keys()));
    this.uncovered = new Int32Array(this.words);
    for (const element of elements) this.uncovered[element >> 5] |= 1 << element;
  }

  from(spent: number): void {
    this.extend(0, this.costs.length, spent);
  }

  /** Returns the search `from(0)` as a series of calls, so that the caller can pause. */
  *firstSteps(): Generator<() => void> {
    if (this.family.blocks === 1) yield () => this.from(0);
    else
      for (let at = 0; this.isWorthTaking(0, this.costs.length, at, 0); at++)
        yield () => this.take(0, this.costs.length, at, 0);
  }

  private extend(depth: number, count: number, spent: number): void {
    if (depth === this.family.blocks - 1) this.finish(spent);
    else
      for (let at = 0; this.isWorthTaking(depth, count, at, spent); at++)
        this.take(depth, count, at, spent);
  }

  /**
   * Whether the slack allows this set, given that each later block's set costs at least as much.
   */
  private isWorthTaking(depth: number, count: number, at: number, spent: number): boolean {
    if (at >= count || this.covering.effort.isReached) return false;
    const blocksLeft = this.family.blocks - depth;
    return spent + blocksLeft * this.costs[this.open[depth][at]] < this.covering.slack();
  }

  private take(depth: number, count: number, at: number, before: number): void {
    const { words, bits, costs, uncovered, family, covering } = this;
    const open = this.open[depth];
    const next = this.open[depth + 1];
    const set = open[at];
    const spent = before + costs[set];
    let kept = 0;
    // The scan starts at this same set, which can be taken again only if it is empty.
    let look = at;
    const blocksLeft = family.blocks - depth - 1;
    if (blocksLeft > 1) {
      // Let c be this set's cost, and p that of a set taken later from the list. The last set costs
      // at least p, and the other blocksLeft − 2 at least c each. So
      //   spent + (blocksLeft − 2)·c + 2p < slack.
      const most = (covering.slack() - spent - (blocksLeft - 2) * costs[set]) / 2;
      for (; look < count && costs[open[look]] < most; look++) {
        let shared = 0;
        for (let word = 0; word < words; word++)
          shared |= bits[set * words + word] & bits[open[look] * words + word];
        if (shared === 0) next[kept++] = open[look];
      }
    }
    const { effortPerSetTaken, overlapTestsPerEffort } = ENUMERATION;
    covering.effort.spent += effortPerSetTaken + (look - at) / overlapTestsPerEffort;
    for (let word = 0; word < words; word++) uncovered[word] ^= bits[set * words + word];
    this.chosen.push(family.sets[set].elements);
    this.extend(depth + 1, kept, spent);
    this.chosen.pop();
    for (let word = 0; word < words; word++) uncovered[word] ^= bits[set * words + word];
  }

  private finish(spent: number): void {
    const { family, uncovered, covering } = this;
    const rest = family.elements.filter(element => uncovered[element >> 5] & (1 << element));
    const left = covering.slack() - spent;
    const cost = family.reducedCostOf(rest, left);
    covering.effort.spent += ENUMERATION.effortPerLastSet;
    if (cost >= left) return;
    this.chosen.push(rest);
    this.goOn(spent + cost);
    this.chosen.pop();
  }
}

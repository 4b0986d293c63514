// Every way to give each element to one set, with a set for each block, whose reduced costs add up to less than the slack.
// Sets are taken cheapest first, so with k blocks left the next costs at most a k-th of what is left. The last is whatever
// elements remain, and need not be listed: a list to half the slack is enough, and is far shorter than one to all of it.
import { range } from '../../../model/common/collections.js';
import type { EffortLimit } from '../../base/effort.js';
import type { Task } from '../../base/task.js';
import type { Family } from './element-sets.js';

export interface Covering {
  elementCount: number;
  /** It may shrink as better timetables are found. */
  slack(): number;
  found(sets: number[][]): void;
  effort: EffortLimit;
}

/** It stops early once the effort is spent, which the caller's conclusion tells. */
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
  /** For each depth, the sets that are still open. */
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

  /** The same search from nothing spent, in pieces, so that the caller can pause. */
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

  /** This set and those after it, one for each block left, each cost at least as much as this one. */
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
    // It starts at this very set, which fits again only if it is empty.
    let look = at;
    const blocksLeft = family.blocks - depth - 1;
    if (blocksLeft > 1) {
      // A set p that is taken from the list later has the last after it, which costs at least p.
      // The other blocksLeft − 2 each cost at least c, this one's cost. So spent + (blocksLeft − 2)·c + 2p < slack.
      const most = (covering.slack() - spent - (blocksLeft - 2) * costs[set]) / 2;
      for (; look < count && costs[open[look]] < most; look++) {
        let shared = 0;
        for (let word = 0; word < words; word++)
          shared |= bits[set * words + word] & bits[open[look] * words + word];
        if (shared === 0) next[kept++] = open[look];
      }
    }
    covering.effort.spent += 0.05 + (look - at) / 300;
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
    covering.effort.spent += 0.5;
    if (cost >= left) return;
    this.chosen.push(rest);
    this.goOn(spent + cost);
    this.chosen.pop();
  }
}

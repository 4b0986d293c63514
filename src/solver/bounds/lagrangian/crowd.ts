// Some of the options that could meet at one time. Which of them, taken together, gain the most?
// It is asked thousands of times with gains that differ a little, and has few conflicts to prune by, so it is a Russian doll search.
import { sum } from '../../../model/common/collections.js';

const ROUNDING = 1e-9;
const LOOKS_PER_EFFORT = 130;
const LOOKS_FOR_A_NODE = 8;

export const MOST_ITEMS = 256;

/** For each depth, the positions that are still open, and what each would gain. Searches never overlap, so they share these. */
const open = new Int32Array((MOST_ITEMS + 1) * MOST_ITEMS);
const margins = new Float64Array((MOST_ITEMS + 1) * MOST_ITEMS);
const path = new Int32Array(MOST_ITEMS);
/** For each position in the order, the most that the items from there on gain by themselves. */
const dolls = new Float64Array(MOST_ITEMS);

export class Crowd {
  /** The best selection met by the last search. */
  readonly chosen: number[] = [];
  /** The items by falling gain. */
  private readonly order: Int32Array;
  private best = 0;
  private looks = 0;
  private mostLooks = 0;

  /** `costs` is for each two items, and never negative. */
  constructor(
    readonly size: number,
    private readonly costs: Float64Array,
  ) {
    this.order = Int32Array.from({ length: size }, (_, item) => item);
  }

  /** Of the last search. */
  get effort(): number {
    return this.looks / LOOKS_PER_EFFORT;
  }

  /** No selection gains more than it gives. Within `mostEffort`, one gains just that. */
  mostGained(gains: Float64Array, mostEffort: number): number {
    const { order } = this;
    const count = this.sortBy(gains);
    this.best = 0;
    this.chosen.length = 0;
    this.looks = 4 * this.size;
    this.mostLooks = mostEffort * LOOKS_PER_EFFORT;
    for (let position = 0; position < count; position++) {
      open[position] = position;
      margins[position] = gains[order[position]];
    }
    for (let first = count - 1; first >= 0; first--) {
      const ofLater = this.best;
      this.take(0, first, count, 0);
      // Those not yet tried add at most their gains to the best of the others.
      if (this.looks > this.mostLooks) return ofLater + sum(margins.subarray(0, first + 1));
      dolls[first] = this.best;
    }
    return this.best + ROUNDING;
  }

  /** By insertion, since the order is nearly right from the last time. Gives how many gain anything: no other can help. */
  private sortBy(gains: Float64Array): number {
    const { order, size } = this;
    let gaining = 0;
    for (let next = 0; next < size; next++) {
      const item = order[next];
      let at = next;
      for (; at > 0 && gains[order[at - 1]] < gains[item]; at--) order[at] = order[at - 1];
      order[at] = item;
      if (gains[item] > 0) gaining++;
    }
    return gaining;
  }

  /** Takes the open item at `at`, and tries every way to go on with those after it. */
  private take(depth: number, at: number, end: number, before: number): void {
    const { order, costs } = this;
    const value = before + margins[at];
    const row = order[open[at]] * this.size;
    path[depth] = order[open[at]];
    if (value > this.best) this.keep(value, depth);

    const first = (depth + 1) * MOST_ITEMS;
    let last = first;
    let total = 0;
    for (let later = at + 1; later < end; later++) {
      const margin = margins[later] - costs[row + order[open[later]]];
      if (margin <= 0) continue;
      open[last] = open[later];
      margins[last++] = margin;
      total += margin;
    }
    this.looks += LOOKS_FOR_A_NODE + end - at;

    // Costs only lower what the rest gain. So they add no more than their margins, nor than they gain by themselves.
    for (let next = first; next < last && this.looks <= this.mostLooks; next++) {
      if (value + Math.min(total, dolls[open[next]]) <= this.best) return;
      total -= margins[next];
      this.take(depth + 1, next, last, value);
    }
  }

  private keep(value: number, depth: number): void {
    this.best = value;
    this.chosen.length = 0;
    for (let at = 0; at <= depth; at++) this.chosen.push(path[at]);
  }
}

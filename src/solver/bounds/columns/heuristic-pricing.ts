import { COLUMN_GENERATION } from '../../parameters/bounds.js';
import { FORBIDDEN, PROHIBITIVE } from '../../problem/part.js';
import type { SubsetSearch } from '../subset-search.js';

/** Local search for a column: adds, drops and swaps items until no such move gains. */
export class HeuristicPricing {
  private readonly costs: Float64Array;
  private readonly size: number;
  private readonly margins: Float64Array;

  constructor({ size, costs }: SubsetSearch) {
    this.size = size;
    this.costs = costs.map(cost => (cost === FORBIDDEN ? PROHIBITIVE : cost));
    this.margins = new Float64Array(size);
  }

  /**
   * Returns a local optimum reached from `start`, which must have no conflicts. The item `kept` is
   * added first, displaces its rivals, and is never dropped.
   */
  from(start: number[], gains: Float64Array, kept = -1): number[] {
    const { size, costs, margins } = this;
    const { leastPricingGain } = COLUMN_GENERATION;
    const chosen: number[] = [];
    const isChosen = new Uint8Array(size);
    const toggle = (item: number): void => {
      const sign = isChosen[item] ? 1 : -1;
      if (isChosen[item]) chosen.splice(chosen.indexOf(item), 1);
      else chosen.push(item);
      isChosen[item] ^= 1;
      for (let other = 0; other < size; other++)
        margins[other] += sign * costs[item * size + other];
    };
    margins.set(gains);
    if (kept >= 0) toggle(kept);
    for (const item of start)
      if (kept < 0 || (item !== kept && costs[kept * size + item] !== PROHIBITIVE)) toggle(item);

    for (;;) {
      let step: number = leastPricingGain;
      let entering = -1;
      let leaving = -1;
      for (let item = 0; item < size; item++) {
        if (isChosen[item] || margins[item] <= step) continue;
        step = margins[item];
        entering = item;
      }
      for (const out of chosen) {
        if (out === kept) continue;
        if (-margins[out] > step) {
          step = -margins[out];
          entering = -1;
          leaving = out;
        }
        for (let item = 0; item < size; item++) {
          const change = margins[item] + costs[out * size + item] - margins[out];
          if (change <= step || isChosen[item]) continue;
          step = change;
          entering = item;
          leaving = out;
        }
      }
      if (entering < 0 && leaving < 0) return chosen.sort((a, b) => a - b);
      if (leaving >= 0) toggle(leaving);
      if (entering >= 0) toggle(entering);
    }
  }
}

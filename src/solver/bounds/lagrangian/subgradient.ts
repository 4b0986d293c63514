// A Lagrangian bound, time by time. An entry has a multiplier for each crowd that it is in. Its discipline pays the multipliers' prices,
// and each crowd takes whichever multipliers gain it most. Subgradient steps move the prices until the two sides agree.
import { sum } from '../../../model/common/collections.js';
import type { Time } from '../../../model/time/week.js';
import { typicalCostOf } from '../../problem/typical-costs.js';
import { ByPeriod } from './by-period.js';
import { EffortLimit } from '../../base/effort.js';
import { itemsOf, SubsetSearch } from '../subset-search.js';
import { crowdsAmong, weightOf } from './grouping.js';

/** A discipline's prices move by a share of its weight, or of the typical cost if that is more. */
const SHARE_OF_WEIGHT = 0.05;
const SHARE_OF_TYPICAL = 0.1;
const MOMENTUM = 0.5;
const MEMORY_OF_USE = 0.96;
const MULTIPLIERS_PER_EFFORT = 20;

/** What one subgradient leaves for the next, which may have other crowds or fewer options. */
export interface WarmStart {
  /** By multiplier, as `keyOf` numbers them. */
  prices: Map<number, number>;
  /** By discipline, what each of its entries costs with its multipliers. */
  levels: number[];
  /** By discipline and pattern, how much of it the crowds take. */
  uses: Map<number, number>[];
}

interface Subproblem {
  time: Time;
  crowd: SubsetSearch;
  /** Its multipliers are from this one on. */
  first: number;
  prices: Float64Array;
}

export class Subgradient {
  /** Of the last step, and by time, of all so far. */
  effort = 0;
  readonly effortAt = new Map<Time, number>();
  /** No time was cut into crowds, so no cost is left out. */
  readonly isWhole: boolean;
  private readonly subproblems: Subproblem[] = [];
  private readonly multipliersOf: number[][];
  private readonly prices: Float64Array;
  /** By multiplier, how much it has lately been taken. */
  private readonly taken: Float64Array;
  /** By entry: the mean of that over its multipliers, and the same over many more steps. */
  private readonly means: Float64Array;
  private readonly uses: Float64Array;
  /** By choice. */
  private readonly strides: number[];

  /** `mostAt` is how many disciplines a crowd of each time may have. */
  constructor(
    private readonly byPeriod: ByPeriod,
    mostAt: (time: Time) => number,
    earlier?: WarmStart,
  ) {
    const { entries, entriesAt, choices, part } = byPeriod;
    this.means = new Float64Array(entries.length);
    this.uses = Float64Array.from(
      entries,
      ({ discipline, pattern }) =>
        earlier?.uses[discipline].get(pattern) ?? 1 / part.options[discipline].length,
    );
    this.multipliersOf = entries.map(() => []);
    const count = sum([...entriesAt.values()].map(({ length }) => length));
    this.prices = new Float64Array(count);
    this.taken = new Float64Array(count);

    let first = 0;
    for (const [time, meeting] of entriesAt) {
      for (const members of crowdsAmong(
        byPeriod,
        meeting,
        entry => this.uses[entry],
        mostAt(time),
      )) {
        const prices = this.prices.subarray(first, first + members.length);
        this.subproblems.push({ time, crowd: crowdOf(byPeriod, members), first, prices });
        for (const [at, entry] of members.entries()) {
          this.multipliersOf[entry].push(first + at);
          prices[at] = earlier?.prices.get(this.keyOf(entry, time)) ?? 0;
        }
        first += members.length;
      }
    }
    this.isWhole = this.subproblems.length === entriesAt.size;

    const least = SHARE_OF_TYPICAL * typicalCostOf(part);
    this.strides = choices.map(([entry]) =>
      Math.max(least, SHARE_OF_WEIGHT * weightOf(part, entries[entry].discipline)),
    );
    for (const choice of choices)
      this.level(choice, earlier?.levels[entries[choice[0]].discipline]);
  }

  get warmStart(): WarmStart {
    const { entries, part } = this.byPeriod;
    const warmStart: WarmStart = {
      prices: new Map(),
      levels: [],
      uses: part.ids.map(() => new Map<number, number>()),
    };
    const timeOf = this.subproblems.flatMap(({ time, prices }) => Array.from(prices, () => time));
    for (const [entry, { discipline, pattern }] of entries.entries()) {
      warmStart.levels[discipline] = this.priceOf(entry);
      warmStart.uses[discipline].set(pattern, this.uses[entry]);
      for (const multiplier of this.multipliersOf[entry])
        warmStart.prices.set(this.keyOf(entry, timeOf[multiplier]), this.prices[multiplier]);
    }
    return warmStart;
  }

  /**
   * Gives the bound of the present prices, and then moves them. It holds for any prices: add those of a timetable's multipliers, and take them off again,
   *   cost ≥ settled + Σ over disciplines (its entry's cost + its prices) − Σ over crowds (the prices of its entries − their clashes there),
   * where each discipline pays at least for its cheapest entry, and each crowd gains at most its best.
   */
  step(length: number, mostEffortEach: number): number {
    const { taken, byPeriod } = this;
    let bound = byPeriod.settledCost;
    this.effort = taken.length / MULTIPLIERS_PER_EFFORT;
    for (let multiplier = 0; multiplier < taken.length; multiplier++) taken[multiplier] *= MOMENTUM;
    for (const { time, crowd, first, prices } of this.subproblems) {
      const effort = new EffortLimit(mostEffortEach);
      const { bound: mostGained, subset } = crowd.mostValuable(prices, effort);
      bound -= mostGained;
      for (const item of itemsOf(subset)) taken[first + item] += 1 - MOMENTUM;
      this.effort += effort.spent;
      this.effortAt.set(time, (this.effortAt.get(time) ?? 0) + effort.spent);
    }
    for (const [at, choice] of byPeriod.choices.entries()) {
      let cheapest = Infinity;
      for (const entry of choice) cheapest = Math.min(cheapest, this.priceOf(entry));
      bound += cheapest;
      this.move(choice, length * this.strides[at]);
    }
    return bound;
  }

  /** All the entries of a discipline stay at one level. That rises if the crowds take less than one of them, and within an entry, a multiplier that is taken gets cheaper. */
  private move(choice: number[], stride: number): void {
    const { taken, prices, means, uses, multipliersOf } = this;
    let total = 0;
    let spread = 0;
    for (const entry of choice) {
      const multipliers = multipliersOf[entry];
      let mean = 0;
      for (const multiplier of multipliers) mean += taken[multiplier] / multipliers.length;
      means[entry] = mean;
      uses[entry] = MEMORY_OF_USE * uses[entry] + (1 - MEMORY_OF_USE) * mean;
      total += mean;
      spread += 1 / multipliers.length;
    }
    const rise = (stride * (1 - total)) / spread;
    for (const entry of choice) {
      const multipliers = multipliersOf[entry];
      for (const multiplier of multipliers)
        prices[multiplier] +=
          rise / multipliers.length - stride * (taken[multiplier] - means[entry]);
    }
  }

  private level(choice: number[], level?: number): void {
    const { entries } = this.byPeriod;
    const cheapest = choice.reduce(
      (least, entry) => Math.min(least, entries[entry].cost),
      Infinity,
    );
    for (const entry of choice) {
      const multipliers = this.multipliersOf[entry];
      const lacking = Math.max(cheapest, level ?? cheapest) - this.priceOf(entry);
      for (const multiplier of multipliers) this.prices[multiplier] += lacking / multipliers.length;
    }
  }

  private priceOf(entry: number): number {
    let price = this.byPeriod.entries[entry].cost;
    for (const multiplier of this.multipliersOf[entry]) price += this.prices[multiplier];
    return price;
  }

  private keyOf(entry: number, time: Time): number {
    const { entries, part } = this.byPeriod;
    const { discipline, pattern } = entries[entry];
    return (time * part.geometry.patterns.length + pattern) * part.ids.length + discipline;
  }
}

function crowdOf(byPeriod: ByPeriod, members: number[]): SubsetSearch {
  const { length } = members;
  const costs = new Float64Array(length ** 2);
  for (let a = 0; a < length; a++) {
    for (let b = 0; b < a; b++) {
      const cost = byPeriod.costAtOneTime(
        byPeriod.entries[members[a]],
        byPeriod.entries[members[b]],
      );
      costs[a * length + b] = cost;
      costs[b * length + a] = cost;
    }
  }
  return new SubsetSearch(length, costs);
}

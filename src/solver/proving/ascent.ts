// A Lagrangian bound, time by time. An entry has a ticket for each crowd that it is in. Its discipline pays the tickets' prices,
// and each crowd takes whichever tickets gain it most. Subgradient steps move the prices until the two sides agree.
import { sum } from '../../model/common/collections.js';
import type { Time } from '../../model/time/week.js';
import { typicalCostOf } from '../finding/annealing.js';
import { Crowd } from './crowd.js';
import { crowdsAmong, weightOf } from './grouping.js';
import { Meetings } from './meetings.js';

/** A discipline's prices move by a share of its weight, or of the typical cost if that is more. */
const SHARE_OF_WEIGHT = 0.05;
const SHARE_OF_TYPICAL = 0.1;
const MOMENTUM = 0.5;
const MEMORY_OF_USE = 0.96;
const TICKETS_PER_EFFORT = 20;

/** What one ascent leaves for the next, which may have other crowds or fewer options. */
export interface Learnt {
  /** By ticket, as `keyOf` numbers them. */
  prices: Map<number, number>;
  /** By discipline, what each of its entries costs with its tickets. */
  levels: number[];
  /** By discipline and week, how much of it the crowds take. */
  uses: Map<number, number>[];
}

interface Stand {
  time: Time;
  crowd: Crowd;
  /** Its tickets are from this one on. */
  first: number;
  prices: Float64Array;
}

export class Ascent {
  /** Of the last step, and by time, of all so far. */
  effort = 0;
  readonly effortAt = new Map<Time, number>();
  /** No time was cut into crowds, so no cost is left out. */
  readonly isWhole: boolean;
  private readonly stands: Stand[] = [];
  private readonly ticketsOf: number[][];
  private readonly prices: Float64Array;
  /** By ticket, how much it has lately been taken. */
  private readonly taken: Float64Array;
  /** By entry: the mean of that over its tickets, and the same over many more steps. */
  private readonly means: Float64Array;
  private readonly uses: Float64Array;
  /** By choice. */
  private readonly strides: number[];

  /** `mostAt` is how many disciplines a crowd of each time may have. */
  constructor(
    private readonly meetings: Meetings,
    mostAt: (time: Time) => number,
    earlier?: Learnt,
  ) {
    const { entries, entriesAt, choices, part } = meetings;
    this.means = new Float64Array(entries.length);
    this.uses = Float64Array.from(
      entries,
      ({ discipline, week }) =>
        earlier?.uses[discipline].get(week) ?? 1 / part.options[discipline].length,
    );
    this.ticketsOf = entries.map(() => []);
    const count = sum([...entriesAt.values()].map(({ length }) => length));
    this.prices = new Float64Array(count);
    this.taken = new Float64Array(count);

    let first = 0;
    for (const [time, meeting] of entriesAt) {
      for (const members of crowdsAmong(
        meetings,
        meeting,
        entry => this.uses[entry],
        mostAt(time),
      )) {
        const prices = this.prices.subarray(first, first + members.length);
        this.stands.push({ time, crowd: crowdOf(meetings, members), first, prices });
        for (const [at, entry] of members.entries()) {
          this.ticketsOf[entry].push(first + at);
          prices[at] = earlier?.prices.get(this.keyOf(entry, time)) ?? 0;
        }
        first += members.length;
      }
    }
    this.isWhole = this.stands.length === entriesAt.size;

    const least = SHARE_OF_TYPICAL * (typicalCostOf(part) || 1);
    this.strides = choices.map(([entry]) =>
      Math.max(least, SHARE_OF_WEIGHT * weightOf(part, entries[entry].discipline)),
    );
    for (const choice of choices)
      this.level(choice, earlier?.levels[entries[choice[0]].discipline]);
  }

  get learnt(): Learnt {
    const { entries, part } = this.meetings;
    const learnt: Learnt = {
      prices: new Map(),
      levels: [],
      uses: part.ids.map(() => new Map<number, number>()),
    };
    const timeOf = this.stands.flatMap(({ time, prices }) => Array.from(prices, () => time));
    for (const [entry, { discipline, week }] of entries.entries()) {
      learnt.levels[discipline] = this.priceOf(entry);
      learnt.uses[discipline].set(week, this.uses[entry]);
      for (const ticket of this.ticketsOf[entry])
        learnt.prices.set(this.keyOf(entry, timeOf[ticket]), this.prices[ticket]);
    }
    return learnt;
  }

  /**
   * Gives the bound of the present prices, and then moves them. It holds for any prices: add those of a timetable's tickets, and take them off again,
   *   cost ≥ settled + Σ over disciplines (its entry's cost + its prices) − Σ over crowds (the prices of its entries − their clashes there),
   * where each discipline pays at least for its cheapest entry, and each crowd gains at most its best.
   */
  step(length: number, mostEffortEach: number): number {
    const { taken, meetings } = this;
    let bound = meetings.settledCost;
    this.effort = taken.length / TICKETS_PER_EFFORT;
    for (let ticket = 0; ticket < taken.length; ticket++) taken[ticket] *= MOMENTUM;
    for (const { time, crowd, first, prices } of this.stands) {
      bound -= crowd.mostGained(prices, mostEffortEach);
      for (const item of crowd.chosen) taken[first + item] += 1 - MOMENTUM;
      this.effort += crowd.effort;
      this.effortAt.set(time, (this.effortAt.get(time) ?? 0) + crowd.effort);
    }
    for (const [at, choice] of meetings.choices.entries()) {
      let cheapest = Infinity;
      for (const entry of choice) cheapest = Math.min(cheapest, this.priceOf(entry));
      bound += cheapest;
      this.move(choice, length * this.strides[at]);
    }
    return bound;
  }

  /** All the entries of a discipline stay at one level. That rises if the crowds take less than one of them, and within an entry, a ticket that is taken gets cheaper. */
  private move(choice: number[], stride: number): void {
    const { taken, prices, means, uses, ticketsOf } = this;
    let total = 0;
    let spread = 0;
    for (const entry of choice) {
      const tickets = ticketsOf[entry];
      let mean = 0;
      for (const ticket of tickets) mean += taken[ticket] / tickets.length;
      means[entry] = mean;
      uses[entry] = MEMORY_OF_USE * uses[entry] + (1 - MEMORY_OF_USE) * mean;
      total += mean;
      spread += 1 / tickets.length;
    }
    const rise = (stride * (1 - total)) / spread;
    for (const entry of choice) {
      const tickets = ticketsOf[entry];
      for (const ticket of tickets)
        prices[ticket] += rise / tickets.length - stride * (taken[ticket] - means[entry]);
    }
  }

  private level(choice: number[], level?: number): void {
    const { entries } = this.meetings;
    const cheapest = choice.reduce(
      (least, entry) => Math.min(least, entries[entry].cost),
      Infinity,
    );
    for (const entry of choice) {
      const tickets = this.ticketsOf[entry];
      const lacking = Math.max(cheapest, level ?? cheapest) - this.priceOf(entry);
      for (const ticket of tickets) this.prices[ticket] += lacking / tickets.length;
    }
  }

  private priceOf(entry: number): number {
    let price = this.meetings.entries[entry].cost;
    for (const ticket of this.ticketsOf[entry]) price += this.prices[ticket];
    return price;
  }

  private keyOf(entry: number, time: Time): number {
    const { entries, part } = this.meetings;
    const { discipline, week } = entries[entry];
    return (time * part.geometry.weeks.length + week) * part.ids.length + discipline;
  }
}

function crowdOf(meetings: Meetings, members: number[]): Crowd {
  const { length } = members;
  const costs = new Float64Array(length ** 2);
  for (let a = 0; a < length; a++) {
    for (let b = 0; b < a; b++) {
      const cost = meetings.costAtOneTime(
        meetings.entries[members[a]],
        meetings.entries[members[b]],
      );
      costs[a * length + b] = cost;
      costs[b * length + a] = cost;
    }
  }
  return new Crowd(length, costs);
}

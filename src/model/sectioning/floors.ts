// A group's floor is the least that one of its students could pay if seats were unlimited. Seats
// only remove choices, so the floor is a lower bound for every sectioning.
import { mostTakenTogether } from '../common/independent-set.js';
import type { ClashPrices } from './clash-prices.js';
import type { Group } from './enrolment.js';

export interface Floor {
  value: number;
  /** Whether some schedule costs exactly `value`. */
  isReached: boolean;
  /** The cheapest schedule found. */
  ways?: number[];
}

const MOST_STEPS = 20_000;
const MOST_STEPS_IN_HASTE = 1000;
const MOST_WAYS_IN_HASTE = 40;
/**
 * Kept low because, with many options to lose, the independent-set search of `fewestLost` is
 * faster.
 */
const MOST_STEPS_ON_LOSSES = 300;
const ROUNDING = 1e-9;

/**
 * Returns a group's floor. `known` is a schedule to beat, with its cost. With `acceptsUnproved`,
 * the search gives up sooner and may return a weaker bound.
 */
export function floorOf(
  group: Group,
  prices: ClashPrices,
  known?: Required<Omit<Floor, 'isReached'>>,
  acceptsUnproved = false,
): Floor {
  if (known?.value === 0) return { ...known, isReached: true };
  const countsLosses = group.requests.some(ways => ways.at(-1)!.length === 0);
  const mostSteps = acceptsUnproved ? MOST_STEPS_IN_HASTE : MOST_STEPS;
  const search = new ScheduleSearch(group, prices, countsLosses ? MOST_STEPS_ON_LOSSES : mostSteps);
  const floor = search.below(known);
  if (floor.isReached || !countsLosses) return floor;
  const waysToTake = group.requests.flat().length - group.requests.length;
  return acceptsUnproved && waysToTake > MOST_WAYS_IN_HASTE ? floor : fewestLost(group, prices);
}

/**
 * Returns the fewest options lost, by a maximum independent set. A clash costs as much as a lost
 * option, and dropping one of its two codes removes it, so some best schedule has no clash.
 */
function fewestLost({ course, requests }: Group, prices: ClashPrices): Floor {
  const clashFree = requests.flatMap((ways, request) =>
    ways.filter(way => prices.within(course, way) === 0).map(way => ({ request, way })),
  );
  const most = mostTakenTogether(
    clashFree,
    (a, b) => a.request === b.request || prices.between(course, a.way, b.way) > 0,
  );
  return { value: requests.length - most, isReached: true };
}

/**
 * Branch and bound over one student's schedules, taking the requests with the fewest ways first.
 * Each remaining request costs at least its cheapest way alongside the `sure` disciplines.
 */
class ScheduleSearch {
  private readonly order: number[];
  /** For each position in `order`, a lower bound on the cost of the requests from there on. */
  private readonly leastFrom: number[];
  private readonly taken: number[];
  private readonly chosen: number[] = [];
  private value = Infinity;
  private ways?: number[];

  constructor(
    private readonly group: Group,
    private readonly prices: ClashPrices,
    private stepsLeft: number,
  ) {
    const { requests, sure } = group;
    this.taken = [...sure];
    this.order = [...requests.keys()].sort((a, b) => requests[a].length - requests[b].length);
    this.leastFrom = [0];
    for (const request of this.order.toReversed()) {
      const least = Math.min(...requests[request].map(way => this.priceOf(way)));
      this.leastFrom.unshift(this.leastFrom[0] + least);
    }
  }

  below(known?: Pick<Floor, 'value' | 'ways'>): Floor {
    this.value = known?.value ?? Infinity;
    this.ways = known?.ways;
    this.choose(0, 0);
    const isReached = this.stepsLeft >= 0;
    return { value: isReached ? this.value : this.leastFrom[0], isReached, ways: this.ways };
  }

  private choose(depth: number, spent: number): void {
    if (depth === this.order.length) {
      this.value = spent;
      this.ways = [...this.chosen];
      return;
    }
    const { taken } = this;
    const request = this.order[depth];
    const ways = this.group.requests[request];
    const before = taken.length;
    for (let way = 0; way < ways.length; way++) {
      const cost = spent + this.priceOf(ways[way]);
      if (cost + this.leastFrom[depth + 1] >= this.value - ROUNDING) continue;
      if (--this.stepsLeft < 0) return;
      this.chosen[request] = way;
      for (const section of ways[way]) taken.push(section);
      this.choose(depth + 1, cost);
      taken.length = before;
    }
  }

  private priceOf(way: number[]): number {
    const { prices, group } = this;
    return prices.within(group.course, way) + prices.between(group.course, way, this.taken);
  }
}

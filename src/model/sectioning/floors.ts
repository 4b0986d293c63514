// The least that one student could pay if seats were no limit. Seats only take choices away, so no sectioning does better.
import { mostTakenTogether } from '../common/independent-set.js';
import type { ClashPrices } from './clash-prices.js';
import type { Group } from './enrolment.js';

export interface Floor {
  value: number;
  /** Whether some schedule costs just that. */
  isReached: boolean;
  /** The cheapest schedule that was met. */
  ways?: number[];
}

const MOST_STEPS = 20_000;
const MOST_STEPS_IN_HASTE = 1000;
const MOST_WAYS_IN_HASTE = 40;
/** With many options to lose, a search for the most that fit does better. */
const MOST_STEPS_ON_LOSSES = 300;
const ROUNDING = 1e-9;

/** `known` is a schedule to beat, with its value. In haste it gives up sooner, with a lower floor. */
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

/** A clash costs as much as a lost option, and dropping one of its two ends it. So some best schedule has no clash. */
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

/** Branch and bound. The requests with the fewest ways go first, and each that is left will cost at least its cheapest way beside the sure disciplines. */
class ScheduleSearch {
  private readonly order: number[];
  /** From each place in the order on. */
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

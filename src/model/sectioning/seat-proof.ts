// Exact sectioning of a few groups that compete for seats. A Lagrangian relaxation of the seat
// limits gives a lower bound, and branch and bound closes the remaining gap.
import { range, sum } from '../common/collections.js';
import type { ClashPrices } from './clash-prices.js';
import type { Enrolment, Group, Schedule } from './enrolment.js';

/** A schedule that a student of some group could have. */
interface Plan {
  ways: number[];
  cost: number;
  /** The plan's sections that can fill up. */
  limited: number[];
}

export interface SeatProof {
  /** A lower bound on the cost of any sectioning of these groups. */
  bound: number;
  /** The best sectioning found, if it costs less than the known one. */
  better?: Schedule[];
  steps: number;
}

const MOST_PLANS = 5000;
const ROUNDS = 150;
const ROUNDS_TO_STALL = 5;
const MOST_STEPS = 200_000;
const ROUNDING = 1e-7;

/**
 * Bounds the sectioning cost of the groups `members`, and tries to beat `known`, the cost of an
 * existing sectioning. Returns undefined if they have too many schedules to list.
 */
export function proveSeats(
  { groups: all }: Enrolment,
  members: number[],
  prices: ClashPrices,
  room: number[],
  known: number,
): SeatProof | undefined {
  const groups = members.map(member => all[member]);
  const countOf = ({ requests }: Group): number =>
    requests.reduce((count, { length }) => count * length, 1);
  const count = sum(groups.map(countOf));
  if (count > MOST_PLANS) return undefined;
  const plans = groups.map(group => plansOf(group, prices, room));
  const sizes = groups.map(({ size }) => size);
  // Where all costs are whole, a better sectioning is better by at least 1.
  const areWhole = [known, ...plans.flat().map(({ cost }) => cost)].every(Number.isInteger);
  const margin = areWhole ? 1 - ROUNDING : ROUNDING;
  const priced = priceSeats(plans, sizes, room, known, margin);
  const search = new PlanSearch(plans, sizes, [...room], priced, { known, margin });
  const better = search.best?.map(({ group, ...rest }) => ({ ...rest, group: members[group] }));
  const bound = search.steps > MOST_STEPS ? priced.bound : search.value;
  return { bound, better, steps: search.steps + count };
}

/** Lists a group's plans, keeping only the cheapest for each set of limited sections. */
function plansOf({ course, sure, requests }: Group, prices: ClashPrices, room: number[]): Plan[] {
  const cheapest = new Map<string, Plan>();
  function extend(ways: number[], taken: number[], cost: number): void {
    if (ways.length === requests.length) {
      const limited = taken.slice(sure.length).filter(section => room[section] < Infinity);
      const key = limited.join();
      if (cost < (cheapest.get(key)?.cost ?? Infinity)) cheapest.set(key, { ways, cost, limited });
      return;
    }
    for (const [at, way] of requests[ways.length].entries()) {
      const added = prices.within(course, way) + prices.between(course, way, taken);
      extend([...ways, at], [...taken, ...way], cost + added);
    }
  }
  extend([], sure, 0);
  return [...cheapest.values()];
}

interface PricedSeats {
  bound: number;
  /**
   * For each group and plan, the reduced cost: the plan's cost plus its seats' multipliers, less
   * the group's smallest such sum.
   */
  reduced: number[][];
}

/**
 * Returns a Lagrangian lower bound, with the reduced costs. For multipliers (seat prices) p ≥ 0,
 * any sectioning within the seats has
 *   cost ≥ cost + Σ p·(taken − room) = Σ over students (cost + p of their seats) − Σ p·room.
 * Each student's term is their group's minimum plus their plan's reduced cost. So for any p,
 * cost ≥ bound + Σ reduced costs. Subgradient steps look for good multipliers.
 */
function priceSeats(
  plans: Plan[][],
  sizes: number[],
  room: number[],
  known: number,
  margin: number,
): PricedSeats {
  const sections = [...new Set(plans.flat().flatMap(({ limited }) => limited))];
  const price = new Map(sections.map(section => [section, 0]));
  let best: PricedSeats = { bound: -Infinity, reduced: [] };
  let stride = 1;
  let stalled = 0;
  for (let round = 0; round < ROUNDS && best.bound <= known - margin; round++) {
    const excess = new Map(sections.map(section => [section, -room[section]]));
    let bound = -sum(sections.map(section => price.get(section)! * room[section]));
    const reduced = plans.map((own, group) => {
      const costs = own.map(
        ({ cost, limited }) => cost + sum(limited.map(section => price.get(section)!)),
      );
      const least = Math.min(...costs);
      bound += sizes[group] * least;
      for (const section of own[costs.indexOf(least)].limited)
        excess.set(section, excess.get(section)! + sizes[group]);
      return costs.map(cost => cost - least);
    });
    stalled = bound > best.bound ? 0 : stalled + 1;
    if (bound > best.bound) best = { bound, reduced };
    if (stalled > 0 && stalled % ROUNDS_TO_STALL === 0) stride /= 2;
    const pulling = sections.filter(section => excess.get(section)! > 0 || price.get(section)! > 0);
    const norm = sum(pulling.map(section => excess.get(section)! ** 2));
    if (norm === 0) break;
    for (const section of pulling) {
      const step = (stride * (known - bound) * excess.get(section)!) / norm;
      price.set(section, Math.max(0, price.get(section)! + step));
    }
  }
  return best;
}

/**
 * Branch and bound on how many students of each group take each plan, in ascending order of reduced
 * cost.
 */
class PlanSearch {
  steps = 0;
  value: number;
  best?: Schedule[];
  private readonly chosen: Schedule[] = [];
  private readonly orders: number[][];
  private readonly margin: number;

  constructor(
    private readonly plans: Plan[][],
    private readonly sizes: number[],
    private readonly spare: number[],
    private readonly priced: PricedSeats,
    { known, margin }: { known: number; margin: number },
  ) {
    this.value = known;
    this.margin = margin;
    if (priced.bound > known - margin) this.orders = [];
    else {
      this.orders = priced.reduced.map(own => range(own.length).sort((a, b) => own[a] - own[b]));
      this.fill(0, 0, sizes[0], priced.bound, 0);
    }
  }

  /**
   * Assigns the group's `left` remaining students to plans from position `next` on. Plans are
   * sorted by reduced cost, so each of those students adds at least the current plan's to the
   * bound.
   */
  private fill(group: number, next: number, left: number, bound: number, cost: number): void {
    if (left === 0) return this.goOn(group + 1, bound, cost);
    for (let at = next; at < this.orders[group].length; at++) {
      const { ways, limited, cost: each } = this.plans[group][this.orders[group][at]];
      const reduced = this.priced.reduced[group][this.orders[group][at]];
      const most = Math.min(left, ...limited.map(section => this.spare[section]));
      for (let count = most; count > 0; count--) {
        if (bound + left * reduced > this.value - this.margin || ++this.steps > MOST_STEPS) return;
        for (const section of limited) this.spare[section] -= count;
        this.chosen.push({ group, count, ways });
        this.fill(group, at + 1, left - count, bound + count * reduced, cost + count * each);
        this.chosen.pop();
        for (const section of limited) this.spare[section] += count;
      }
    }
  }

  private goOn(group: number, bound: number, cost: number): void {
    if (group < this.plans.length) return this.fill(group, 0, this.sizes[group], bound, cost);
    if (cost > this.value - this.margin) return;
    this.value = cost;
    this.best = [...this.chosen];
  }
}

import { groupBy, range, sum } from '../../model/common/collections.js';
import type { Time } from '../../model/time/week.js';
import type { Capacity, Choice, Confinement, Problem } from './problem.js';

/** A limit on the total that some disciplines use. Within a part it becomes a `Budget`. */
export interface Quota {
  members: number[];
  limit: number;
  /** For a quota on a single time: that time, and what each member uses if it meets then. */
  at?: { time: Time; amounts: Map<number, number> };
  amountOf(id: number, choice: Choice): number;
  isPriced: boolean;
}

/** Renumbers a limit's disciplines from the semester's indexes to the problem's. */
export function byClass<Limit extends Capacity | Confinement>(
  capacity: Limit,
  classOf: number[],
): Limit {
  const needsOf = groupBy(capacity.needs, ([index]) => classOf[index]);
  return {
    ...capacity,
    needs: [...needsOf].map(([id, own]) => [id, sum(own.map(([, amount]) => amount))]),
  };
}

/** Returns one quota for each time of the week. */
export function quotasOf(
  { blocks, patterns }: Problem,
  { needs, limit, closed }: Capacity,
): Quota[] {
  const amounts = new Map(needs);
  const members = [...amounts.keys()];
  return range(sum(blocks.map(block => block.length))).map(time => ({
    members,
    at: { time, amounts },
    limit: limit - closed.filter(shut => shut === time).length,
    isPriced: false,
    amountOf: (id, { pattern }) => (patterns[pattern].includes(time) ? amounts.get(id)! : 0),
  }));
}

function quotaFor({ patterns }: Problem, { needs, times, limit }: Confinement): Quota {
  const amounts = new Map(needs);
  const isWithin = (pattern: number): boolean =>
    patterns[pattern].every(time => times.includes(time));
  return {
    members: [...amounts.keys()],
    limit,
    isPriced: false,
    amountOf: (id, { pattern }) => (isWithin(pattern) ? amounts.get(id)! : 0),
  };
}

/** Returns the quotas for all of a problem's capacities and confinements. */
export function limitsOf(problem: Problem): Quota[] {
  return [
    ...problem.capacities.flatMap(capacity => quotasOf(problem, capacity)),
    ...(problem.confinements ?? []).map(confinement => quotaFor(problem, confinement)),
  ];
}

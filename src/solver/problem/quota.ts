import { groupBy, range, sum } from '../../model/common/collections.js';
import type { Time } from '../../model/time/week.js';
import type { Capacity, Choice, Confinement, Problem } from './problem.js';

/** A limit on what some disciplines of the problem use between them. Within a part, it is a budget. */
export interface Quota {
  members: number[];
  limit: number;
  /** If it counts only what meets at one time: that time, and what each member uses then. */
  at?: { time: Time; amounts: Map<number, number> };
  amountOf(id: number, choice: Choice): number;
  isPriced: boolean;
}

/** From disciplines of the semester to those of the problem. */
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

/** One for each time. */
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

/** All that a problem's capacities and confinements ask. */
export function limitsOf(problem: Problem): Quota[] {
  return [
    ...problem.capacities.flatMap(capacity => quotasOf(problem, capacity)),
    ...(problem.confinements ?? []).map(confinement => quotaFor(problem, confinement)),
  ];
}

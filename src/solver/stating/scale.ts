// The search's tolerances are absolute, and rounding in large sums would swamp them. So very large
// costs are scaled down.
import { sum } from '../../model/common/collections.js';
import type { Enrolment } from '../../model/sectioning/enrolment.js';
import type { Problem } from '../problem/problem.js';
import type { Progress } from '../problem/progress.js';

/** Sums up to this round by under a fiftieth of `TOLERANCE`, and stay far below `PROHIBITIVE`. */
const MOST_TOTAL_COST = 2 ** 23;

/**
 * Returns the unit of cost: 1, except for huge costs. It is a power of two, so division is exact.
 */
export function unitFor({ pairs, constant, constraints = [] }: Problem): number {
  const weights = constraints.map(({ weight = 0 }) => weight);
  const total = constant + sum(pairs.map(({ cost }) => cost)) + sum(weights);
  return 2 ** Math.max(0, Math.ceil(Math.log2(total / MOST_TOTAL_COST)));
}

export function inUnitsOf(unit: number, problem: Problem): Problem {
  if (unit === 1) return problem;
  return {
    ...problem,
    constant: problem.constant / unit,
    workloads: problem.workloads?.map(workload => ({
      ...workload,
      cheapest: workload.cheapest.map(price => price / unit),
    })),
    constraints: problem.constraints?.map(constraint => ({
      ...constraint,
      weight: constraint.weight && constraint.weight / unit,
    })),
    pairs: problem.pairs.map(pair => ({
      ...pair,
      cost: pair.cost / unit,
      shares: pair.shares.map(([course, share]) => [course, share / unit]),
    })),
  };
}

export function enrolmentInUnitsOf(unit: number, enrolment: Enrolment): Enrolment {
  if (unit === 1) return enrolment;
  return {
    ...enrolment,
    pairs: enrolment.pairs.map(pair => ({ ...pair, weight: pair.weight / unit })),
  };
}

export function fromUnitsOf<Found extends Progress>(unit: number, found: Found): Found {
  const { bound, best } = found;
  return { ...found, bound: bound * unit, best: best && { ...best, cost: best.cost * unit } };
}

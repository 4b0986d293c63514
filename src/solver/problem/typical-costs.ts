// The scale of a part's costs, from which temperatures and step lengths are set.
import { sum } from '../../model/common/collections.js';
import { FORBIDDEN, type Assignment, type Part } from './part.js';

/** Returns the mean of the costs that are neither zero nor forbidden, or 1 if there are none. */
export function typicalCostOf(part: Part): number {
  const prices = part.constraints.map(({ weight }) => ({ cost: weight }));
  let total = 0;
  let count = 0;
  for (const priced of [...part.links, ...part.options, prices]) {
    for (const { cost } of priced) {
      if (cost === 0 || cost === FORBIDDEN) continue;
      total += cost;
      count++;
    }
  }
  return count > 0 ? total / count : 1;
}

/**
 * Returns the mean cost of an assignment's clashes. In a good timetable this is far below the
 * typical cost, and annealing must end colder to tell those clashes apart.
 */
export function typicalCostPaid({ geometry, links }: Part, assignment: Assignment): number {
  const costs = links.flatMap((own, discipline) =>
    own
      .filter(({ other }) => geometry.clash(assignment[discipline], assignment[other]))
      .map(({ cost }) => cost),
  );
  return sum(costs) / Math.max(1, costs.length);
}

/**
 * Returns the mean of the costs, each weighted by itself. Real costs are mostly small, with a few
 * very large ones that a plain mean would hide.
 */
export function selfWeightedMeanOf(costs: number[]): number {
  return sum(costs.map(cost => cost * cost)) / (sum(costs) || 1);
}

// The usual way to score a timetable: the costs of its options, clashing pairs and constraints.
import { sum } from '../../model/common/collections.js';
import { leastPriceOf, mustHold } from './constraint.js';
import type { Evaluator } from './evaluator.js';
import {
  cheapestOptions,
  costOf,
  FORBIDDEN,
  optionAt,
  TOLERANCE,
  type Assignment,
  type Option,
  type Part,
} from './part.js';

export function pairCostsOf(part: Part): Evaluator {
  return {
    leastCost: cheapestOptions(part) + leastPriceOf(part.constraints, part.options),
    hasWholeCosts: hasWholeCosts(part),
    evaluate(assignment, { cutoff }) {
      const cost = costOf(part, assignment);
      return cost < cutoff ? withoutNeedlessMoves(part, assignment, cost) : undefined;
    },
  };
}

function hasWholeCosts({ links, options, constraints }: Part): boolean {
  const isWhole = ({ cost }: { cost: number }): boolean =>
    cost === FORBIDDEN || Number.isInteger(cost);
  return constraints.every(mustHold) && [...links, ...options].every(own => own.every(isWhole));
}

/**
 * Undoes each move from the `near` timetable that saves nothing by itself. This cannot be left to
 * tie-breaking, which a search that is cut short never reaches.
 */
function withoutNeedlessMoves(
  part: Part,
  found: Assignment,
  cost: number,
): { assignment: Assignment; cost: number } {
  const nearer = { assignment: [...found], cost };
  const priceAt = (discipline: number, option: Option): number => {
    const clashing = part.links[discipline].filter(({ other }) =>
      part.geometry.clash(option.pattern, nearer.assignment[other]),
    );
    return option.cost + sum(clashing.map(link => link.cost));
  };
  const takeBack = (discipline: number): boolean => {
    const now = optionAt(part, discipline, nearer.assignment[discipline])!;
    const before = now.moves > 0 && part.options[discipline].find(({ moves }) => moves === 0);
    if (!before || priceAt(discipline, before) > priceAt(discipline, now)) return false;
    const assignment = nearer.assignment.with(discipline, before.pattern);
    const changed = costOf(part, assignment);
    if (changed > cost + TOLERANCE / 100) return false;
    Object.assign(nearer, { assignment, cost: changed });
    return true;
  };

  let isShrinking = true;
  while (isShrinking) {
    isShrinking = false;
    for (const discipline of found.keys()) if (takeBack(discipline)) isShrinking = true;
  }
  return nearer;
}

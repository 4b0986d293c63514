// The least count within a region, by branching alone. A constraint that fails wherever its members go would take
// the integer program one solve for each of their placings; this tries them at a thousandth of the price.
import type { EffortLimit, Limited } from '../../base/effort.js';
import { cheapestOptions, restricted, type Option, type Part } from '../../problem/part.js';
import { branchesOf, narrowed } from '../branching.js';

/** No legal timetable has a count below `least`. `legal` has that count and keeps every rule within the region, if one was found. */
export interface Fewest {
  least: number;
  legal?: Map<number, Option>;
}

const EFFORT_TO_BRANCH_FOR_EACH_MEMBER = 5;

/** Undefined if the region has no timetable. */
export function fewestByBranching(
  part: Part,
  region: number[],
  effort: EffortLimit,
): Limited<Fewest | undefined> {
  const whole = narrowed(restricted(part, region));
  const open = whole ? [whole] : [];
  let fewest: Fewest | undefined;
  while (open.length > 0 && !effort.isReached) {
    const node = open.pop()!;
    const least = cheapestOptions(node);
    if (fewest && least >= fewest.least) continue;
    effort.spent += EFFORT_TO_BRANCH_FOR_EACH_MEMBER * region.length;
    if (node.options.some(({ length }) => length > 1)) {
      open.push(...branchesOf(node, new Map()).reverse());
      continue;
    }
    const legal = new Map(region.map((discipline, at) => [discipline, node.options[at][0]]));
    fewest = { least, legal };
  }
  return effort.conclude(fewest);
}

// The least count within a region, by branching alone. A constraint that fails wherever its members go would take
// the integer program one solve for each of their placings; this tries them at a thousandth of the price.
import { CUT_SHORT, type EffortLimit, type Limited } from '../../base/effort.js';
import { mayUse } from '../../base/methods.js';
import { cheapestOptions, restricted, type Option, type Part } from '../../problem/part.js';
import { searchExhaustively } from '../exhaustive.js';

/** No legal timetable has a count below `least`. `legal` has that count and keeps every rule within the region, if one was found. */
export interface Fewest {
  least: number;
  legal?: Map<number, Option>;
}

/** Undefined if the region has no timetable. */
export function fewestByBranching(
  part: Part,
  region: number[],
  effort: EffortLimit,
): Limited<Fewest | undefined> {
  if (!mayUse('feasibility-branching')) return CUT_SHORT;
  let fewest: Fewest | undefined;
  const search = searchExhaustively(
    restricted(part, region),
    node => !fewest || cheapestOptions(node) < fewest.least,
    leaf => {
      const legal = new Map(region.map((discipline, at) => [discipline, leaf.options[at][0]]));
      fewest = { least: cheapestOptions(leaf), legal };
    },
  );
  for (const spent of search) {
    effort.spent += spent;
    if (effort.isReached) break;
  }
  return effort.conclude(fewest);
}

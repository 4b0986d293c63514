// Finds a region's least count by branching alone. A constraint that fails wherever its members go
// would cost the integer program one solve for each placement. Branching tries them far faster.
import { CUT_SHORT, type EffortLimit, type Limited } from '../../base/effort.js';
import { mayUse } from '../../base/methods.js';
import { cheapestOptions, restricted, type Option, type Part } from '../../problem/part.js';
import { searchExhaustively } from '../exhaustive.js';

/**
 * `least` is a lower bound on the count. `legal`, if found, has that count and keeps every rule
 * within the region.
 */
export interface Fewest {
  least: number;
  legal?: Map<number, Option>;
}

/** Returns undefined if the region has no timetable. */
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

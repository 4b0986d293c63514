// Lays out the lessons of a day when some of them last several periods.
import { groupBy } from '../../model/common/collections.js';
import type { Band, GridEntry } from '../../report/grids.js';

/** Lessons with the same start and end, drawn one under another. */
export interface Stack {
  row: number;
  height: number;
  /** Overlapping stacks stand side by side in `lanes` columns. `lane` is this stack's column. */
  lane: number;
  lanes: number;
  entries: GridEntry[];
}

export function stacksOf({ row, entries }: Band): Stack[] {
  const endOfLane: number[] = [];
  const stacks = [...groupBy(entries, ({ hours }) => hours).values()].map(alike => {
    const { times } = alike[0];
    const start = row + times[0] - entries[0].times[0];
    const free = endOfLane.findIndex(end => end <= start);
    const lane = free >= 0 ? free : endOfLane.length;
    endOfLane[lane] = start + times.length;
    return { row: start, height: times.length, lane, entries: alike };
  });
  return stacks.map(stack => ({ ...stack, lanes: endOfLane.length }));
}

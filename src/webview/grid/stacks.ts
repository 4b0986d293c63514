// Where the lessons of a day are drawn when some of them are long.
import { groupBy } from '../../model/common/collections.js';
import type { Band, GridEntry } from '../../report/grids.js';

/** Lessons with the same start and end, one under another. */
export interface Stack {
  row: number;
  height: number;
  /** Stacks that overlap stand side by side: this is in one of so many lanes. */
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

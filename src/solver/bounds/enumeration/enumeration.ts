// Tries every timetable that the relaxation leaves possible below some cost.
import { CUT_SHORT, type EffortLimit, type Limited } from '../../base/effort.js';
import type { Task } from '../../base/task.js';
import { Completion, type Collector } from './completion.js';
import { Elements } from './elements.js';
import { partitionAll } from './partitions.js';
import { listElementSets } from './element-sets.js';
import type { Relaxed } from '../columns/relaxation.js';

export class Enumeration {
  private readonly elements: Elements;
  private readonly completion: Completion;
  private readonly completed = new Set<string>();

  /** The collector's cutoff must never rise. */
  constructor(
    private readonly relaxed: Relaxed,
    private readonly collector: Collector,
    private readonly effort: EffortLimit,
  ) {
    this.elements = new Elements(relaxed.decomposition);
    this.completion = new Completion(relaxed.decomposition.part, collector);
  }

  /**
   * Offers the collector every timetable below both `reach` and its cutoff, and gives back `reach`.
   * Such a timetable has reduced costs that add up to less than the slack above the bound. Within
   * a family, each set but the dearest is then below half of that, and the dearest need not be listed.
   */
  *below(reach: number): Task<Limited<number>> {
    const { relaxed, elements, collector, effort } = this;
    const slack = (): number => Math.min(reach, collector.cutoff) - relaxed.bound;
    const families = yield* listElementSets(relaxed, elements, slack() / 2, effort);
    if (families === CUT_SHORT) return CUT_SHORT;
    yield* partitionAll(families, {
      elementCount: elements.count,
      effort,
      slack,
      found: sets => this.complete(sets),
    });
    return effort.conclude(reach);
  }

  /** Many partitions group the whole blocks alike, and differ only in what completion tries anyway. */
  private complete(sets: number[][]): void {
    const groups = sets
      .map(set => set.flatMap(element => this.elements.filling[element] ?? []))
      .filter(group => group.length > 0);
    this.effort.spent += 5;
    const key = groups.map(String).sort().join(' ');
    if (this.completed.has(key)) return;
    this.completed.add(key);
    this.completion.complete(groups, this.effort);
  }
}

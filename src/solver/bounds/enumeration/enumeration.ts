// Enumerates the timetables below some cost, pruning by the relaxation's reduced costs.
import { CUT_SHORT, type EffortLimit, type Limited } from '../../base/effort.js';
import type { Task } from '../../base/task.js';
import { ENUMERATION } from '../../parameters/bounds.js';
import { Completion, type Collector } from './completion.js';
import { Elements } from './elements.js';
import { partitionAll } from './partitions.js';
import { enumerateElementSets } from './element-sets.js';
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
   * Offers the collector every timetable below both `limit` and its cutoff, and returns `limit`.
   * The reduced costs of such a timetable add up to less than the slack above the lower bound. So
   * each set of a family but the costliest is below half the slack, and only those are enumerated.
   */
  *below(limit: number): Task<Limited<number>> {
    const { relaxed, elements, collector, effort } = this;
    const slack = (): number => Math.min(limit, collector.cutoff) - relaxed.bound;
    const families = yield* enumerateElementSets(relaxed, elements, slack() / 2, effort);
    if (families === CUT_SHORT) return CUT_SHORT;
    yield* partitionAll(families, {
      elementCount: elements.count,
      effort,
      slack,
      found: sets => this.complete(sets),
    });
    return effort.conclude(limit);
  }

  /**
   * Completes each grouping once. Many partitions have the same groups, and differ only in
   * disciplines that completion places anyway.
   */
  private complete(sets: number[][]): void {
    const groups = sets
      .map(set => set.flatMap(element => this.elements.filling[element] ?? []))
      .filter(group => group.length > 0);
    this.effort.spent += ENUMERATION.effortPerPartition;
    const key = groups.map(String).sort().join(' ');
    if (this.completed.has(key)) return;
    this.completed.add(key);
    this.completion.complete(groups, this.effort);
  }
}

// Tries every timetable that the relaxation leaves possible below some cost.
import type { EffortLimit, Task } from '../base/task.js';
import { Completion, type Collector } from './completion.js';
import { Elements } from './elements.js';
import { coverAll } from './partitions.js';
import { listPatterns } from './patterns.js';
import type { Relaxed } from './relaxation.js';

export class Listing {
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

  /** Offers the collector every timetable below both `reach` and its cutoff, unless the effort is used up. */
  *below(reach: number): Task {
    const { relaxed, elements, collector, effort, completed } = this;
    const slack = (): number => Math.min(reach, collector.cutoff) - relaxed.bound;
    const families = yield* listPatterns(relaxed, elements, slack() / 2, effort);
    yield* coverAll(families, {
      elementCount: elements.count,
      effort,
      slack,
      found: patterns => {
        const groups = patterns
          .map(pattern => pattern.flatMap(element => elements.filling[element] ?? []))
          .filter(group => group.length > 0);
        effort.spent += 5;
        if (completed.size < completed.add(groups.map(String).sort().join(' ')).size)
          this.completion.complete(groups, effort);
      },
    });
  }
}

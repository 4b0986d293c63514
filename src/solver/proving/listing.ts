// Tries every timetable that the relaxation leaves possible below some cost.
import { Completion, type Collector } from './completion.js';
import { listCores } from './patterns.js';
import { coverAll } from './partitions.js';
import type { Relaxed } from './relaxation.js';
import { Roles } from './elements.js';
import type { Allowance, Task } from '../base/task.js';

export class Listing {
  private readonly roles: Roles;
  private readonly completion: Completion;
  private readonly completed = new Set<string>();

  /** The collector's cutoff must never rise. */
  constructor(
    private readonly relaxed: Relaxed,
    private readonly collector: Collector,
    private readonly allowance: Allowance,
  ) {
    this.roles = new Roles(relaxed.decomposition);
    this.completion = new Completion(relaxed.decomposition.part, collector);
  }

  /** Offers the collector every timetable below both `reach` and its cutoff, unless the allowance is used up. */
  *below(reach: number): Task {
    const { relaxed, roles, collector, allowance, completed } = this;
    const slack = (): number => Math.min(reach, collector.cutoff) - relaxed.bound;
    const families = yield* listCores(relaxed, roles, slack() / 2, allowance);
    yield* coverAll(families, {
      roleCount: roles.count,
      allowance,
      slack,
      found: cores => {
        const groups = cores
          .map(core => core.flatMap(role => roles.filling[role] ?? []))
          .filter(group => group.length > 0);
        allowance.spent += 5;
        if (completed.size < completed.add(groups.map(String).sort().join(' ')).size)
          this.completion.complete(groups, allowance);
      },
    });
  }
}

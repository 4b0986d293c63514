// The rules that forbid two disciplines to clash. Such a pair is a conflict, and the two are
// rivals. Lower bounds treat a conflict as an infinite cost.
import { conflictsOf } from '../../model/checking/conflicts.js';
import { Geometry } from '../problem/geometry.js';
import { FORBIDDEN, type Assignment, type Part } from '../problem/part.js';
import type { SolverRule } from './rule.js';

export const rivalries: SolverRule = {
  termsOf: semester => ({ conflicts: conflictsOf(semester) }),
};

export class ConflictScore {
  readonly rivals: Int32Array[];
  private readonly geometry: Geometry;

  /** `patterns` is shared with the caller, who keeps it up to date. */
  constructor(
    part: Part,
    private readonly patterns: Assignment,
  ) {
    this.geometry = part.geometry;
    const conflicts = part.links.map(links => links.filter(({ cost }) => cost === FORBIDDEN));
    this.rivals = conflicts.map(links => Int32Array.from(links, ({ other }) => other));
  }

  /** Counts the rivals that a discipline would clash with in a pattern. */
  at(discipline: number, pattern: number): number {
    const { geometry, patterns } = this;
    const rivals = this.rivals[discipline];
    let count = 0;
    for (let at = 0; at < rivals.length; at++)
      if (geometry.clash(pattern, patterns[rivals[at]])) count++;
    return count;
  }
}

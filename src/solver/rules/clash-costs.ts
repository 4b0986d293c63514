// The cost of clashes between pairs of disciplines, as a local search reads it.
import { Geometry } from '../problem/geometry.js';
import { FORBIDDEN, type Assignment, type Part } from '../problem/part.js';

export class ClashScore {
  /** For each discipline, those that it costs something to clash with, and how much. */
  readonly partners: Int32Array[];
  readonly costs: Float64Array[];
  private readonly geometry: Geometry;

  /** `patterns` is shared with the caller, who keeps it up to date. */
  constructor(
    part: Part,
    private readonly patterns: Assignment,
  ) {
    this.geometry = part.geometry;
    const priced = part.links.map(links => links.filter(({ cost }) => cost !== FORBIDDEN));
    this.partners = priced.map(links => Int32Array.from(links, ({ other }) => other));
    this.costs = priced.map(links => Float64Array.from(links, ({ cost }) => cost));
  }

  /** Returns the change in cost if a discipline moves. `from` may be -1, for no pattern. */
  change(discipline: number, from: number, to: number): number {
    return this.geometry.changeInClashes(
      from,
      to,
      this.partners[discipline],
      this.costs[discipline],
      this.patterns,
    );
  }
}

import { Geometry } from '../problem/geometry.js';

/** What one discipline has to keep clear of, added up by week, so that each of its options is quickly priced. */
export class Surroundings {
  private count = 0;
  private readonly weeks: Int32Array;
  private readonly costs: Float64Array;
  /** For each week, its place in those two, or -1. */
  private readonly places: Int32Array;

  constructor(private readonly geometry: Geometry) {
    const { length } = geometry.weeks;
    this.weeks = new Int32Array(length);
    this.costs = new Float64Array(length);
    this.places = new Int32Array(length).fill(-1);
  }

  get size(): number {
    return this.count;
  }

  clear(): void {
    for (let at = 0; at < this.count; at++) this.places[this.weeks[at]] = -1;
    this.count = 0;
  }

  add(week: number, cost: number): void {
    const place = this.places[week];
    if (place >= 0) {
      this.costs[place] += cost;
      return;
    }
    this.places[week] = this.count;
    this.weeks[this.count] = week;
    this.costs[this.count++] = cost;
  }

  costAt(week: number): number {
    const { geometry, weeks, costs, count } = this;
    const clashes = geometry.clashesOf(week);
    let cost = 0;
    if (clashes) for (let at = 0; at < count; at++) cost += clashes[weeks[at]] * costs[at];
    else for (let at = 0; at < count; at++) if (geometry.clash(week, weeks[at])) cost += costs[at];
    return cost;
  }
}

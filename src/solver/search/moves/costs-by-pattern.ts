import { Geometry } from '../../problem/geometry.js';

/** Sums the clash costs of a discipline's neighbours by their pattern, to price options quickly. */
export class CostsByPattern {
  private count = 0;
  private readonly patterns: Int32Array;
  private readonly costs: Float64Array;
  /** For each pattern, its index in `patterns` and `costs`, or -1. */
  private readonly places: Int32Array;

  constructor(private readonly geometry: Geometry) {
    const { length } = geometry.patterns;
    this.patterns = new Int32Array(length);
    this.costs = new Float64Array(length);
    this.places = new Int32Array(length).fill(-1);
  }

  get size(): number {
    return this.count;
  }

  clear(): void {
    for (let at = 0; at < this.count; at++) this.places[this.patterns[at]] = -1;
    this.count = 0;
  }

  add(pattern: number, cost: number): void {
    const place = this.places[pattern];
    if (place >= 0) {
      this.costs[place] += cost;
      return;
    }
    this.places[pattern] = this.count;
    this.patterns[this.count] = pattern;
    this.costs[this.count++] = cost;
  }

  costAt(pattern: number): number {
    const { geometry, patterns, costs, count } = this;
    const clashes = geometry.clashesOf(pattern);
    let cost = 0;
    if (clashes) for (let at = 0; at < count; at++) cost += clashes[patterns[at]] * costs[at];
    else
      for (let at = 0; at < count; at++)
        if (geometry.clash(pattern, patterns[at])) cost += costs[at];
    return cost;
  }
}

// How many students each section may hold. Seats only say how a unit's students must spread over
// its sections: if the students do not all fit, the seats grow in proportion.
import { joinedBy, maxBy, range, sum, unique } from '../common/collections.js';
import type { Demand, Seated, Way } from './enrolment.js';
import { withLeastGrowth } from './tied-seats.js';

/**
 * Returns the seats of each section, and an assignment that seats everyone. `sizes` is by
 * discipline, and infinite where none is declared. Earlier `units` are the last to grow.
 */
export function seatAll(demands: Demand[], units: number[][], sizes: number[]): Seated {
  const seating = new Seating(demands, units, sizes);
  const scaled = [...seating.seats];
  for (const [demand, { students }] of demands.entries())
    for (let student = 0; student < students; student++)
      while (!seating.admit(demand, new Set())) seating.growFor(demand);
  const unitsOf = (demand: number): number[][] =>
    unique(demands[demand].ways.flat()).map(section => seating.unitWith[section]);
  for (const members of joinedBy(range(demands.length), unitsOf)) {
    const used = new Set(members.flatMap(unitsOf));
    const hasGrown = [...used].flat().some(section => seating.seats[section] > scaled[section]);
    if (used.size === 1 || !hasGrown) continue;
    const { seats, counts } = withLeastGrowth(
      members.map(demand => demands[demand]),
      units.filter(unit => used.has(unit)),
      sizes,
      scaled,
    );
    for (const section of [...used].flat()) seating.seats[section] = seats[section];
    for (const [at, demand] of members.entries()) seating.counts[demand] = counts[at];
  }
  return seating;
}

class Seating implements Seated {
  readonly seats: number[];
  readonly counts: number[][];
  private readonly taken: number[];
  readonly unitWith: number[][] = [];
  /** For each section, the demands and ways that include it. */
  private readonly waysWith: [demand: number, way: number][][];

  constructor(
    private readonly demands: Demand[],
    units: number[][],
    private readonly sizes: number[],
  ) {
    this.seats = [...sizes];
    this.counts = demands.map(({ ways }) => ways.map(() => 0));
    this.taken = sizes.map(() => 0);
    this.waysWith = sizes.map(() => []);
    for (const [demand, { ways }] of demands.entries())
      for (const [way, sections] of ways.entries())
        for (const section of sections) this.waysWith[section].push([demand, way]);
    for (const unit of units) {
      for (const section of unit) this.unitWith[section] = unit;
      this.scale(unit);
    }
  }

  /** Seats one more student, moving others out of the way along an augmenting path. */
  admit(demand: number, visited: Set<number>): boolean {
    const { ways } = this.demands[demand];
    const emptiest = maxBy([...ways.keys()], way => -this.fullnessOf(ways[way]));
    if (this.fullIn(ways[emptiest]).length === 0) return this.add(demand, emptiest, 1);
    return ways.some((sections, way) => {
      const full = this.fullIn(sections);
      if (full.every(section => visited.has(section))) return false;
      for (const section of full) visited.add(section);
      return this.waysWith[full[0]].some(([other, held]) => {
        const heldSections = this.demands[other].ways[held];
        const freesAll = full.every(section => heldSections.includes(section));
        if (!freesAll || this.counts[other][held] === 0) return false;
        this.add(other, held, -1);
        this.add(demand, way, 1);
        if (this.admit(other, visited)) return true;
        this.add(demand, way, -1);
        this.add(other, held, 1);
        return false;
      });
    });
  }

  /**
   * Adds seats for a demand that cannot be admitted. A unit may have enough seats in total, but not
   * in the sections offered to some course. It then grows to the next proportion that adds a seat.
   */
  growFor(demand: number): void {
    const blocked = this.demands[demand].ways.map(way => this.fullIn(way));
    for (const full of maxBy(blocked, ({ length }) => -length)) {
      const sized = this.unitWith[full].filter(section => this.sizes[section] < Infinity);
      const growthOf = (section: number): number => this.seats[section] / this.sizes[section];
      const least = Math.min(...sized.map(growthOf));
      for (const section of sized) if (growthOf(section) === least) this.seats[section]++;
    }
  }

  private scale(unit: number[]): void {
    const { sizes, seats, demands } = this;
    const wanting = new Set(
      unit.flatMap(section => this.waysWith[section].map(([demand]) => demand)),
    );
    const students = sum([...wanting].map(demand => demands[demand].students));
    const total = sum(unit.map(section => sizes[section]));
    if (unit.length === 1) seats[unit[0]] = Infinity;
    else if (students > total)
      for (const section of unit) seats[section] = Math.ceil((sizes[section] * students) / total);
  }

  private fullIn(way: Way): number[] {
    return way.filter(section => this.taken[section] >= this.seats[section]);
  }

  private fullnessOf(way: Way): number {
    return Math.max(...way.map(section => this.taken[section] / this.seats[section]));
  }

  private add(demand: number, way: number, count: number): true {
    this.counts[demand][way] += count;
    for (const section of this.demands[demand].ways[way]) this.taken[section] += count;
    return true;
  }
}

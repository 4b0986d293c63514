// What it costs a student to take two disciplines, under one timetable. Prices are looked up
// millions of times, so they are stored as matrices of small integers.

import { memoize, range } from '../common/collections.js';
import type { Times } from '../time/week.js';
import { ClashTable } from './clash-table.js';
import type { Enrolment, PricedPair, Way } from './enrolment.js';

export const COST_OF_A_LOST_OPTION = 1;

export class ClashPrices {
  /** The price of a lost option. A search may raise it temporarily. */
  ofALostOption = COST_OF_A_LOST_OPTION;
  /** The number of disciplines, plus one for a dummy that means "no discipline". */
  readonly size: number;
  /**
   * For each pair of disciplines, an index into a course's `weights`; 0 if the pair has no price.
   */
  readonly kinds: Uint16Array;
  /** For each course, the price of each kind. */
  readonly weights: Float64Array[];
  /** Whether every priced pair clashes at any time that it shares, regardless of teaching weeks. */
  readonly holdAllTerm: boolean;
  private readonly table: ClashTable;
  /** The few pairs that can clash only at certain times, by their index in `kinds`. */
  private readonly atRisk = new Map<number, Times>();

  constructor({ seats, pairs, courses, scales }: Enrolment) {
    this.size = seats.length + 1;
    this.kinds = new Uint16Array(this.size ** 2);
    this.table = new ClashTable(this.size);

    const examples: PricedPair[] = [];
    const kindsOfCourse = memoize<number | undefined, Map<number, number>>(() => new Map());
    for (const pair of pairs) {
      const known = kindsOfCourse(pair.course);
      if (!known.has(pair.weight)) known.set(pair.weight, examples.push(pair));
      for (const place of [pair.a * this.size + pair.b, pair.b * this.size + pair.a]) {
        this.kinds[place] = known.get(pair.weight)!;
        if (pair.atRisk) this.atRisk.set(place, pair.atRisk);
      }
    }
    this.holdAllTerm = this.atRisk.size === 0;
    this.weights = range(courses).map(paying =>
      Float64Array.of(
        0,
        ...examples.map(({ weight, course = paying }) =>
          course === paying ? weight * (scales?.[paying] ?? 1) : 0,
        ),
      ),
    );
  }

  follow(timetable: readonly Times[]): void {
    for (let discipline = 0; discipline < this.size - 1; discipline++)
      this.table.place(discipline, timetable[discipline]);
  }

  move(discipline: number, times: Times): void {
    this.table.place(discipline, times);
  }

  /**
   * Returns the cost of a section's clashes with the sections in `cells[first..end)`. Two sections
   * of one unit cost nothing.
   */
  beside(course: number, section: number, cells: Int32Array, first: number, end: number): number {
    const { patternOf, clashes, stride } = this.table;
    const { kinds } = this;
    const weights = this.weights[course];
    const ofPattern = patternOf[section] * stride;
    const ofSection = section * this.size;
    let price = 0;
    for (let cell = first; cell < end; cell++) {
      const other = cells[cell];
      // Branch-free, since a branch would be mispredicted. If the two do not clash, the index is 0,
      // where the matrix holds a 0.
      price += weights[kinds[clashes[ofPattern + patternOf[other]] * (ofSection + other)]];
    }
    if (this.holdAllTerm || price === 0) return price;
    return this.between(course, [section], Array.from(cells.subarray(first, end)));
  }

  between(course: number, some: Way, others: Way): number {
    const { patternOf, clashes, stride } = this.table;
    let price = 0;
    for (let a = 0; a < some.length; a++) {
      const row = patternOf[some[a]] * stride;
      for (let b = 0; b < others.length; b++)
        if (clashes[row + patternOf[others[b]]])
          price += this.ofMeeting(course, some[a], others[b]);
    }
    return price;
  }

  within(course: number, way: Way): number {
    if (way.length === 0) return this.ofALostOption;
    // `between` counts each pair twice.
    return way.length === 1 ? 0 : this.between(course, way, way) / 2;
  }

  /** Returns the price of two disciplines that share a time. */
  private ofMeeting(course: number, a: number, b: number): number {
    const place = a * this.size + b;
    const price = this.weights[course][this.kinds[place]];
    return this.holdAllTerm || this.isAtRisk(a, b) ? price : 0;
  }

  private isAtRisk(a: number, b: number): boolean {
    const { times } = this.table;
    const atRisk = this.atRisk.get(a * this.size + b);
    return !atRisk || atRisk.some(time => times[a].includes(time) && times[b].includes(time));
  }
}

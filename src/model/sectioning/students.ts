// A mutable sectioning, for searches. Here a slot is one request of one student (not a slot of the
// week), and its cells hold the sections of the way taken. Students, slots and cells are indexes
// into flat arrays: as objects they outgrow the processor's cache, and a search is four times
// slower.

import { groupBy, range, sum } from '../common/collections.js';
import type { ClashPrices } from './clash-prices.js';
import { roomForChoosers, type Enrolment, type Schedule, type Way } from './enrolment.js';

export type Student = number;
export type Slot = number;

export class Students {
  readonly all: Student[];
  readonly byGroup: Student[][];
  /**
   * These arrays are indexed by student. `firstSlot` and `firstCell` have one extra entry, which
   * marks the end of the last student.
   */
  readonly groupOf: Int32Array;
  readonly courseOf: Int32Array;
  readonly firstSlot: Int32Array;
  readonly firstCell: Int32Array;
  /** A student's cells before this index hold the sections taken with no choice. */
  readonly firstChosen: Int32Array;

  /** These arrays are indexed by slot. */
  readonly studentOf: Int32Array;
  readonly waysOf: Way[][] = [];
  readonly wayOf: Int32Array;
  private readonly cellOf: Int32Array;
  /** 1 if the slot has only one cell. */
  private readonly isSingle: Uint8Array;

  /**
   * The sections taken by all students. A way shorter than its request's longest is padded with
   * `none`.
   */
  readonly cells: Int32Array;
  /** For each cell, the position of its slot in the `holders` of its section. */
  private readonly places: Int32Array;

  /** For each discipline, the seats still free. `holders` has the slots that take it. */
  readonly spare: Float64Array;
  readonly holders: Slot[][];
  private readonly none: number;

  constructor(
    private readonly enrolment: Enrolment,
    private readonly prices: ClashPrices,
    start = enrolment.start,
  ) {
    const { groups } = enrolment;
    const room = roomForChoosers(enrolment);
    this.none = room.length;
    this.spare = Float64Array.from(room);
    this.holders = room.map(() => []);

    const count = sum(groups.map(({ size }) => size));
    const slots = sum(groups.map(({ size, requests }) => size * requests.length));
    const cells = sum(
      groups.map(({ size, sure, requests }) => size * (sure.length + sum(requests.map(widthOf)))),
    );
    this.all = range(count);
    this.byGroup = groups.map(() => []);
    this.groupOf = new Int32Array(count);
    this.courseOf = new Int32Array(count);
    this.firstSlot = new Int32Array(count + 1);
    this.firstCell = new Int32Array(count + 1);
    this.firstChosen = new Int32Array(count);
    this.studentOf = new Int32Array(slots);
    this.wayOf = new Int32Array(slots);
    this.cellOf = new Int32Array(slots);
    this.isSingle = new Uint8Array(slots);
    this.cells = new Int32Array(cells);
    this.places = new Int32Array(cells);

    let next = 0;
    for (const { group, count: copies, ways } of start)
      for (let copy = 0; copy < copies; copy++) this.enrol(next++, group, ways);
  }

  slotsOf(student: Student): Slot[] {
    const slots: Slot[] = [];
    for (let slot = this.firstSlot[student]; slot < this.firstSlot[student + 1]; slot++)
      slots.push(slot);
    return slots;
  }

  /** Returns the index of the student's way in each request. */
  scheduleOf(student: Student): number[] {
    return this.slotsOf(student).map(slot => this.wayOf[slot]);
  }

  heldBy(slot: Slot): Way {
    return this.waysOf[slot][this.wayOf[slot]];
  }

  /** Returns the cell in which a student has a section, or -1. */
  cellWith(student: Student, section: number): number {
    for (let cell = this.firstCell[student]; cell < this.firstCell[student + 1]; cell++)
      if (this.cells[cell] === section) return cell;
    return -1;
  }

  /** Returns what a slot's student would pay for `way`, given everything else that they take. */
  priceOf(slot: Slot, way: Way): number {
    const { prices, cells } = this;
    const student = this.studentOf[slot];
    const course = this.courseOf[student];
    if (this.isSingle[slot] && way.length === 1)
      return prices.beside(
        course,
        way[0],
        cells,
        this.firstCell[student],
        this.firstCell[student + 1],
      );

    const own = this.cellOf[slot];
    const after = own + widthOf(this.waysOf[slot]);
    let price = way.length === 1 ? 0 : prices.within(course, way);
    for (let at = 0; at < way.length; at++) {
      price += prices.beside(course, way[at], cells, this.firstCell[student], own);
      price += prices.beside(course, way[at], cells, after, this.firstCell[student + 1]);
    }
    return price;
  }

  /** Returns a student's cost, excluding clashes among the sections taken with no choice. */
  valueOf(student: Student): number {
    const { prices, cells } = this;
    const course = this.courseOf[student];
    let value = 0;
    for (let slot = this.firstSlot[student]; slot < this.firstSlot[student + 1]; slot++)
      if (cells[this.cellOf[slot]] === this.none) value += prices.within(course, []);
    for (let cell = this.firstChosen[student]; cell < this.firstCell[student + 1]; cell++)
      value += prices.beside(course, cells[cell], cells, this.firstCell[student], cell);
    return value;
  }

  get value(): number {
    let value = 0;
    for (let student = 0; student < this.all.length; student++) value += this.valueOf(student);
    return value;
  }

  /** Whether `way` has a seat for a student who gives up `held`. */
  hasRoom(way: Way, held: Way): boolean {
    for (let at = 0; at < way.length; at++)
      if (this.spare[way[at]] < 1 && !held.includes(way[at])) return false;
    return true;
  }

  /** Assigns a way to a slot, without checking the seats. */
  put(slot: Slot, way: number): void {
    if (way === this.wayOf[slot]) return;
    this.leave(slot);
    this.enter(slot, way);
  }

  /** Returns the way of every slot, for `restore`. */
  snapshot(): Int32Array {
    return this.wayOf.slice();
  }

  restore(snapshot: Int32Array): void {
    for (let slot = 0; slot < snapshot.length; slot++) this.put(slot, snapshot[slot]);
  }

  /** Assigns the given schedules, which must cover all the students of their groups. */
  follow(schedules: Schedule[]): void {
    for (const [group, own] of groupBy(schedules, schedule => schedule.group)) {
      const each = own.flatMap(({ count, ways }) => range(count).map(() => ways));
      for (const [at, student] of this.byGroup[group].entries())
        for (const [request, way] of each[at].entries())
          this.put(this.firstSlot[student] + request, way);
    }
  }

  schedules(): Schedule[] {
    return this.byGroup.flatMap((students, group) => {
      const each = students.map(student => this.scheduleOf(student));
      return [...groupBy(each, String).values()].map(alike => ({
        group,
        count: alike.length,
        ways: alike[0],
      }));
    });
  }

  private enrol(student: Student, group: number, chosen: number[]): void {
    const { course, sure, requests } = this.enrolment.groups[group];
    this.groupOf[student] = group;
    this.courseOf[student] = course;
    this.byGroup[group].push(student);
    this.cells.set(sure, this.firstCell[student]);
    let cell = this.firstCell[student] + sure.length;
    this.firstChosen[student] = cell;
    for (const [request, ways] of requests.entries()) {
      const slot = this.waysOf.push(ways) - 1;
      this.studentOf[slot] = student;
      this.cellOf[slot] = cell;
      this.isSingle[slot] = Number(widthOf(ways) === 1);
      this.enter(slot, chosen[request]);
      cell += widthOf(ways);
    }
    this.firstSlot[student + 1] = this.waysOf.length;
    this.firstCell[student + 1] = cell;
  }

  private enter(slot: Slot, way: number): void {
    const ways = this.waysOf[slot];
    const sections = ways[way];
    const first = this.cellOf[slot];
    this.wayOf[slot] = way;
    for (let at = sections.length; at < widthOf(ways); at++) this.cells[first + at] = this.none;
    for (let at = 0; at < sections.length; at++) {
      this.cells[first + at] = sections[at];
      this.spare[sections[at]]--;
      this.places[first + at] = this.holders[sections[at]].push(slot) - 1;
    }
  }

  private leave(slot: Slot): void {
    const sections = this.heldBy(slot);
    for (let at = 0; at < sections.length; at++) {
      const holders = this.holders[sections[at]];
      this.spare[sections[at]]++;
      const last = holders.pop()!;
      if (last === slot) continue;
      const place = this.places[this.cellOf[slot] + at];
      holders[place] = last;
      let cell = this.cellOf[last];
      while (this.cells[cell] !== sections[at]) cell++;
      this.places[cell] = place;
    }
  }
}

/** Returns the number of cells that a request takes. Its first way is its longest. */
function widthOf(ways: Way[]): number {
  return ways[0].length || 1;
}

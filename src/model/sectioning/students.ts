// A sectioning that a search changes. A slot is one request of one student, and its cells hold the sections of the way taken.
import { groupBy, range } from '../common/collections.js';
import type { ClashPrices } from './clash-prices.js';
import { roomForChoosers, type Enrolment, type Schedule, type Way } from './enrolment.js';

export interface Student {
  group: number;
  course: number;
  slots: Slot[];
  /** All that they take. A way shorter than the longest of its request leaves cells that hold no discipline. */
  cells: number[];
}

export interface Slot {
  student: Student;
  ways: Way[];
  way: number;
  /** Its cells are from this one to just before that. */
  firstCell: number;
  endCell: number;
  /** For each section of its way, where it stands among that section's holders. */
  places: number[];
}

export class Students {
  readonly all: Student[] = [];
  readonly byGroup: Student[][];
  /** By discipline. */
  readonly spare: Float64Array;
  /** For each section that can fill up, the slots that have it. */
  readonly holders: (Slot[] | undefined)[];
  private readonly none: number;

  constructor(
    private readonly enrolment: Enrolment,
    private readonly prices: ClashPrices,
    start = enrolment.start,
  ) {
    const room = roomForChoosers(enrolment);
    this.none = room.length;
    this.spare = Float64Array.from(room);
    this.holders = room.map(left => (left < Infinity ? [] : undefined));
    this.byGroup = enrolment.groups.map(() => []);
    for (const { group, count, ways } of start)
      for (let copy = 0; copy < count; copy++) this.enrol(group, ways);
  }

  /** What a slot's student would pay for a way of it, beside all else that they take. */
  priceOf({ student: { cells, course }, firstCell, endCell }: Slot, way: Way): number {
    const { prices } = this;
    const { kinds, size } = prices;
    const weights = prices.weights[course];
    let price = way.length === 1 ? 0 : prices.within(course, way);
    for (let at = 0; at < way.length; at++) {
      const row = way[at] * size;
      for (let cell = 0; cell < firstCell; cell++) price += weights[kinds[row + cells[cell]]];
      for (let cell = endCell; cell < cells.length; cell++)
        price += weights[kinds[row + cells[cell]]];
    }
    return price;
  }

  /** All that a student pays, but for clashes among what they take with no choice. Those come first in the cells. */
  valueOf({ cells, course, slots }: Student): number {
    const { kinds, size } = this.prices;
    const weights = this.prices.weights[course];
    let value = 0;
    for (const { ways, way } of slots)
      if (ways[way].length === 0) value += this.prices.within(course, []);
    for (let cell = slots[0]?.firstCell ?? cells.length; cell < cells.length; cell++) {
      const row = cells[cell] * size;
      for (let earlier = 0; earlier < cell; earlier++)
        value += weights[kinds[row + cells[earlier]]];
    }
    return value;
  }

  get value(): number {
    let value = 0;
    for (const student of this.all) value += this.valueOf(student);
    return value;
  }

  /** For someone who gives up `held`. */
  hasRoom(way: Way, held: Way): boolean {
    for (const section of way) if (this.spare[section] < 1 && !held.includes(section)) return false;
    return true;
  }

  /** It does not check the seats. */
  put(slot: Slot, way: number): void {
    if (way === slot.way) return;
    this.leave(slot);
    this.enter(slot, way);
  }

  /** The way of every slot, to go back to. */
  snapshot(): number[] {
    const ways: number[] = [];
    for (const { slots } of this.all) for (const { way } of slots) ways.push(way);
    return ways;
  }

  restore(snapshot: number[]): void {
    let next = 0;
    for (const { slots } of this.all) for (const slot of slots) this.put(slot, snapshot[next++]);
  }

  /** The schedules must hold all the students of their groups. */
  follow(schedules: Schedule[]): void {
    for (const [group, own] of groupBy(schedules, schedule => schedule.group)) {
      const each = own.flatMap(({ count, ways }) => range(count).map(() => ways));
      for (const [at, { slots }] of this.byGroup[group].entries())
        for (const [request, slot] of slots.entries()) this.put(slot, each[at][request]);
    }
  }

  schedules(): Schedule[] {
    return this.byGroup.flatMap((students, group) => {
      const each = students.map(({ slots }) => slots.map(({ way }) => way));
      return [...groupBy(each, String).values()].map(alike => ({
        group,
        count: alike.length,
        ways: alike[0],
      }));
    });
  }

  private enrol(group: number, chosen: number[]): void {
    const { course, sure, requests } = this.enrolment.groups[group];
    const student: Student = { group, course, slots: [], cells: [...sure] };
    for (const [request, ways] of requests.entries()) {
      const firstCell = student.cells.length;
      const endCell = firstCell + Math.max(ways[0].length, 1);
      const slot = { student, ways, way: 0, firstCell, endCell, places: [] };
      student.slots.push(slot);
      this.enter(slot, chosen[request]);
    }
    this.all.push(student);
    this.byGroup[group].push(student);
  }

  private enter(slot: Slot, way: number): void {
    const sections = slot.ways[way];
    slot.way = way;
    for (let at = 0; at < slot.endCell - slot.firstCell; at++)
      slot.student.cells[slot.firstCell + at] = at < sections.length ? sections[at] : this.none;
    for (let at = 0; at < sections.length; at++) {
      const holders = this.holders[sections[at]];
      this.spare[sections[at]]--;
      if (holders) slot.places[at] = holders.push(slot) - 1;
    }
  }

  private leave(slot: Slot): void {
    const sections = slot.ways[slot.way];
    for (let at = 0; at < sections.length; at++) {
      const holders = this.holders[sections[at]];
      this.spare[sections[at]]++;
      const last = holders?.pop();
      if (!last || last === slot) continue;
      holders![slot.places[at]] = last;
      last.places[last.ways[last.way].indexOf(sections[at])] = slot.places[at];
    }
  }
}

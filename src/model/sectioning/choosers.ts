// Tracks the students' cost incrementally, letting them choose their sections again whenever a
// class moves. Where seats are no limit and a student has few choices, each takes their best
// schedule.

import { unique, range } from '../common/collections.js';
import type { ClashPrices } from './clash-prices.js';
import { type Group, type Enrolment, type Schedule, roomForChoosers } from './enrolment.js';

/** One student, or a whole group that competes for no seat. */
interface Chooser {
  group: Group;
  groupIndex: number;
  count: number;
  /** The index of the chosen way in each request. The array is replaced, never mutated. */
  ways: number[];
  /** The cost for each of these students. */
  value: number;
  /** The number of the last update that visited this chooser. */
  stamp: number;
}

/** A student with more requests than this reconsiders only the requests that a move affects. */
const MOST_REQUESTS_CHOSEN_AFRESH = 9;
const MOST_STEPS_FOR_A_CHOOSER = 400;
const ROUNDING = 1e-9;

export class Choosers {
  /** The total cost for all the students. */
  value = 0;
  /** The number of pairs of sections priced, as a measure of effort. */
  operations = 0;
  private readonly all: Chooser[];
  /** For each discipline, the choosers who could take it. */
  private readonly concerned: Chooser[][];
  private readonly seatsLeft: number[];
  private journal: Pick<Chooser, 'ways' | 'value'>[] = [];
  private changed: Chooser[] = [];
  private updates = 0;

  /** `prices` must be set to the timetable that `schedules` were made for. */
  constructor(
    enrolment: Enrolment,
    private readonly prices: ClashPrices,
    schedules: Schedule[],
  ) {
    this.seatsLeft = roomForChoosers(enrolment);
    this.concerned = enrolment.seats.map(() => []);
    const room = [...this.seatsLeft];
    this.all = schedules.flatMap(({ group: index, count, ways }) => {
      const group = enrolment.groups[index];
      const offered = unique([...group.sure, ...group.requests.flat(2)]);
      const competes = offered.some(section => room[section] < Infinity);
      const counts =
        group.requests.length === 0 ? [] : competes ? range(count).map(() => 1) : [count];
      return counts.map(own => {
        const chooser = { group, groupIndex: index, count: own, ways, value: 0, stamp: 0 };
        for (const section of offered) this.concerned[section].push(chooser);
        return chooser;
      });
    });
    for (const chooser of this.all) {
      this.occupy(chooser, 1);
      chooser.value = this.priceOf(chooser, [], [...chooser.group.sure]);
      this.value += chooser.count * chooser.value;
    }
  }

  /**
   * Lets students choose again, once the `moved` disciplines have their new times in the prices.
   * Returns false as soon as `value` is sure to rise by more than `mostRise`; the caller must then
   * call `undo`.
   */
  follow(moved: number[], mostRise: number): boolean {
    const limit = this.value + mostRise;
    const paying: Chooser[] = [];
    const content: Chooser[] = [];
    let mostGain = 0;
    this.updates++;
    this.journal = [];
    this.changed = [];
    for (const section of moved) {
      for (const chooser of this.concerned[section] ?? []) {
        if (chooser.stamp === this.updates) continue;
        chooser.stamp = this.updates;
        (chooser.value > 0 ? paying : content).push(chooser);
        mostGain += chooser.count * chooser.value;
      }
    }
    this.operations += paying.length + content.length;
    for (const chooser of paying) {
      if (this.value - mostGain > limit) return false;
      mostGain -= chooser.count * chooser.value;
      this.chooseAgain(chooser, moved);
    }
    for (const chooser of content) {
      if (this.value > limit) return false;
      if (this.takesAny(chooser, moved)) this.chooseAgain(chooser, moved);
    }
    return this.value <= limit;
  }

  /** Reverts the last `follow`. */
  undo(): void {
    for (const [at, chooser] of this.changed.entries()) this.set(chooser, this.journal[at]);
    this.changed = [];
  }

  schedules(): Schedule[] {
    return this.all.map(({ groupIndex, count, ways }) => ({ group: groupIndex, count, ways }));
  }

  /** Splits each student's cost equally among their disciplines, and passes each share to `add`. */
  blame(add: (discipline: number, amount: number) => void): void {
    for (const { group, ways, count, value } of this.all) {
      if (value === 0) continue;
      const taken = [
        ...group.sure,
        ...ways.flatMap((way, request) => group.requests[request][way]),
      ];
      for (const section of taken) add(section, (count * value) / taken.length);
    }
    this.operations += this.all.length;
  }

  private takesAny({ group, ways }: Chooser, sections: number[]): boolean {
    for (const section of sections) {
      if (group.sure.includes(section)) return true;
      for (let request = 0; request < ways.length; request++)
        if (group.requests[request][ways[request]].includes(section)) return true;
    }
    return false;
  }

  private chooseAgain(chooser: Chooser, moved: number[]): void {
    const { group } = chooser;
    const before = { ways: chooser.ways, value: chooser.value };
    const after = { ways: chooser.ways, value: this.priceOf(chooser, [], [...group.sure]) };
    if (after.value > 0) this.improve(chooser, this.requestsToChoose(chooser, moved), after);
    if (after.ways === before.ways && after.value === before.value) return;
    this.changed.push(chooser);
    this.journal.push(before);
    this.set(chooser, after);
  }

  private requestsToChoose({ group, ways }: Chooser, moved: number[]): number[] {
    const { requests, course } = group;
    const isTouched = (request: number): boolean =>
      requests.length <= MOST_REQUESTS_CHOSEN_AFRESH ||
      requests[request].some(way => way.some(section => moved.includes(section))) ||
      this.prices.between(course, requests[request][ways[request]], moved) > 0;
    const touched: number[] = [];
    for (let request = 0; request < requests.length; request++)
      if (isTouched(request)) touched.push(request);
    return touched.sort((a, b) => requests[a].length - requests[b].length);
  }

  /**
   * Runs branch and bound over the ways of the `open` requests, storing any improvement in `best`.
   */
  private improve(chooser: Chooser, open: number[], best: Pick<Chooser, 'ways' | 'value'>): void {
    const { prices, seatsLeft } = this;
    const { course, requests, sure } = chooser.group;
    const taken = [...sure];
    const chosen = [...chooser.ways];
    let stepsLeft = MOST_STEPS_FOR_A_CHOOSER;

    const choose = (depth: number, spent: number): void => {
      if (depth === open.length)
        return void Object.assign(best, { ways: [...chosen], value: spent });
      const request = open[depth];
      const held = requests[request][chooser.ways[request]];
      const before = taken.length;
      for (let position = 0; position < requests[request].length; position++) {
        const way = requests[request][position];
        const cost = spent + prices.within(course, way) + prices.between(course, way, taken);
        this.operations += before + 1;
        if (cost >= best.value - ROUNDING) continue;
        if (way.some(section => seatsLeft[section] < 1 && !held.includes(section))) continue;
        if (--stepsLeft < 0) return;
        chosen[request] = position;
        for (const section of way) taken.push(section);
        choose(depth + 1, cost);
        taken.length = before;
      }
    };
    choose(0, this.priceOf(chooser, open, taken));
  }

  /**
   * Returns the cost of the chooser's current ways, except for the requests `leftOut`. Appends the
   * sections of those ways to `taken`.
   */
  private priceOf({ group, ways }: Chooser, leftOut: number[], taken: number[]): number {
    let price = 0;
    for (let request = 0; request < ways.length; request++) {
      if (leftOut.includes(request)) continue;
      const way = group.requests[request][ways[request]];
      price +=
        this.prices.within(group.course, way) + this.prices.between(group.course, way, taken);
      this.operations += taken.length + 1;
      for (const section of way) taken.push(section);
    }
    return price;
  }

  private set(chooser: Chooser, { ways, value }: Pick<Chooser, 'ways' | 'value'>): void {
    this.value += chooser.count * (value - chooser.value);
    chooser.value = value;
    if (ways === chooser.ways) return;
    this.occupy(chooser, -1);
    chooser.ways = ways;
    this.occupy(chooser, 1);
  }

  private occupy({ group, ways, count }: Chooser, sign: number): void {
    for (let request = 0; request < ways.length; request++)
      for (const section of group.requests[request][ways[request]])
        this.seatsLeft[section] -= sign * count;
  }
}

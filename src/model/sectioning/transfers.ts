// Random moves on a sectioning, as ejection chains: a student takes another way and, if one of its
// sections is full, a student in that section moves elsewhere in turn.
import { pick, type Random } from '../common/random.js';
import type { Slot, Students } from './students.js';

const LONGEST_CHAIN = 4;
/** How many ways with free seats an ejected student compares. */
const MOST_WAYS_PRICED = 6;
const ROUNDING = 1e-9;

export class Transfers {
  private readonly slots: Slot[] = [];
  private readonly ways: number[] = [];
  private length = 0;

  constructor(
    private readonly students: Students,
    private readonly random: Random,
  ) {}

  /** Tries one random chain, accepting it by the annealing rule. Returns the change in cost. */
  attempt(slot: Slot, temperature: number): number {
    const { random, students } = this;
    const ways = students.waysOf[slot];
    const held = students.wayOf[slot];
    const way = (held + 1 + Math.floor(random() * (ways.length - 1))) % ways.length;
    let rise = students.priceOf(slot, ways[way]) - students.priceOf(slot, ways[held]);
    let allowed = NaN;
    if (rise > ROUNDING) {
      allowed = this.allowedRise(temperature);
      if (rise > allowed) return 0;
    }

    this.length = 0;
    this.reserve(slot, way);
    let full = this.overfull();
    for (; full >= 0 && this.length < LONGEST_CHAIN; full = this.overfull()) {
      const holders = students.holders[full];
      const pushed = holders.length > 0 ? pick(random, holders) : slot;
      if (this.isInChain(pushed)) break;
      rise += this.pushOut(pushed, full);
    }
    const isAllowed = rise <= ROUNDING || rise <= (allowed || this.allowedRise(temperature));
    for (let at = 0; at < this.length; at++) this.count(this.slots[at], this.ways[at], -1);
    if (full >= 0 || !isAllowed) return 0;
    for (let at = 0; at < this.length; at++) students.put(this.slots[at], this.ways[at]);
    return rise;
  }

  /** Moves a slot to its cheapest way that has free seats. Returns the change in cost. */
  settle(slot: Slot): number {
    const { students } = this;
    const ways = students.waysOf[slot];
    const held = students.heldBy(slot);
    let best = students.wayOf[slot];
    const before = students.priceOf(slot, held);
    let least = before;
    for (let way = 0; way < ways.length && least > 0; way++) {
      const price = students.hasRoom(ways[way], held)
        ? students.priceOf(slot, ways[way])
        : Infinity;
      if (price >= least) continue;
      best = way;
      least = price;
    }
    students.put(slot, best);
    return least - before;
  }

  private allowedRise(temperature: number): number {
    return temperature > 0 ? -temperature * Math.log(1 - this.random()) : 0;
  }

  /**
   * Ejects a slot from the section `full`, to the cheapest of a few ways with free seats, or else
   * to any other way. Returns the change in the slot's cost.
   */
  private pushOut(slot: Slot, full: number): number {
    const { students } = this;
    const ways = students.waysOf[slot];
    const held = students.wayOf[slot];
    const first = Math.floor(this.random() * ways.length);
    let best = held;
    let least = Infinity;
    for (
      let step = 0, priced = 0;
      step < ways.length && priced < MOST_WAYS_PRICED && least > 0;
      step++
    ) {
      const way = (first + step) % ways.length;
      if (ways[way].includes(full)) continue;
      if (best === held) best = way;
      if (!students.hasRoom(ways[way], ways[held])) continue;
      const price = students.priceOf(slot, ways[way]);
      priced++;
      if (price >= least) continue;
      best = way;
      least = price;
    }
    this.reserve(slot, best);
    const price = least < Infinity ? least : students.priceOf(slot, ways[best]);
    return price - students.priceOf(slot, ways[held]);
  }

  private isInChain(slot: Slot): boolean {
    for (let at = 0; at < this.length; at++) if (this.slots[at] === slot) return true;
    return false;
  }

  /** Returns a section that the chain has overfilled, or -1. */
  private overfull(): number {
    for (let at = this.length - 1; at >= 0; at--)
      for (const section of this.students.waysOf[this.slots[at]][this.ways[at]])
        if (this.students.spare[section] < 0) return section;
    return -1;
  }

  private reserve(slot: Slot, way: number): void {
    this.slots[this.length] = slot;
    this.ways[this.length++] = way;
    this.count(slot, way, 1);
  }

  /**
   * Updates the free seats for one move, or reverts that if `sign` is -1. Nothing else changes
   * while a chain is being tried.
   */
  private count(slot: Slot, way: number, sign: number): void {
    const { students } = this;
    const left = students.heldBy(slot);
    const entered = students.waysOf[slot][way];
    for (let at = 0; at < left.length; at++) students.spare[left[at]] += sign;
    for (let at = 0; at < entered.length; at++) students.spare[entered[at]] -= sign;
  }
}

// Moves that free a student from a clash: taking another section, or swapping with a student in a
// full one.
import type { Random } from '../common/random.js';
import { Students, type Slot } from './students.js';

const MOST_ASKED_TO_TRADE = 8;
const ROUNDING = 1e-9;

export class Escapes {
  /** The number of prices computed, as a measure of effort. */
  operations = 0;
  private readonly slots: Slot[] = [];
  private readonly waysLeft: number[] = [];

  constructor(
    private readonly students: Students,
    private readonly random: Random,
  ) {}

  /** Makes the first move for this slot that lowers the cost. Returns the change in cost. */
  attempt(slot: Slot): number {
    const { students } = this;
    const ways = students.waysOf[slot];
    const held = students.heldBy(slot);
    const now = students.priceOf(slot, held);
    if (now === 0) return 0;

    const first = Math.floor(this.random() * ways.length);
    for (let step = 0; step < ways.length; step++) {
      const way = (first + step) % ways.length;
      this.operations++;
      const change = ways[way] === held ? 0 : students.priceOf(slot, ways[way]) - now;
      if (change > -ROUNDING) continue;
      if (students.hasRoom(ways[way], held)) {
        this.put(slot, way);
        return change;
      }
      const traded = this.trade(slot, way, change);
      if (traded < 0) return traded;
    }
    return 0;
  }

  /** Commits the moves made so far, so that `undo` no longer reverts them. */
  keep(): void {
    this.slots.length = 0;
    this.waysLeft.length = 0;
  }

  undo(): void {
    while (this.slots.length > 0) this.students.put(this.slots.pop()!, this.waysLeft.pop()!);
  }

  /**
   * Tries to swap ways with a student who holds `way`, and returns the change in cost. `ownChange`
   * is the change for this slot alone.
   */
  private trade(slot: Slot, way: number, ownChange: number): number {
    const { students } = this;
    const ways = students.waysOf[slot];
    const held = students.wayOf[slot];
    const holders = students.holders[ways[way][0]];
    const first = Math.floor(this.random() * holders.length);
    for (let step = 0; step < Math.min(holders.length, MOST_ASKED_TO_TRADE); step++) {
      const other = holders[(first + step) % holders.length];
      if (students.heldBy(other) !== ways[way]) continue;
      this.operations += 2;
      const change =
        ownChange + students.priceOf(other, ways[held]) - students.priceOf(other, ways[way]);
      if (change > -ROUNDING) continue;
      this.put(slot, way);
      this.put(other, held);
      return change;
    }
    return 0;
  }

  private put(slot: Slot, way: number): void {
    this.slots.push(slot);
    this.waysLeft.push(this.students.wayOf[slot]);
    this.students.put(slot, way);
  }
}

// A timetable on which changes are tried. It keeps its breaches, its moves, and its cost with the
// students' choices up to date.

import type { Schedule } from '../../model/sectioning/enrolment.js';
import { Choosers } from '../../model/sectioning/choosers.js';
import { ClashPrices } from '../../model/sectioning/clash-prices.js';
import { OPERATIONS_PER_EFFORT } from '../parameters/effort.js';
import { WorkingSolution } from '../search/working-solution.js';
import type { Assignment } from '../problem/part.js';
import { type NearbySetting, movesIn, isAway } from './setting.js';

/** Each change is `begin`, some calls of `place`, perhaps `price`, and perhaps `undo`. */
export class Trial {
  readonly solution: WorkingSolution;
  moves: number;
  /** The disciplines placed since `begin`, each with the pattern that it left. */
  readonly placed = new Map<number, number>();
  private readonly prices: ClashPrices;
  private readonly choosers: Choosers;
  private movesBefore = 0;
  private isPriced = false;

  constructor(
    readonly setting: NearbySetting,
    start: Assignment,
    schedules: Schedule[] = [],
  ) {
    const { part, enrolment, classOf } = setting;
    this.solution = new WorkingSolution(part, start);
    this.moves = movesIn(setting, start);
    this.prices = new ClashPrices(enrolment);
    this.prices.follow(classOf.map(id => part.geometry.patterns[start[id]]));
    this.choosers = new Choosers(enrolment, this.prices, schedules);
  }

  get patterns(): Assignment {
    return this.solution.patterns;
  }

  /** The cost, including the penalty. */
  get cost(): number {
    return this.setting.constant + this.solution.cost + this.choosers.value;
  }

  /** Returns the effort since the last call. */
  takeEffort(): number {
    const operations = this.solution.operations + this.choosers.operations;
    this.solution.operations = 0;
    this.choosers.operations = 0;
    return operations / OPERATIONS_PER_EFFORT.nearbySearch;
  }

  begin(): void {
    this.solution.begin();
    this.placed.clear();
    this.movesBefore = this.moves;
    this.isPriced = false;
  }

  /** Places a discipline, at most once in each change. */
  place(id: number, pattern: number): void {
    const { setting } = this;
    const old = this.patterns[id];
    this.placed.set(id, old);
    this.moves +=
      setting.sizes[id] * (Number(isAway(setting, id, pattern)) - Number(isAway(setting, id, old)));
    this.solution.place(id, pattern);
  }

  /**
   * Lets the students choose again. Returns false if the cost is then above `limit`, in which case
   * the caller must undo the change.
   */
  price(limit = Infinity): boolean {
    this.isPriced = true;
    return this.choosers.follow(this.tellPrices(), limit - this.cost);
  }

  undo(): void {
    this.solution.undo();
    this.moves = this.movesBefore;
    if (!this.isPriced) return;
    this.choosers.undo();
    this.tellPrices();
  }

  schedules(): Schedule[] {
    return this.choosers.schedules();
  }

  /** Returns, for each discipline, roughly the cost of the clashes that it is in. */
  blame(): number[] {
    const { solution, setting } = this;
    const amounts = this.patterns.map((pattern, id) => solution.clashCost(id, pattern));
    this.choosers.blame((index, amount) => {
      amounts[setting.classOf[index]] += amount;
    });
    return amounts;
  }

  /** Updates the clash prices, and returns the disciplines of the semester that moved. */
  private tellPrices(): number[] {
    const { members, part, enrolment } = this.setting;
    const moved: number[] = [];
    for (const id of this.placed.keys()) {
      for (const index of members[id]) {
        if (index >= enrolment.seats.length) continue;
        this.prices.move(index, part.geometry.patterns[this.patterns[id]]);
        moved.push(index);
      }
    }
    return moved;
  }
}

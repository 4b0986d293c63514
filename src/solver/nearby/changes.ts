// Random changes near the reference: one class moves, those in its way make room, and if that is
// too many moves, others go back.

import { indexBy } from '../../model/common/collections.js';
import { pick, type Random } from '../../model/common/random.js';
import { mustHold } from '../problem/constraint.js';
import type { Trial } from './trial.js';

const LONGEST_CHAIN = 6;
const PATTERNS_TRIED = 8;
/** Where each way to choose the first class ends, on a scale of chance from 0 to 1. The rest is any class. */
const [BY_BLAME, ONE_THAT_MOVED] = [0.45, 0.8];
const CHANCE_OF_GOING_HOME = 0.5;
const CHANCE_OF_A_SWAP = 0.6;
/** Of swapping with a class that is not in the way, but shares students or a rule. */
const CHANCE_OF_A_FREE_SWAP = 0.15;

export class EjectionChains {
  private readonly movable: number[];
  /** For each discipline, the others in its constraints that must hold. */
  private readonly bound: number[][];
  /** Running totals of the blame, beside `movable`. */
  private blameUpTo: number[] = [];

  constructor(
    private readonly trial: Trial,
    private readonly random: Random,
  ) {
    const { part, members, nearby } = trial.setting;
    // A suggestion moves no lesson to another room unless its class moves.
    const mayLead = (id: number): boolean => members[id].length > 0 || nearby.rival !== undefined;
    this.movable = part.ids.filter(id => part.options[id].length > 1 && mayLead(id));
    const constraintsOn = indexBy(part.constraints.filter(mustHold), own => own.members);
    this.bound = part.ids.map(id =>
      (constraintsOn.get(id) ?? [])
        .flatMap(own => own.members)
        .filter(other => other !== id && members[other].length > 0),
    );
  }

  get areNone(): boolean {
    return this.movable.length === 0;
  }

  /** Call it now and then, as the timetable changes. */
  refreshBlame(): void {
    const amounts = this.trial.blame();
    let total = 0;
    this.blameUpTo = this.movable.map(id => (total += amounts[id]));
  }

  /** False if what it began cannot be made as legal as before, within the moves allowed. */
  make(mostMoves: number): boolean {
    const { trial, random } = this;
    const { solution, setting } = trial;
    const { breaches } = solution;
    trial.begin();
    const kind = random();
    const away = kind >= BY_BLAME && kind < ONE_THAT_MOVED ? this.anyAway() : undefined;
    const first = away ?? (kind < BY_BLAME ? this.blamed() : pick(random, this.movable));
    const goesHome = away !== undefined && random() < CHANCE_OF_GOING_HOME;
    const pattern = goesHome ? setting.home[first] : this.freePattern(first, 2);
    if (pattern === trial.patterns[first]) return false;
    this.put(first, pattern);
    if (random() < CHANCE_OF_A_FREE_SWAP) this.swapWith(first, pick(random, this.movable));

    for (let length = 1; length < LONGEST_CHAIN; length++) {
      if (solution.breaches > breaches) {
        if (!this.makeRoom()) return false;
      } else if (trial.moves > mostMoves) {
        const other = this.anyAway();
        if (other === undefined) return false;
        this.put(other, setting.home[other]);
      } else break;
    }
    return solution.breaches <= breaches && trial.moves <= mostMoves;
  }

  private put(id: number, pattern: number): void {
    const { trial, random } = this;
    const { sitesOf, home, part } = trial.setting;
    trial.place(id, pattern);
    for (const site of sitesOf[id]) {
      const keepsItsRoom = pattern === home[id] || random() < CHANCE_OF_GOING_HOME;
      if (!trial.placed.has(site))
        trial.place(site, keepsItsRoom ? home[site] : pick(random, part.options[site]).pattern);
    }
  }

  /** With the first class from `from` on that meets when `id` now does. */
  private swapWith(id: number, from: number): void {
    const { trial, movable } = this;
    const vacated = trial.placed.get(id)!;
    const start = movable.indexOf(from);
    for (let step = 0; step < movable.length; step++) {
      const other = movable[(start + step) % movable.length];
      const isThere = trial.patterns[other] === trial.patterns[id] && !trial.placed.has(other);
      if (isThere && trial.solution.mayTake(other, vacated)) return this.put(other, vacated);
    }
  }

  /** Moves one class that is in the way of those placed. */
  private makeRoom(): boolean {
    const { trial, random } = this;
    const { solution, setting, patterns, placed } = trial;
    const meets = (id: number) => (other: number) =>
      setting.part.geometry.clash(patterns[id], patterns[other]);
    for (const [id, vacated] of placed) {
      const rival = solution.rivals[id].find(meets(id));
      if (rival !== undefined) return this.displace(rival, vacated);
    }
    // No two rivals clash, so a rule over many is broken.
    const [id, vacated] = pick(random, [...placed]);
    const meeting = this.bound[id].filter(meets(id));
    const suspects = meeting.length > 0 && random() < CHANCE_OF_A_SWAP ? meeting : this.bound[id];
    if (suspects.length > 0) return this.displace(pick(random, suspects), vacated);
    const { size } = placed;
    this.swapWith(id, pick(random, this.movable));
    return placed.size > size;
  }

  private displace(id: number, vacated: number): boolean {
    const { trial, random } = this;
    const home = trial.setting.home[id];
    if (trial.placed.has(id)) return false;
    const goesHome = trial.patterns[id] !== home && random() < CHANCE_OF_GOING_HOME;
    const swaps = trial.solution.mayTake(id, vacated) && random() < CHANCE_OF_A_SWAP;
    const pattern = goesHome ? home : swaps ? vacated : this.freePattern(id, PATTERNS_TRIED);
    if (pattern === trial.patterns[id]) return false;
    this.put(id, pattern);
    return true;
  }

  /** The first of a few drawn that has no rival in it, or else the last. */
  private freePattern(id: number, tries: number): number {
    const { solution, setting, patterns } = this.trial;
    for (let left = tries - 1; ; left--) {
      const { pattern } = pick(this.random, setting.part.options[id]);
      if (left === 0 || (pattern !== patterns[id] && solution.conflictsAt(id, pattern) === 0))
        return pattern;
    }
  }

  private anyAway(): number | undefined {
    const { patterns, placed, setting } = this.trial;
    const away = this.movable.filter(id => patterns[id] !== setting.home[id] && !placed.has(id));
    return away.length > 0 ? pick(this.random, away) : undefined;
  }

  private blamed(): number {
    const drawn = this.random() * this.blameUpTo.at(-1)!;
    return (
      this.movable[this.blameUpTo.findIndex(total => total > drawn)] ??
      pick(this.random, this.movable)
    );
  }
}

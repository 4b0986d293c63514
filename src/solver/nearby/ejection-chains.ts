// Ejection chains near the reference: one class moves, the classes in its way are ejected, and if
// that makes too many moves, other classes return to the reference.

import { indexBy } from '../../model/common/collections.js';
import { pick, type Random } from '../../model/common/random.js';
import { EJECTION_CHAINS } from '../parameters/search.js';
import { mustHold } from '../problem/constraint.js';
import type { Trial } from './trial.js';

export class EjectionChains {
  private readonly movable: number[];
  /** For each discipline, the other members of its hard constraints. */
  private readonly constrainedWith: number[][];
  /** Cumulative sums of `Trial.blame`, indexed like `movable`. */
  private blameUpTo: number[] = [];

  constructor(
    private readonly trial: Trial,
    private readonly random: Random,
  ) {
    const { part, members, nearby } = trial.setting;
    // A suggestion moves no lesson to another room unless its class moves.
    const mayLead = (id: number): boolean => members[id].length > 0 || nearby.toBeat !== undefined;
    this.movable = part.ids.filter(id => part.options[id].length > 1 && mayLead(id));
    const constraintsOn = indexBy(part.constraints.filter(mustHold), own => own.members);
    this.constrainedWith = part.ids.map(id =>
      (constraintsOn.get(id) ?? [])
        .flatMap(own => own.members)
        .filter(other => other !== id && members[other].length > 0),
    );
  }

  get areNone(): boolean {
    return this.movable.length === 0;
  }

  /** Recomputes the costs by which the first class of a chain is drawn. */
  refreshBlame(): void {
    const amounts = this.trial.blame();
    let total = 0;
    this.blameUpTo = this.movable.map(id => (total += amounts[id]));
  }

  /** Makes one chain. Returns false if it fails, adds a breach or exceeds `mostMoves`. */
  make(mostMoves: number): boolean {
    const { trial, random } = this;
    const { solution, setting } = trial;
    const { breaches } = solution;
    trial.begin();
    const { costlyBelow, movedBelow, firstPatternTries, maxLength } = EJECTION_CHAINS;
    const kind = random();
    const away = kind >= costlyBelow && kind < movedBelow ? this.anyAway() : undefined;
    const first = away ?? (kind < costlyBelow ? this.blamed() : pick(random, this.movable));
    const goesHome = away !== undefined && random() < EJECTION_CHAINS.homeChance;
    const pattern = goesHome ? setting.home[first] : this.freePattern(first, firstPatternTries);
    if (pattern === trial.patterns[first]) return false;
    this.put(first, pattern);
    if (random() < EJECTION_CHAINS.unforcedSwapChance)
      this.swapWith(first, pick(random, this.movable));

    for (let length = 1; length < maxLength; length++) {
      if (solution.breaches > breaches) {
        if (!this.ejectOne()) return false;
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
      const keepsItsRoom = pattern === home[id] || random() < EJECTION_CHAINS.homeChance;
      if (!trial.placed.has(site))
        trial.place(site, keepsItsRoom ? home[site] : pick(random, part.options[site]).pattern);
    }
  }

  /** Moves to the pattern that `id` left the first class, from `from` on, that has its new one. */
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

  /** Ejects one class that is in the way of those placed. Returns whether one moved. */
  private ejectOne(): boolean {
    const { trial, random } = this;
    const { solution, setting, patterns, placed } = trial;
    const meets = (id: number) => (other: number) =>
      setting.part.geometry.clash(patterns[id], patterns[other]);
    for (const [id, vacated] of placed) {
      const rival = solution.rivals[id].find(meets(id));
      if (rival !== undefined) return this.displace(rival, vacated);
    }
    // No conflict is broken, so a constraint or a budget is.
    const [id, vacated] = pick(random, [...placed]);
    const meeting = this.constrainedWith[id].filter(meets(id));
    const suspects =
      meeting.length > 0 && random() < EJECTION_CHAINS.overlapChance
        ? meeting
        : this.constrainedWith[id];
    if (suspects.length > 0) return this.displace(pick(random, suspects), vacated);
    const { size } = placed;
    this.swapWith(id, pick(random, this.movable));
    return placed.size > size;
  }

  private displace(id: number, vacated: number): boolean {
    const { trial, random } = this;
    const home = trial.setting.home[id];
    if (trial.placed.has(id)) return false;
    const goesHome = trial.patterns[id] !== home && random() < EJECTION_CHAINS.homeChance;
    const swaps = trial.solution.mayTake(id, vacated) && random() < EJECTION_CHAINS.swapChance;
    const pattern = goesHome
      ? home
      : swaps
        ? vacated
        : this.freePattern(id, EJECTION_CHAINS.ejectedPatternTries);
    if (pattern === trial.patterns[id]) return false;
    this.put(id, pattern);
    return true;
  }

  /** Draws up to `tries` patterns, and returns the first new one with no conflict, or the last. */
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

// What counts against a timetable besides its cost and its moves. It is slow to count, so it is
// updated only for changes that are cheap enough to be accepted.

import { sum } from '../../model/common/collections.js';
import { NEARBY_SEARCH } from '../parameters/search.js';
import type { Assignment } from '../problem/part.js';
import { ConstraintScore } from '../rules/constraints.js';
import { Strain } from './strain.js';
import type { Trial } from './trial.js';

export class Dislikes {
  private readonly stranded: ConstraintScore;
  private readonly strain: Strain;
  private readonly patterns: Assignment;
  private avoided: number;

  constructor(private readonly trial: Trial) {
    const { setting } = trial;
    const constraints = setting.tieBreaks.map(own => ({ ...own, weight: 1 }));
    this.patterns = [...trial.patterns];
    this.stranded = new ConstraintScore({ ...setting.part, constraints }, this.patterns);
    this.strain = new Strain(setting, this.patterns);
    this.avoided = sum(this.patterns.map((pattern, id) => this.avoidedAt(id, pattern)));
  }

  get price(): number {
    const count = this.avoided + this.stranded.penalty;
    return NEARBY_SEARCH.dislikePrice * count + NEARBY_SEARCH.gapPrice * this.strain.total;
  }

  /** Estimates how far the last change could have lowered the price. */
  mostRelief(): number {
    let count = Math.min(1, this.stranded.penalty);
    for (const [id, old] of this.trial.placed) count += this.avoidedAt(id, old);
    return NEARBY_SEARCH.dislikePrice * count;
  }

  /** Updates the counts after the trial's last change, or after its undoing. */
  follow(): void {
    const { trial, patterns } = this;
    for (const id of trial.placed.keys()) {
      this.avoided += this.avoidedAt(id, trial.patterns[id]) - this.avoidedAt(id, patterns[id]);
      patterns[id] = trial.patterns[id];
      trial.solution.operations += this.stranded.move(id, patterns[id]);
      this.strain.follow(id);
    }
  }

  private avoidedAt(id: number, pattern: number): number {
    return this.trial.setting.avoided[id].get(pattern) ?? 0;
  }
}

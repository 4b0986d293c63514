// A suggestion must be reachable in small steps, which is too slow to test for every timetable. So
// a run keeps a shortlist of its cheapest timetables, which are tested when it ends.

import type { Task } from '../base/task.js';
import { SUGGESTIONS } from '../parameters/search.js';
import type { Assignment } from '../problem/part.js';
import { Best, slackAt, rankOf } from './best.js';
import { Dislikes } from './dislikes.js';
import type { NearbySetting } from './setting.js';
import { stepsTo } from './steps.js';
import type { Trial } from './trial.js';

interface Candidate {
  assignment: Assignment;
  cost: number;
  /** Decides between candidates of equal cost: lower is better. */
  rank: number;
}

export class Shortlist {
  /** The cheapest first, and one for each cost. */
  private readonly candidates: Candidate[] = [];

  constructor(
    private readonly setting: NearbySetting,
    private readonly best: Best,
  ) {}

  consider({ cost, moves, patterns, solution }: Trial, dislikes: number): void {
    const { candidates } = this;
    const { shortlistSize } = SUGGESTIONS;
    const dearest = Math.min(
      candidates[shortlistSize - 1]?.cost ?? Infinity,
      this.best.found?.cost ?? Infinity,
    );
    if (solution.breaches > 0 || cost > dearest + slackAt(cost)) return;
    const rank = rankOf(moves, dislikes);
    const equal = candidates.findIndex(other => Math.abs(other.cost - cost) <= slackAt(cost));
    if (equal >= 0 && candidates[equal].rank <= rank) return;
    if (!this.setting.roomCheck.hasRoomsFor(patterns)) return;
    candidates[equal >= 0 ? equal : candidates.length] = { assignment: [...patterns], cost, rank };
    candidates.sort((a, b) => a.cost - b.cost).splice(shortlistSize);
  }

  /**
   * Offers `best` the timetable that small steps reach towards each candidate that could beat it.
   */
  *handOver(): Task {
    for (const { assignment, cost } of this.candidates) {
      if (cost > (this.best.found?.cost ?? Infinity) + slackAt(cost)) return;
      const { trial } = stepsTo(this.setting, assignment);
      this.best.consider(trial, new Dislikes(trial).price);
      yield trial.takeEffort();
    }
  }
}

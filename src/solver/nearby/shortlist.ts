// A suggestion must be reached in short steps, which is too slow to ask of every timetable met.
// So a run lists its cheapest, and they are asked when it ends.

import type { Task } from '../base/task.js';
import type { Assignment } from '../problem/part.js';
import { Best, slackAt, rankOf } from './best.js';
import { Dislikes } from './dislikes.js';
import type { NearbySetting } from './setting.js';
import { stepsTo } from './steps.js';
import type { Trial } from './trial.js';

const MOST_LISTED = 8;

interface Candidate {
  assignment: Assignment;
  cost: number;
  /** Decides between those of one cost. */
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
    const dearest = Math.min(
      candidates[MOST_LISTED - 1]?.cost ?? Infinity,
      this.best.found?.cost ?? Infinity,
    );
    if (solution.breaches > 0 || cost > dearest + slackAt(cost)) return;
    const rank = rankOf(moves, dislikes);
    const equal = candidates.findIndex(other => Math.abs(other.cost - cost) <= slackAt(cost));
    if (equal >= 0 && candidates[equal].rank <= rank) return;
    if (!this.setting.roomCheck.hasRoomsFor(patterns)) return;
    candidates[equal >= 0 ? equal : candidates.length] = { assignment: [...patterns], cost, rank };
    candidates.sort((a, b) => a.cost - b.cost).splice(MOST_LISTED);
  }

  /** Offers as much of each as short steps reach, while it could beat the best. */
  *handOver(): Task {
    for (const { assignment, cost } of this.candidates) {
      if (cost > (this.best.found?.cost ?? Infinity) + slackAt(cost)) return;
      const { trial } = stepsTo(this.setting, assignment);
      this.best.consider(trial, new Dislikes(trial).price);
      yield trial.takeEffort();
    }
  }
}

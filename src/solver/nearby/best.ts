// The best timetable that a search near the reference has met: the cheapest, and then the least
// disliked.

import type { Schedule } from '../../model/sectioning/enrolment.js';
import { dislikeOf } from '../problem/dislikes.js';
import { type Assignment, TOLERANCE } from '../problem/part.js';
import type { NearbySetting } from './setting.js';
import { Trial } from './trial.js';

export interface Found {
  assignment: Assignment;
  cost: number;
  moves: number;
  /** The price of the avoided lessons, newly stranded sections and gaps. */
  dislikes: number;
  /** The problem's own dislike, which includes moves but not gaps. */
  dislike: number;
}

export class Best {
  found?: Found;
  /** The sectioning that gave its cost. */
  private schedules: Schedule[] = [];

  constructor(
    private readonly setting: NearbySetting,
    private readonly report: (found: Found) => void,
  ) {}

  /** Keeps the trial's timetable if it is the best so far. `dislikes` is `Dislikes.price`. */
  consider(trial: Trial, dislikes: number): void {
    const { cost, moves, patterns, solution } = trial;
    const { part, tieBreaks, roomCheck, nearby } = this.setting;
    const { found } = this;
    if (solution.breaches > 0 || moves > nearby.mostMoves) return;
    const isCheaper = !found || cost < found.cost - slackAt(cost);
    const mayBeBetter =
      found &&
      cost <= found.cost + slackAt(cost) &&
      (moves < found.moves || dislikes < found.dislikes);
    if (!isCheaper && !mayBeBetter) return;
    const dislike = dislikeOf(part, tieBreaks, patterns);
    const isBetter =
      isCheaper ||
      dislike < found.dislike ||
      (dislike === found.dislike && dislikes < found.dislikes);
    if (!isBetter || !roomCheck.hasRoomsFor(patterns)) return;
    this.found = { assignment: [...patterns], cost, moves, dislikes, dislike };
    this.schedules = trial.schedules();
    this.report(this.found);
  }

  trial(): Trial {
    return new Trial(this.setting, this.found!.assignment, this.schedules);
  }
}

/** Returns the tolerance for a cost that is a running sum, and so gathers rounding errors. */
export function slackAt(cost: number): number {
  return TOLERANCE + 1e-10 * Math.abs(cost);
}

/** Returns a sort key: fewest moves first, and then the lowest price of dislikes. */
export function rankOf(moves: number, dislikes: number): number {
  return moves + dislikes / (1 + dislikes);
}

// The best timetable that a search near the reference has met: the cheapest, and then the least disliked.

import type { Schedule } from '../../model/sectioning/enrolment.js';
import { dislikeOf } from '../problem/dislikes.js';
import { type Assignment, TOLERANCE } from '../problem/part.js';
import type { NearbySetting } from './setting.js';
import { Trial } from './trial.js';

export interface Found {
  assignment: Assignment;
  cost: number;
  moves: number;
  dislikes: number;
  /** As the problem ranks them with the moves. It knows nothing of gaps. */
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

  /** `dislikes` is the price of its avoided lessons, newly stranded sections and gaps. */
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

/** Costs are kept up by adding changes, which gathers rounding errors. */
export function slackAt(cost: number): number {
  return TOLERANCE + 1e-10 * Math.abs(cost);
}

/** The fewest moves first, and among those the least dislikes. */
export function rankOf(moves: number, dislikes: number): number {
  return moves + dislikes / (1 + dislikes);
}

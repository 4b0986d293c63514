// Scores timetables under `minimize lost`, where no student has a choice of sections.
import { sum } from '../../../model/common/collections.js';
import { leastPriceOf, type Constraint } from '../../problem/constraint.js';
import { dislikeOf } from '../../problem/dislikes.js';
import type { Solution } from '../../problem/evaluator.js';
import {
  costOf,
  FORBIDDEN,
  penaltyOf,
  settledIn,
  type Assignment,
  type Part,
} from '../../problem/part.js';
import type { RoomCheck } from '../rooms/room-check.js';
import type { Losses } from './losses.js';
import type { StudentFigure } from './student-figure.js';

export interface LostSetting {
  /** All the disciplines that can move. */
  part: Part;
  tieBreaks: Constraint[];
  losses: Losses;
  /** A legal assignment of the whole problem, which gives the patterns of the others. */
  witness: Assignment;
  roomCheck: RoomCheck;
  /** The price of the constraints whose members are all settled. */
  settledPenalty: number;
}

const EFFORT_FOR_A_COHORT = 0.5;

/** A timetable's cost is the options lost plus the penalty. */
export class LostFigure implements StudentFigure {
  readonly leastCost = 0;
  readonly leastInDoubt = Infinity;
  private effort = 0;

  constructor(readonly setting: LostSetting) {}

  evaluate(assignment: Assignment): Solution | undefined {
    const { part, tieBreaks, settledPenalty } = this.setting;
    if (costOf(part, assignment) === FORBIDDEN) return undefined;
    const cost = sum(this.lossesUnder(assignment)) + settledPenalty + penaltyOf(part, assignment);
    return { assignment, cost, dislike: dislikeOf(part, tieBreaks, assignment) };
  }

  isAcceptable(assignment: Assignment): boolean {
    return this.setting.roomCheck.hasRoomsFor(this.inProblem(assignment));
  }

  /** Placing one more discipline never lowers a loss, so the settled ones give a bound. */
  boundOf(node: Part): number {
    const penalty = this.setting.settledPenalty + leastPriceOf(node.constraints, node.options);
    return sum(this.lossesUnder(settledIn(node))) + penalty;
  }

  takeEffort(): number {
    const { effort } = this;
    this.effort = 0;
    return effort;
  }

  /** From the part's numbering to the problem's. */
  inProblem(assignment: Assignment): Assignment {
    const patterns = [...this.setting.witness];
    for (const [discipline, id] of this.setting.part.ids.entries())
      patterns[id] = assignment[discipline];
    return patterns;
  }

  /** The options that each cohort loses. */
  lossesUnder(assignment: Assignment): number[] {
    const { losses } = this.setting;
    const patterns = this.inProblem(assignment);
    this.effort += EFFORT_FOR_A_COHORT * losses.cohorts.length;
    return losses.cohorts.map((_, cohort) => losses.of(cohort, patterns));
  }
}

// Scores timetables under `minimize lost`, where no student has a choice of sections.
import { sum } from '../../../model/common/collections.js';
import { EFFORT } from '../../parameters/effort.js';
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
  /** A feasible assignment of the whole problem, which gives the settled disciplines' patterns. */
  witness: Assignment;
  roomCheck: RoomCheck;
  /** The price of the constraints whose members are all settled. */
  settledPenalty: number;
}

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

  /** Counts the settled disciplines only, since placing another never lowers a loss. */
  boundOf(node: Part): number {
    const penalty = this.setting.settledPenalty + leastPriceOf(node.constraints, node.options);
    return sum(this.lossesUnder(settledIn(node))) + penalty;
  }

  takeEffort(): number {
    const { effort } = this;
    this.effort = 0;
    return effort;
  }

  /** Extends an assignment of the part to the whole problem. */
  inProblem(assignment: Assignment): Assignment {
    const patterns = [...this.setting.witness];
    for (const [discipline, id] of this.setting.part.ids.entries())
      patterns[id] = assignment[discipline];
    return patterns;
  }

  /** Returns the options that each cohort loses. */
  lossesUnder(assignment: Assignment): number[] {
    const { losses } = this.setting;
    const patterns = this.inProblem(assignment);
    this.effort += EFFORT.perCohort * losses.cohorts.length;
    return losses.cohorts.map((_, cohort) => losses.of(cohort, patterns));
  }
}

// The best that is known under `minimize lost`.
import { maxBy, sum } from '../../model/common/collections.js';
import { mustHold, type Constraint } from '../problem/constraint.js';
import { dislikeOf } from '../problem/dislikes.js';
import {
  costOf,
  FORBIDDEN,
  penaltyOf,
  TOLERANCE,
  type Assignment,
  type Part,
} from '../problem/part.js';
import { Losses } from './objectives/losses.js';
import { RoomCheck } from './rooms/room-check.js';

/** All the dislikes together then weigh less than can be told apart in a figure. */
const LEAST_STEP_WITH_PRICES = 1e-6;

/** What stays the same throughout the search. */
export interface LostSetting {
  /** All the disciplines that can move. */
  part: Part;
  tieBreaks: Constraint[];
  losses: Losses;
  /** Legal, and for the whole problem. */
  witness: Assignment;
  roomCheck: RoomCheck;
  /** Of the constraints whose members are all settled. */
  settledPenalty: number;
}

/** Its figure is the options lost and the penalty. Its value adds the dislikes, which are so small that they only break ties. */
export class LostIncumbent {
  assignment: Assignment = [];
  value = Infinity;
  /** The bound has been raised by trying everything. */
  isExhausted = false;
  readonly valueOfDislike: number;
  figure = Infinity;

  constructor(
    readonly setting: LostSetting,
    public bound: number,
    private readonly onChange: (incumbent: LostIncumbent) => void,
  ) {
    const { part, tieBreaks, witness } = setting;
    const worstDislikes = part.options.map(
      options => maxBy(options, option => option.dislike).dislike,
    );
    const worstTieBreaks = tieBreaks.map(({ weight, members }) => weight * members.length);
    // Options are lost in whole numbers, but a price may be any fraction.
    const hasPrices = !part.constraints.every(mustHold);
    const leastStep = hasPrices ? LEAST_STEP_WITH_PRICES : 1;
    this.valueOfDislike = leastStep / (1 + sum(worstDislikes) + sum(worstTieBreaks));
    this.offer(part.ids.map(id => witness[id]));
  }

  get isProved(): boolean {
    return this.bound >= this.figure;
  }

  offer(assignment: Assignment): void {
    const { part, roomCheck } = this.setting;
    if (costOf(part, assignment) === FORBIDDEN) return;
    const { figure, value } = this.scoreOf(assignment);
    if (value >= this.value - TOLERANCE) return;
    if (!roomCheck.hasRoomsFor(this.whole(assignment))) return;
    this.assignment = [...assignment];
    this.value = value;
    this.figure = figure;
    this.onChange(this);
  }

  /** Nothing better is left. */
  exhaust(): void {
    this.bound = this.figure;
    this.isExhausted = true;
    this.onChange(this);
  }

  raiseBound(bound: number): void {
    if (bound <= this.bound) return;
    this.bound = bound;
    this.onChange(this);
  }

  scoreOf(assignment: Assignment): { figure: number; value: number } {
    const { part, tieBreaks, settledPenalty } = this.setting;
    const lost = sum(this.lossesUnder(this.whole(assignment)));
    const figure = lost + settledPenalty + penaltyOf(part, assignment);
    return { figure, value: figure + this.valueOfDislike * dislikeOf(part, tieBreaks, assignment) };
  }

  /** From the part's numbering to the problem's. */
  whole(assignment: Assignment): Assignment {
    const patterns = [...this.setting.witness];
    for (const [discipline, id] of this.setting.part.ids.entries())
      patterns[id] = assignment[discipline];
    return patterns;
  }

  /** By cohort. */
  lossesUnder(patterns: Assignment): number[] {
    const { losses } = this.setting;
    return losses.cohorts.map((_, cohort) => losses.of(cohort, patterns));
  }
}

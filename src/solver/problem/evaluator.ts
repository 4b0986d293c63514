import type { Assignment } from './part.js';

/** A feasible timetable with its score. */
export interface Solution {
  assignment: Assignment;
  /** The figure being minimised, with the penalty. */
  cost: number;
  /** Decides between solutions of equal cost. A solution without it wins no tie. */
  dislike?: number;
  /** Where students choose sections: the choices that give `cost`. */
  sectioning?: Int32Array;
}

/** What is known of the best solution so far. */
export interface ToBeat extends Omit<Solution, 'assignment'> {
  /** A cheaper solution must cost less than this. */
  cutoff: number;
}

/** Scores timetables under one figure. */
export interface Evaluator {
  /** A lower bound that takes no search. */
  readonly leastCost: number;
  /** Every timetable costs a whole number, so a bound may be rounded up. */
  readonly hasWholeCosts?: boolean;
  /** Returns undefined if the assignment breaks a rule, and may if it cannot improve on `best`. */
  evaluate(assignment: Assignment, best: ToBeat): Solution | undefined;
  /** A slow final test, such as assigning rooms. Only improvements are put to it. */
  isAcceptable?(assignment: Assignment): boolean;
}

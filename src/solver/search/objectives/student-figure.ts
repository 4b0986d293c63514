import type { Constraint } from '../../problem/constraint.js';
import type { Evaluator } from '../../problem/evaluator.js';
import type { Assignment, Part } from '../../problem/part.js';
import type { RoomCheck } from '../rooms/room-check.js';

/**
 * An objective that is counted student by student, and is not a sum over pairs. The semester is
 * then searched as one part, and ties are broken along the way.
 */
export interface StudentFigure extends Evaluator {
  readonly setting: { part: Part; tieBreaks: Constraint[]; roomCheck: RoomCheck };
  /** A lower bound on the last timetable evaluated, if its cost was an estimate. Else infinite. */
  readonly leastInDoubt: number;
  /** Whether the timetable has rooms. */
  isAcceptable(assignment: Assignment): boolean;
  /** Returns a lower bound on every timetable of `node`, which is the part with fewer options. */
  boundOf(node: Part): number;
  /** Returns the effort of the evaluations and bounds since the last call. */
  takeEffort(): number;
}

import type { Constraint } from '../../problem/constraint.js';
import type { Evaluator } from '../../problem/evaluator.js';
import type { Assignment, Part } from '../../problem/part.js';
import type { RoomCheck } from '../rooms/room-check.js';

/**
 * A figure that is counted student by student, and is no sum over pairs. The semester is then
 * searched as one part, and ties are broken along the way.
 */
export interface StudentFigure extends Evaluator {
  readonly setting: { part: Part; tieBreaks: Constraint[]; roomCheck: RoomCheck };
  /** If the last evaluation was only an estimate, the least that it could truly be. Else infinite. */
  readonly leastInDoubt: number;
  /** Whether the timetable has rooms. */
  isAcceptable(assignment: Assignment): boolean;
  /** A lower bound on every timetable of `node`, which is the part with fewer options. */
  boundOf(node: Part): number;
  /** Returns the effort of the evaluations and bounds since the last call. */
  takeEffort(): number;
}

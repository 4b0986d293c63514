// What the solves for a figure that is counted student by student have in common.
import { leastDislikeOf } from '../problem/dislikes.js';
import { Incumbent } from '../problem/incumbent.js';
import type { Assignment } from '../problem/part.js';
import { progressOf, type Progress, type WorkerRole } from '../problem/progress.js';
import type { StudentFigure } from '../search/objectives/student-figure.js';
import { leastDisliked } from './tie-break.js';

export interface Solve {
  /** A feasible assignment of the whole problem. */
  witness: Assignment;
  report: (progress: Progress) => void;
  role: WorkerRole;
}

/** Returns an incumbent that reports each improvement, and is offered the saved timetable too. */
export function reportingIncumbent(
  figure: StudentFigure,
  start: Assignment,
  { witness, report, role }: Solve,
): Incumbent {
  const { part } = figure.setting;
  const incumbent = new Incumbent(part, start, figure);
  incumbent.onChange = () => {
    const { assignment, cost, bound, foundBy, boundBy } = incumbent;
    // The first worker owns the proof, so that the result does not depend on the others' timing.
    const isProved = incumbent.isProved && role.index === 0;
    const whole = { ids: part.ids, assignment, cost, bound, isProved };
    const progress = progressOf({ settledCost: 0, witness }, [whole]);
    if (cost < Infinity) report({ ...progress, foundBy: [foundBy], boundBy: [boundBy] });
  };
  incumbent.onChange();
  incumbent.offer(leastDisliked(part));
  return incumbent;
}

export function hasTiesToBreak({ setting }: StudentFigure, { dislike }: Incumbent): boolean {
  return dislike > leastDislikeOf(setting.part, setting.tieBreaks);
}

// What is asked of the solver, and which way of solving answers it.
import type { Enrolment } from '../../model/sectioning/enrolment.js';
import type { Glpk } from '../base/glpk.js';
import { DEFAULT_LIMITS, type Limits } from '../base/limits.js';
import type { Task } from '../base/task.js';
import type { Cohort } from '../problem/cohorts.js';
import type { Assignment } from '../problem/part.js';
import type { Problem } from '../problem/problem.js';
import { ALONE, type Progress, type Rank } from '../problem/progress.js';
import { solveForCost } from './for-cost.js';
import { solveForLost } from './for-lost.js';
import { solveWithSections } from './for-sections.js';

export interface Job {
  problem: Problem;
  seed: number;
  /** With these, it minimises the options lost. */
  cohorts?: Cohort[];
  /** Where students choose sections: their choices under the figure. */
  enrolment?: Enrolment;
  /** With sections: a good timetable, which the first worker only polishes. */
  start?: Assignment;
}

export function solveJob(
  { problem, seed, cohorts, enrolment, start }: Job,
  glpk: Glpk,
  report: (progress: Progress) => void,
  limits: Limits = DEFAULT_LIMITS,
  rank: Rank = ALONE,
): Task {
  if (enrolment)
    return solveWithSections(
      { problem, enrolment, cohorts, start },
      glpk,
      seed,
      report,
      limits,
      rank,
    );
  if (cohorts) return solveForLost(problem, cohorts, glpk, seed, report, limits, rank);
  return solveForCost(problem, glpk, seed, report, limits, rank);
}

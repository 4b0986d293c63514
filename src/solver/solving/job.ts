// A worker's job, and the choice of the solve that does it.
import { seededRandom } from '../../model/common/random.js';
import type { Enrolment } from '../../model/sectioning/enrolment.js';
import type { Glpk } from '../base/glpk.js';
import { DEFAULT_THRESHOLDS, type Thresholds } from '../parameters/thresholds.js';
import type { Task } from '../base/task.js';
import { searchNearby } from '../nearby/search.js';
import { type Nearby, nearbySettingOf } from '../nearby/setting.js';
import type { Cohort } from '../problem/cohorts.js';
import type { Assignment } from '../problem/part.js';
import type { Problem } from '../problem/problem.js';
import { ALONE, type Progress, type WorkerRole } from '../problem/progress.js';
import { solveForCost } from './for-cost.js';
import { solveForLost } from './for-lost.js';
import { solveWithSections } from './for-sections.js';

export interface Job {
  problem: Problem;
  seed: number;
  /** If present, the options lost are minimised instead of cost. */
  cohorts?: Cohort[];
  /** Where students choose sections: their requests and the seats. */
  enrolment?: Enrolment;
  /** With sections: a good timetable, which the first worker only polishes. */
  start?: Assignment;
  /** If present, the worker only searches near a timetable, and proves nothing. */
  nearby?: Nearby & { effort: number };
}

/** Keeps a worker's seed from being another worker's under a nearby user seed. */
const SEEDS_APART = 1_000_003;

export function solveJob(
  { problem, seed, cohorts, enrolment, start, nearby }: Job,
  glpk: Glpk,
  report: (progress: Progress) => void,
  thresholds: Thresholds = DEFAULT_THRESHOLDS,
  role: WorkerRole = ALONE,
): Task {
  if (nearby) {
    const random = seededRandom(seed + role.index * SEEDS_APART);
    return searchNearby(nearbySettingOf(problem, nearby, enrolment), random, nearby.effort, report);
  }
  if (enrolment)
    return solveWithSections(
      { problem, enrolment, cohorts, start },
      glpk,
      seed,
      report,
      thresholds,
      role,
    );
  if (cohorts) return solveForLost(problem, cohorts, glpk, seed, report, thresholds, role);
  return solveForCost(problem, glpk, seed, report, thresholds, role);
}

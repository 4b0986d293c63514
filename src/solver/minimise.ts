// Which searches run, for each figure.
import { enrolmentToSearch, type Figure } from '../../model/costs/enrolments.js';
import { sectionerFor } from '../../model/costs/sectioned.js';
import type { Timetable } from '../../model/semester.js';
import { cohortsOf } from '../../solver/problem/cohorts.js';
import type { Assignment } from '../../solver/problem/part.js';
import { timetableOf, type Problem } from '../../solver/problem/problem.js';
import type { Progress } from '../../solver/problem/progress.js';
import type { Job } from '../../solver/solving/job.js';
import { enrolmentInUnitsOf, fromUnitsOf, inUnitsOf, unitFor } from '../../solver/stating/scale.js';
import { withWorkloads } from '../../solver/stating/workloads.js';
import { runSearch, type Outcome, type RunOptions } from '../../solver/workers/run.js';
import type { Costed } from '../load/costing.js';

/** It is of the semester's figure, but for a first search on the way to it. */
export type Searching = Progress & { figure: Figure };

interface Options extends Omit<RunOptions, 'onProgress'> {
  onProgress: (progress: Searching) => void;
}

export interface Minimised extends Outcome {
  /** With sections, one that may score better than the best does. */
  runnerUp?: { assignment: Assignment; timetable: Timetable };
}

const SHARE_OF_TIME_ON_COST = 0.8;

export function minimise(
  project: Costed,
  stated: Problem,
  seed: number,
  options: Options,
): Promise<Minimised> {
  if (project.settings.figure === 'cost') return minimiseCost(project, stated, seed, options);
  if (enrolmentToSearch(project.costs, 'lost'))
    return minimiseLostWithSections(project, stated, seed, options);
  return minimiseLost(project, { problem: stated, seed }, options);
}

async function minimiseCost(
  { semester, costs }: Costed,
  stated: Problem,
  seed: number,
  options: Options,
): Promise<Outcome> {
  const started = performance.now();
  const unit = unitFor(stated);
  const problem = inUnitsOf(unit, withWorkloads(stated, costs));
  const choices = enrolmentToSearch(costs, 'cost');
  const enrolment = choices && enrolmentInUnitsOf(unit, choices);
  const onProgress = (progress: Progress): void =>
    options.onProgress({ ...fromUnitsOf(unit, progress), figure: 'cost' });
  const outcome = await runSearch(
    { problem, enrolment, seed, semester },
    { ...options, onProgress, seconds: options.seconds - (performance.now() - started) / 1000 },
  );
  return fromUnitsOf(unit, outcome);
}

function minimiseLost({ semester, costs }: Costed, job: Job, options: Options): Promise<Outcome> {
  const cohorts = cohortsOf(job.problem, costs.groups!);
  const onProgress = (progress: Progress): void =>
    options.onProgress({ ...progress, figure: 'lost' });
  return runSearch({ ...job, semester, cohorts }, { ...options, onProgress });
}

/** A student who has dropped a code no longer pulls its class towards a better time. So the cheapest timetable is found first. */
async function minimiseLostWithSections(
  project: Costed,
  problem: Problem,
  seed: number,
  options: Options,
): Promise<Minimised> {
  const started = performance.now();
  const cheapest = await minimiseCost(project, problem, seed, {
    ...options,
    seconds: SHARE_OF_TIME_ON_COST * options.seconds,
  });
  if (cheapest.status === 'infeasible') return cheapest;

  const start = cheapest.isProvisional ? undefined : cheapest.best?.assignment;
  const runnerUp = start && { assignment: start, timetable: timetableOf(problem, start) };
  const sectioner = runnerUp && sectionerFor(project.costs, 'lost', runnerUp.timetable);
  const unsectioned = enrolmentToSearch(project.costs, 'lost')!;
  const enrolment = { ...unsectioned, start: sectioner?.students.schedules() ?? unsectioned.start };

  const before = (performance.now() - started) / 1000;
  const job = { problem, seed, enrolment, start };
  const outcome = await minimiseLost(project, job, {
    ...options,
    seconds: options.seconds - before,
  });
  const seconds = before + outcome.seconds;
  if (outcome.best)
    return { ...outcome, seconds, improvedAt: before + outcome.improvedAt!, runnerUp };
  const { ending, failure } = outcome;
  return cheapest.best
    ? { ...cheapest, status: 'feasible', bound: 0, ending, failure, seconds }
    : outcome;
}

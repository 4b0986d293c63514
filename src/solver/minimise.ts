// The solver's entry point: which searches run, for each figure.
import { enrolmentToSearch, type Figure } from '../model/costs/enrolments.js';
import { sectionerFor } from '../model/costs/sectioned.js';
import type { Timetable } from '../model/semester.js';
import { LOST_SOLVE } from './parameters/solving.js';
import { cohortsOf } from './problem/cohorts.js';
import type { Assignment } from './problem/part.js';
import { timetableOf, type Problem } from './problem/problem.js';
import type { Progress } from './problem/progress.js';
import type { Job } from './solving/job.js';
import { enrolmentInUnitsOf, fromUnitsOf, inUnitsOf, unitFor } from './stating/scale.js';
import { withWorkloads } from './stating/workloads.js';
import { runSearch, type Outcome, type RunOptions } from './workers/run.js';
import { asFarAsProved } from './problem/sampled.js';
import type { CostedSemester } from './stating/cached.js';

/** A report with its figure: the semester's, or cost during a preliminary search. */
export type Searching = Progress & { figure: Figure };

export interface Goal extends CostedSemester {
  settings: { figure: Figure };
}

interface Options extends Omit<RunOptions, 'onProgress'> {
  onProgress: (progress: Searching) => void;
}

export interface Minimised extends Outcome {
  /** With sections, a second timetable, which may prove better once both are sectioned again. */
  runnerUp?: { assignment: Assignment; timetable: Timetable };
}

/**
 * Searches in worker threads. However it ends, returns the best timetable and lower bound found.
 */
export async function minimise(
  goal: Goal,
  problem: Problem,
  seed: number,
  given: Options,
): Promise<Minimised> {
  const options = {
    ...given,
    onProgress: (progress: Searching) => given.onProgress(asFarAsProved(problem, progress)),
  };
  return asFarAsProved(problem, await searchFor(goal, problem, seed, options));
}

function searchFor(
  goal: Goal,
  problem: Problem,
  seed: number,
  options: Options,
): Promise<Minimised> {
  if (goal.settings.figure === 'cost') return minimiseCost(goal, problem, seed, options);
  if (enrolmentToSearch(goal.costs, 'lost'))
    return minimiseLostWithSections(goal, problem, seed, options);
  return minimiseLost(goal, { problem, seed }, options);
}

async function minimiseCost(
  { semester, costs }: Goal,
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

function minimiseLost({ semester, costs }: Goal, job: Job, options: Options): Promise<Outcome> {
  const cohorts = cohortsOf(job.problem, costs.groups!);
  const onProgress = (progress: Progress): void =>
    options.onProgress({ ...progress, figure: 'lost' });
  return runSearch({ ...job, semester, cohorts }, { ...options, onProgress });
}

/**
 * Minimises cost first, and then losses from that timetable. Losses alone guide the search badly,
 * since a student who has dropped a code no longer pulls its class towards a better time.
 */
async function minimiseLostWithSections(
  goal: Goal,
  problem: Problem,
  seed: number,
  options: Options,
): Promise<Minimised> {
  const started = performance.now();
  const cheapest = await minimiseCost(goal, problem, seed, {
    ...options,
    seconds: LOST_SOLVE.timeShareOnCost * options.seconds,
  });
  if (cheapest.status === 'infeasible') return cheapest;

  const start = cheapest.isProvisional ? undefined : cheapest.best?.assignment;
  const runnerUp = start && { assignment: start, timetable: timetableOf(problem, start) };
  const sectioner = runnerUp && sectionerFor(goal.costs, 'lost', runnerUp.timetable);
  const unsectioned = enrolmentToSearch(goal.costs, 'lost')!;
  const enrolment = { ...unsectioned, start: sectioner?.students.schedules() ?? unsectioned.start };

  const before = (performance.now() - started) / 1000;
  const job = { problem, seed, enrolment, start };
  const outcome = await minimiseLost(goal, job, {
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

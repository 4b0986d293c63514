import { constraintsOf, penaltyOf } from '../model/checking/constraints.js';
import { enrolmentToSearch } from '../model/costs/enrolments.js';
import { figuresOf } from '../model/costs/figures.js';
import { cohortsOf } from '../solver/problem/cohorts.js';
import { timetableOf, type Problem } from '../solver/problem/problem.js';
import type { Progress } from '../solver/problem/progress.js';
import { enrolmentInUnitsOf, fromUnitsOf, inUnitsOf, unitFor } from '../solver/stating/scale.js';
import { withWorkloads } from '../solver/stating/workloads.js';
import {
  runSearch,
  WORKER_COUNT,
  type Outcome,
  type RunOptions,
  type Search,
} from '../solver/workers/run.js';
import type { Costed } from './costing.js';

const SHARE_OF_TIME_ON_COST = 0.7;

/** Runs the search for the semester's figure. */
export async function minimise(
  project: Costed,
  stated: Problem,
  seed: number,
  options: RunOptions,
): Promise<Outcome> {
  const { semester, costs, settings } = project;
  if (settings.figure === 'cost') return minimiseCost(project, stated, seed, options);
  const enrolment = enrolmentToSearch(costs, 'lost');
  const job = {
    problem: stated,
    enrolment,
    seed,
    semester,
    cohorts: cohortsOf(stated, costs.groups!),
  };
  return enrolment ? minimiseLostWithSections(project, job, options) : runSearch(job, options);
}

async function minimiseCost(
  { semester, costs }: Costed,
  stated: Problem,
  seed: number,
  options: RunOptions,
): Promise<Outcome> {
  const unit = unitFor(stated);
  const problem = inUnitsOf(unit, withWorkloads(stated, costs));
  const choices = enrolmentToSearch(costs, 'cost');
  const enrolment = choices && enrolmentInUnitsOf(unit, choices);
  const onProgress = (progress: Progress): void =>
    options.onProgress?.(fromUnitsOf(unit, progress));
  const outcome = await runSearch(
    { problem, enrolment, seed, semester },
    { ...options, onProgress },
  );
  return fromUnitsOf(unit, outcome);
}

/** On some semesters the cheapest timetable, polished, loses less than a search for losses alone finds. So the other cores take that way. */
async function minimiseLostWithSections(
  project: Costed,
  job: Search,
  options: RunOptions,
): Promise<Outcome> {
  const unneeded = new AbortController();
  const cancel = (): void => unneeded.abort();
  options.signal?.addEventListener('abort', cancel);
  const beside = {
    workers: Math.max(1, WORKER_COUNT - 1),
    onProgress: undefined,
    signal: unneeded.signal,
  };
  const byCost = lostByWayOfCost(project, job, { ...options, ...beside });

  const outcome = await runSearch(job, { ...options, workers: 1 });
  if (outcome.ending === 'finished' || outcome.ending === 'cancelled') cancel();
  const { best, improvedAt } = await byCost;
  if (!best || best.cost >= (outcome.best?.cost ?? Infinity)) return outcome;
  return {
    ...outcome,
    best,
    improvedAt,
    status: best.cost <= outcome.bound ? 'optimal' : 'feasible',
  };
}

async function lostByWayOfCost(
  project: Costed,
  job: Search,
  options: RunOptions,
): Promise<Pick<Outcome, 'best' | 'improvedAt'>> {
  const { problem, seed } = job;
  const seconds = SHARE_OF_TIME_ON_COST * options.seconds;
  const cheapest = await minimiseCost(project, problem, seed, { ...options, seconds });
  if (!cheapest.best || cheapest.isProvisional) return {};

  const start = cheapest.best.assignment;
  const polishing = runSearch(
    { ...job, start },
    { ...options, seconds: options.seconds - cheapest.seconds },
  );
  const timetable = timetableOf(problem, start);
  const penalty = penaltyOf(constraintsOf(project.semester), timetable);
  const lost = figuresOf(project.costs, timetable).lost! + penalty;
  const { best, isProvisional, improvedAt = 0 } = await polishing;
  return best && !isProvisional && best.cost < lost
    ? { best, improvedAt: cheapest.seconds + improvedAt }
    : { best: { assignment: start, cost: lost }, improvedAt: cheapest.improvedAt };
}

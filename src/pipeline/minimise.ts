import { constraintsOf, penaltyOf } from '../model/checking/constraints.js';
import { enrolmentToSearch } from '../model/costs/enrolments.js';
import { figuresOf } from '../model/costs/figures.js';
import { cohortsOf } from '../solver/problem/cohorts.js';
import { timetableOf, type Problem } from '../solver/problem/problem.js';
import type { Progress } from '../solver/problem/progress.js';
import { enrolmentInUnitsOf, fromUnitsOf, inUnitsOf, unitFor } from '../solver/stating/scale.js';
import { runSearch, WORKER_COUNT, type Outcome, type RunOptions } from '../solver/workers/run.js';
import type { Costed } from './costing.js';

/** Runs the search for the semester's figure. */
export async function minimise(
  { semester, costs, settings }: Costed,
  stated: Problem,
  seed: number,
  options: RunOptions,
): Promise<Outcome> {
  const unit = unitFor(stated);
  const problem = inUnitsOf(unit, stated);
  const forCost = enrolmentToSearch(costs, 'cost');
  const enrolment = forCost && enrolmentInUnitsOf(unit, forCost);
  if (settings.figure === 'cost') {
    const onProgress = (progress: Progress): void =>
      options.onProgress?.(fromUnitsOf(unit, progress));
    return fromUnitsOf(
      unit,
      await runSearch({ problem, enrolment, seed, semester }, { ...options, onProgress }),
    );
  }

  // The usual solve runs beside it on another core, so that asking for `lost` never loses more than not asking.
  const unneeded = new AbortController();
  const usual = runSearch(
    { problem, enrolment, seed },
    {
      ...options,
      workers: Math.max(1, WORKER_COUNT - 1),
      onProgress: undefined,
      signal: unneeded.signal,
    },
  );
  const outcome = await runSearch(
    {
      problem: stated,
      enrolment: enrolmentToSearch(costs, 'lost'),
      seed,
      semester,
      cohorts: cohortsOf(problem, costs.groups!),
    },
    { ...options, workers: 1 },
  );
  if (outcome.ending === 'finished' || outcome.ending === 'cancelled' || options.signal?.aborted)
    unneeded.abort();
  options.signal?.addEventListener('abort', () => unneeded.abort());
  const { best } = await usual;
  if (!best) return outcome;
  const timetable = timetableOf(problem, best.assignment);
  const lost = figuresOf(costs, timetable).lost! + penaltyOf(constraintsOf(semester), timetable);
  if (lost >= (outcome.best?.cost ?? Infinity)) return outcome;
  return {
    ...outcome,
    status: lost <= outcome.bound ? 'optimal' : 'feasible',
    best: { assignment: best.assignment, cost: lost },
  };
}

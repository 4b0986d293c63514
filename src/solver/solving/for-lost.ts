// `minimize lost`. Losses are not a sum over pairs, so the relaxation does not apply. The first worker bounds them course by course.
// The second runs the usual solve, whose every timetable is tried, so that asking for `lost` loses no more than not asking. All anneal.
import { sum } from '../../model/common/collections.js';
import { Glpk } from '../base/glpk.js';
import { using } from '../base/methods.js';
import { forAtMost, interleave, type Task } from '../base/task.js';
import { toolsByPart, type ToolsFor } from '../base/tools.js';
import { leastLosses } from '../bounds/counting.js';
import { isSmallEnough, proveExhaustively } from '../bounds/exhaustive.js';
import { boundLostByCourses } from '../bounds/lost/by-courses.js';
import { DEFAULT_THRESHOLDS, type Thresholds } from '../parameters/thresholds.js';
import type { Cohort } from '../problem/cohorts.js';
import { leastPriceOf } from '../problem/constraint.js';
import type { Assignment } from '../problem/part.js';
import type { Problem } from '../problem/problem.js';
import { ALONE, type Progress, type WorkerRole } from '../problem/progress.js';
import { keepAnnealingLost } from '../search/lost-annealing.js';
import { Losses } from '../search/objectives/losses.js';
import { LostFigure } from '../search/objectives/lost.js';
import { hasTiesToBreak, reportingIncumbent } from './as-one-part.js';
import { searchForCost } from './for-cost.js';
import { afterRules, type Feasible } from './rules-first.js';

const FIRST_EFFORT_ON_COST = 300_000;
const EFFORT_ON_TIES = 1_000_000;
/** Shares of a worker's effort. */
const [TO_ANNEAL, TO_CHEAPEN, TO_BOUND, TO_TRY_EVERYTHING] = [4, 8, 8, 1];

export function* solveForLost(
  problem: Problem,
  cohorts: Cohort[],
  glpk: Glpk,
  seed: number,
  report: (progress: Progress) => void,
  thresholds: Thresholds = DEFAULT_THRESHOLDS,
  rank: WorkerRole = ALONE,
): Task {
  const toolsFor = toolsByPart(glpk, seed, thresholds);
  if (rank.index > 0) rank.onDone?.();
  yield* afterRules(problem, toolsFor, report, rank, (legal, tell, own) =>
    minimiseLost(cohorts, legal, toolsFor, tell, own),
  );
}

function* minimiseLost(
  cohorts: Cohort[],
  legal: Feasible,
  toolsFor: ToolsFor,
  report: (progress: Progress) => void,
  rank: WorkerRole,
): Task {
  const { reduction, witness, roomCheck } = legal;
  const { domains, settledPenalty, problem } = reduction;
  const part = reduction.partOf(reduction.unsettled, 'by anything');
  const { geometry, ids } = part;
  const leastPenalty = settledPenalty + leastPriceOf(part.constraints, part.options);
  const losses = new Losses(cohorts, geometry, domains);
  const tieBreaks = reduction.tieBreaksOf(ids);
  const figure = new LostFigure({ part, tieBreaks, losses, witness, roomCheck, settledPenalty });
  const inPart = (whole: Assignment): Assignment => ids.map(id => whole[id]);
  const incumbent = reportingIncumbent(figure, inPart(witness), { witness, report, rank });
  incumbent.raiseBound(sum(leastLosses(cohorts, geometry, domains)) + leastPenalty, 'counting');

  const cheapening = (): Task =>
    searchForCost(legal, toolsFor, ({ best, foundBy }) => {
      if (best) incumbent.offer(inPart(best.assignment), foundBy?.at(-1));
    });
  if (rank.index !== 1) yield* forAtMost(FIRST_EFFORT_ON_COST, cheapening());

  const { random, thresholds } = toolsFor([witness.length * rank.index]);
  const pieces = reduction
    .independentSets('by anything')
    .map(own => reduction.partOf(own, 'by anything'));
  const annealing = keepAnnealingLost(figure, incumbent, pieces, random, thresholds.annealing);
  const bounding = boundLostByCourses(
    { cohorts, geometry, domains, conflicts: problem.conflicts },
    bound => incumbent.raiseBound(bound + leastPenalty),
  );
  let isExhausted = false;
  function* exhausting(): Task {
    yield* proveExhaustively(figure, incumbent, true);
    isExhausted = incumbent.isProved;
  }

  const tasks = new Map([[using('lost-annealing', annealing), TO_ANNEAL]]);
  if (rank.index === Math.min(1, rank.count - 1)) tasks.set(cheapening(), TO_CHEAPEN);
  if (rank.index === 0) tasks.set(using('lost-by-courses', bounding), TO_BOUND);
  if (rank.index === 0 && isSmallEnough(part))
    tasks.set(using('exhaustive-search', exhausting()), TO_TRY_EVERYTHING);

  let sinceProved = 0;
  for (const effort of interleave([...tasks.keys()], [...tasks.values()], () => isExhausted)) {
    const optimum = rank.takeOptimum?.();
    if (optimum) incumbent.offer(inPart(optimum.assignment));
    if (optimum) incumbent.raiseBound(optimum.cost, incumbent.boundBy);
    if (incumbent.isProved) sinceProved += effort;
    if (sinceProved > EFFORT_ON_TIES) break;
    if (incumbent.isProved && !hasTiesToBreak(figure, incumbent)) break;
    yield effort;
  }
}

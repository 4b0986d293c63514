// `minimize lost`. Losses are not a sum over pairs, so the relaxation does not apply. The first worker bounds them course by course.
// The second runs the usual solve, whose every timetable is tried, so that asking for `lost` loses no more than not asking. All anneal.
import { sum } from '../../model/common/collections.js';
import { Glpk } from '../base/glpk.js';
import { DEFAULT_THRESHOLDS, type Thresholds } from '../parameters/thresholds.js';
import { forAtMost, interleave, type Task } from '../base/task.js';
import { toolsByPart, type ToolsFor } from '../base/tools.js';
import { Losses } from '../search/objectives/losses.js';
import { keepAnnealingLost } from '../search/lost-annealing.js';
import { LostIncumbent } from '../search/lost-incumbent.js';
import type { Cohort } from '../problem/cohorts.js';
import { leastPriceOf } from '../problem/constraint.js';
import type { Problem } from '../problem/problem.js';
import { ALONE, progressOf, type Progress, type WorkerRole } from '../problem/progress.js';
import { leastLosses } from '../bounds/counting.js';
import { boundLostByCourses } from '../bounds/lost/by-courses.js';
import { tryEverything } from '../bounds/lost-exhaustion.js';
import { searchForCost } from './for-cost.js';
import { afterRules, type Feasible } from './rules-first.js';
import { leastDisliked } from './tie-break.js';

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
  const isHelper = rank.index > 0;
  const leastPenalty = settledPenalty + leastPriceOf(part.constraints, part.options);
  const losses = new Losses(cohorts, geometry, domains);
  const incumbent = new LostIncumbent(
    { part, tieBreaks: reduction.tieBreaksOf(ids), losses, witness, roomCheck, settledPenalty },
    sum(leastLosses(cohorts, geometry, domains)) + leastPenalty,
    ({ assignment, figure, bound, isProved }) => {
      const whole = { ids, assignment, cost: figure, bound, isProved: isProved && !isHelper };
      report(progressOf({ settledCost: 0, witness }, [whole]));
    },
  );
  const offer = (best: Progress['best']): void =>
    best && incumbent.offer(ids.map(id => best.assignment[id]));
  incumbent.offer(leastDisliked(part));

  const cheapening = (): Task => searchForCost(legal, toolsFor, ({ best }) => offer(best));
  const keepsCheapening = rank.index === Math.min(1, rank.count - 1);
  if (rank.index !== 1) yield* forAtMost(FIRST_EFFORT_ON_COST, cheapening());

  const { random, thresholds } = toolsFor([witness.length * rank.index]);
  const pieces = reduction
    .independentSets('by anything')
    .map(own => reduction.partOf(own, 'by anything'));
  const tasks: [Task, number][] = [
    [keepAnnealingLost(incumbent, pieces, random, thresholds.annealing), TO_ANNEAL],
  ];
  if (keepsCheapening) tasks.push([cheapening(), TO_CHEAPEN]);
  if (!isHelper) {
    const bounding = boundLostByCourses(
      { cohorts, geometry, domains, conflicts: problem.conflicts },
      bound => incumbent.raiseBound(bound + leastPenalty),
    );
    tasks.push([bounding, TO_BOUND], [tryEverything(incumbent), TO_TRY_EVERYTHING]);
  }

  let sinceProved = 0;
  const shared = interleave(
    tasks.map(([task]) => task),
    tasks.map(([, weight]) => weight),
    () => incumbent.isExhausted,
  );
  for (const effort of shared) {
    const optimum = rank.takeOptimum?.();
    offer(optimum);
    if (optimum) incumbent.raiseBound(optimum.cost);
    if (incumbent.isProved) sinceProved += effort;
    if (sinceProved > EFFORT_ON_TIES) break;
    yield effort;
  }
}

// `minimize lost`. Losses are not a sum over pairs, so column generation does not apply. Every
// worker anneals, and the first also bounds the losses course by course. The second runs the solve
// for cost and offers each of its timetables, so the result loses no more than that solve's.
import { sum } from '../../model/common/collections.js';
import { Glpk } from '../base/glpk.js';
import { using } from '../base/methods.js';
import { forAtMost, interleave, type Task } from '../base/task.js';
import { toolsByPart, type ToolsFor } from '../base/tools.js';
import { leastLosses } from '../bounds/counting.js';
import { isSmallEnough, proveExhaustively } from '../bounds/exhaustive.js';
import { boundLostByCourses } from '../bounds/lost/by-courses.js';
import { LOST_SOLVE, TIE_BREAKING } from '../parameters/solving.js';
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

export function* solveForLost(
  problem: Problem,
  cohorts: Cohort[],
  glpk: Glpk,
  seed: number,
  report: (progress: Progress) => void,
  thresholds: Thresholds = DEFAULT_THRESHOLDS,
  role: WorkerRole = ALONE,
): Task {
  const toolsFor = toolsByPart(glpk, seed, thresholds);
  if (role.index > 0) role.onDone?.();
  yield* afterRules(problem, toolsFor, report, role, (feasible, tell, own) =>
    minimiseLost(cohorts, feasible, toolsFor, tell, own),
  );
}

function* minimiseLost(
  cohorts: Cohort[],
  feasible: Feasible,
  toolsFor: ToolsFor,
  report: (progress: Progress) => void,
  role: WorkerRole,
): Task {
  const { reduction, witness, roomCheck } = feasible;
  const { domains, settledPenalty, problem } = reduction;
  const part = reduction.partOf(reduction.unsettled, 'by anything');
  const { geometry, ids } = part;
  const leastPenalty = settledPenalty + leastPriceOf(part.constraints, part.options);
  const losses = new Losses(cohorts, geometry, domains);
  const tieBreaks = reduction.tieBreaksOf(ids);
  const figure = new LostFigure({ part, tieBreaks, losses, witness, roomCheck, settledPenalty });
  const inPart = (whole: Assignment): Assignment => ids.map(id => whole[id]);
  const incumbent = reportingIncumbent(figure, inPart(witness), { witness, report, role });
  incumbent.raiseBound(sum(leastLosses(cohorts, geometry, domains)) + leastPenalty, 'counting');

  const minimisingCost = (): Task =>
    searchForCost(feasible, toolsFor, ({ best, foundBy }) => {
      if (best) incumbent.offer(inPart(best.assignment), foundBy?.at(-1));
    });
  if (role.index !== 1) yield* forAtMost(LOST_SOLVE.firstEffortOnCost, minimisingCost());

  const { random, thresholds } = toolsFor([witness.length * role.index]);
  const components = reduction
    .independentSets('by anything')
    .map(own => reduction.partOf(own, 'by anything'));
  const annealing = keepAnnealingLost(figure, incumbent, components, random, thresholds.annealing);
  const bounding = boundLostByCourses(
    { cohorts, geometry, domains, conflicts: problem.conflicts },
    bound => incumbent.raiseBound(bound + leastPenalty),
  );
  let isExhausted = false;
  function* exhausting(): Task {
    yield* proveExhaustively(figure, incumbent, true);
    isExhausted = incumbent.isProved;
  }

  const { annealingWeight, costWeight, boundWeight, exhaustiveWeight } = LOST_SOLVE;
  const tasks = new Map<Task, number>([[using('lost-annealing', annealing), annealingWeight]]);
  if (role.index === Math.min(1, role.count - 1)) tasks.set(minimisingCost(), costWeight);
  if (role.index === 0) tasks.set(using('lost-by-courses', bounding), boundWeight);
  if (role.index === 0 && isSmallEnough(part))
    tasks.set(using('exhaustive-search', exhausting()), exhaustiveWeight);

  let sinceProved = 0;
  for (const effort of interleave([...tasks.keys()], [...tasks.values()], () => isExhausted)) {
    const optimum = role.takeOptimum?.();
    if (optimum) incumbent.offer(inPart(optimum.assignment));
    if (optimum) incumbent.raiseBound(optimum.cost, incumbent.boundBy);
    if (incumbent.isProved) sinceProved += effort;
    if (sinceProved > TIE_BREAKING.effortAfterProof) break;
    if (incumbent.isProved && !hasTiesToBreak(figure, incumbent)) break;
    yield effort;
  }
}

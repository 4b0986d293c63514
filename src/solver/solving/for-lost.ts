// `minimize lost`. Losses are not a sum over pairs, so the relaxation does not apply: it anneals from a cheap timetable,
// and only a small semester is proved, by trying everything.
import { Glpk } from '../base/glpk.js';
import { DEFAULT_LIMITS, type Limits } from '../base/limits.js';
import { forAtMost, share, type Task } from '../base/task.js';
import { toolsByPart } from '../base/tools.js';
import { Losses } from '../finding/losses.js';
import { keepAnnealingLost } from '../finding/lost-annealing.js';
import { LostIncumbent } from '../finding/lost-incumbent.js';
import type { Cohort } from '../problem/cohorts.js';
import { leastPriceOf } from '../problem/constraint.js';
import type { Problem } from '../problem/problem.js';
import type { Progress } from '../problem/progress.js';
import { leastLost } from '../proving/lost-bound.js';
import { tryEverything } from '../proving/lost-exhaustion.js';
import { minimiseCost } from './for-cost.js';
import { settleRules } from './rules-first.js';
import { leastDisliked } from './tie-break.js';

const EFFORT_ON_COST = 300_000;
const EFFORT_ON_TIES = 1_000_000;
const ANNEALING_TO_PROOF = 8;

export function* solveForLost(
  problem: Problem,
  cohorts: Cohort[],
  glpk: Glpk,
  seed: number,
  report: (progress: Progress) => void,
  limits: Limits = DEFAULT_LIMITS,
): Task {
  const toolsFor = toolsByPart(glpk, seed, limits);
  const legal = yield* settleRules(problem, toolsFor);
  if (!legal) return report({ status: 'infeasible', bound: 0 });
  const { reduction, witness, roomCheck } = legal;
  const { domains, settledPenalty } = reduction;
  const part = reduction.partOf(reduction.unsettled, 'by anything');
  const losses = new Losses(cohorts, part.geometry, domains);
  const leastPenalty = settledPenalty + leastPriceOf(part.constraints, part.options);
  const bound = leastLost(cohorts, part.geometry, domains) + leastPenalty;
  const incumbent = new LostIncumbent(
    {
      part,
      tieBreaks: reduction.tieBreaksOf(part.ids),
      losses,
      witness,
      roomCheck,
      settledPenalty,
    },
    bound,
    report,
  );
  incumbent.offer(leastDisliked(part));

  const cheapening = minimiseCost(legal, toolsFor, ({ best }) =>
    incumbent.offer(part.ids.map(id => best!.assignment[id])),
  );
  yield* forAtMost(EFFORT_ON_COST, cheapening);

  const tasks = [
    tryEverything(incumbent),
    keepAnnealingLost(incumbent, toolsFor([]).random, limits.annealing),
  ];
  let sinceProved = 0;
  for (const effort of share(tasks, [1, ANNEALING_TO_PROOF], () => incumbent.isExhausted)) {
    if (incumbent.isProved) sinceProved += effort;
    if (sinceProved > EFFORT_ON_TIES) break;
    yield effort;
  }
}

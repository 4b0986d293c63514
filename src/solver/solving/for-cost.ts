// Minimises cost, in the steps that docs/method.md describes.
import { sum } from '../../model/common/collections.js';
import type { Glpk } from '../base/glpk.js';
import { type Method } from '../base/methods.js';
import type { Clock } from '../base/pace.js';
import { interleave, measured, type Task } from '../base/task.js';
import { toolsByPart, type Tools, type ToolsFor } from '../base/tools.js';
import { leastCost } from '../bounds/counting.js';
import { TIE_BREAKING, WORKERS } from '../parameters/solving.js';
import { DEFAULT_THRESHOLDS, type Thresholds } from '../parameters/thresholds.js';
import type { Constraint } from '../problem/constraint.js';
import { Incumbent } from '../problem/incumbent.js';
import { TOLERANCE, type Part } from '../problem/part.js';
import type { Problem } from '../problem/problem.js';
import {
  ALONE,
  ownersOf,
  progressOf,
  type Progress,
  type WorkerRole,
} from '../problem/progress.js';
import { keepImproving } from '../search/improving.js';
import { withWishesFolded } from '../stating/folding.js';
import { afterRules, type Feasible } from './rules-first.js';
import { searchSeated } from './seated.js';
import { solvePart } from './solve-part.js';
import { breakTies, leastDisliked } from './tie-break.js';

/**
 * Reports improvements, and ends once the result is proved; otherwise the caller stops it. It reads
 * the clock in `role` only to end its last run of annealing on time, where no proof is expected.
 */
export function* solveForCost(
  problem: Problem,
  glpk: Glpk,
  seed: number,
  report: (progress: Progress) => void,
  thresholds: Thresholds = DEFAULT_THRESHOLDS,
  role: WorkerRole = ALONE,
): Task {
  // Parts solved by different workers might not have rooms together, so one worker solves all.
  if (problem.roomDemand && role.index > 0) return;
  const toolsFor = toolsByPart(glpk, seed, thresholds);
  yield* afterRules(problem, toolsFor, report, role, (feasible, tell, own) =>
    searchForCost(feasible, toolsFor, tell, own),
  );
}

/** Minimises cost, and reports only timetables that have rooms. */
export function searchForCost(
  feasible: Feasible,
  toolsFor: ToolsFor,
  report: (progress: Progress) => void,
  role: WorkerRole = ALONE,
): Task {
  if (!feasible.reduction.problem.roomDemand) return minimiseCost(feasible, toolsFor, report, role);
  return searchSeated(feasible, (narrowed, tell) => minimiseCost(narrowed, toolsFor, tell), report);
}

export function* minimiseCost(
  { reduction, witness }: Feasible,
  toolsFor: ToolsFor,
  report: (progress: Progress) => void,
  role: WorkerRole = ALONE,
): Task {
  const { settledCost } = reduction;
  const floor = leastCost(reduction.problem, reduction.domains);
  const sets = reduction.independentSets('by anything');
  const owners = ownersOf(
    sets.map(ids => ids.length),
    role.count,
  );
  const parts = sets.map((ids, index) => {
    const part = withWishesFolded(reduction.partOf(ids, 'by anything'));
    const incumbent = new Incumbent(
      part,
      ids.map(id => witness[id]),
    );
    // Offer the saved timetable, so that a solve that is cut short is no worse than it.
    incumbent.offer(leastDisliked(part));
    return { part, incumbent, isOwn: owners[index] === role.index };
  });

  const stopIfMet = (): void => {
    const optimum = role.takeOptimum?.();
    for (const { part, incumbent } of optimum ? parts : [])
      incumbent.offer(part.ids.map(id => optimum!.assignment[id]));
    const cost = settledCost + sum(parts.map(({ incumbent }) => incumbent.cost));
    if (optimum || floor >= cost - TOLERANCE)
      for (const { incumbent } of parts) incumbent.raiseBound(Infinity, incumbent.boundBy);
  };

  const foundBy = new Set<Method>();
  const boundBy = new Set<Method>();
  let hasChanged = true;
  for (const { incumbent } of parts) {
    let { cost, bound } = incumbent;
    foundBy.add(incumbent.foundBy);
    incumbent.onChange = () => {
      if (incumbent.cost < cost) foundBy.add(incumbent.foundBy);
      if (incumbent.bound > bound) boundBy.add(incumbent.boundBy);
      ({ cost, bound } = incumbent);
      hasChanged = true;
    };
  }
  const reportChanges = (): void => {
    stopIfMet();
    if (!hasChanged) return;
    hasChanged = false;
    const ofParts = parts.map(({ part, incumbent, isOwn }) => {
      const { assignment, cost, bound, isProved } = incumbent;
      return { ids: part.ids, assignment, cost, bound, isProved: isProved && isOwn };
    });
    const progress = progressOf({ settledCost, witness, floor }, ofParts);
    report({ ...progress, foundBy: [...foundBy], boundBy: [...boundBy] });
    foundBy.clear();
    boundBy.clear();
  };
  const effortBetweenReports = WORKERS.effortBetweenReports * sum(sets.map(ids => ids.length));
  function* reporting(
    some: typeof parts,
    taskOf: (part: Part, incumbent: Incumbent) => Task,
  ): Task {
    let unreported = 0;
    const tasks = some.map(({ part, incumbent }) => taskOf(part, incumbent));
    const sizes = some.map(({ part }) => part.ids.length);
    for (const effort of interleave(tasks, sizes)) {
      unreported += effort;
      if (unreported > effortBetweenReports) {
        reportChanges();
        unreported = 0;
      }
      yield effort;
    }
    reportChanges();
  }

  reportChanges();
  yield* reporting(
    parts.filter(({ isOwn }) => isOwn),
    (part, incumbent) =>
      solveAndBreakTies(
        part,
        reduction.tieBreaksOf(part.ids),
        incumbent,
        toolsFor(part.ids),
        role.secondsLeft,
      ),
  );
  role.onDone?.();
  // This worker would now be idle, so it anneals the others' parts with its own random numbers.
  yield* reporting(
    parts.filter(({ isOwn }) => !isOwn),
    (part, incumbent) => {
      const { random, thresholds } = toolsFor([part.ids[0] + witness.length * (role.index + 1)]);
      return keepImproving(part, incumbent, random, thresholds.annealing, role.secondsLeft);
    },
  );
}

function* solveAndBreakTies(
  part: Part,
  tieBreaks: Constraint[],
  incumbent: Incumbent,
  tools: Tools,
  secondsLeft?: Clock,
): Task {
  const { effort } = yield* measured(solvePart(part, incumbent, tools, secondsLeft));
  yield* breakTies(part, tieBreaks, incumbent, tools, TIE_BREAKING.baseEffort + effort);
}

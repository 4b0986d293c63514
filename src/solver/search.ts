// The whole method, in the order that docs/method.md tells it.
import { sum } from '../model/collections.js';
import type { Glpk } from './glpk.js';
import { Standing, type Assignment, type Part } from './part.js';
import type { Problem } from './problem.js';
import { settleRules, type Legal } from './rules-first.js';
import { solvePart } from './solve-part.js';
import { DEFAULT_LIMITS, share, type Limits, type Task } from './task.js';
import { breakTies, leastDisliked } from './tie-break.js';
import { toolsByPart, type Tools, type ToolsFor } from './tools.js';

export type Status = 'optimal' | 'feasible' | 'infeasible' | 'unknown';

export interface Progress {
  status: Status;
  /** No legal timetable does better, in the figure minimised. */
  bound: number;
  best?: { assignment: Assignment; cost: number };
  /** For `infeasible`: the indexes of statements that cannot all hold, none of which can be spared. */
  culprits?: number[];
}

const LEAST_EFFORT_ON_TIES = 2_000_000;

/** Reports each improvement, and ends once the result is proved. It never looks at a clock: the caller stops it. */
export function* search(problem: Problem, glpk: Glpk, seed: number, report: (progress: Progress) => void, limits: Limits = DEFAULT_LIMITS): Task {
  const toolsFor = toolsByPart(glpk, seed, limits);
  const legal = yield* settleRules(problem, toolsFor);
  if (legal) yield* minimiseCost(legal, toolsFor, report);
  else report({ status: 'infeasible', bound: 0 });
}

export function* minimiseCost({ reduction, witness }: Legal, toolsFor: ToolsFor, report: (progress: Progress) => void): Task {
  const { settledCost } = reduction;
  const parts = reduction.independentSets('by anything').map(ids => {
    const part = reduction.partOf(ids, pair => pair.cost);
    const standing = new Standing(part, ids.map(id => witness[id]));
    // The saved timetable, if it is still legal: a solve that is cut short is then no step back.
    standing.offer(leastDisliked(part));
    return { ids, standing, task: solveAndBreakTies(part, () => reduction.coursePartsOf(ids), standing, toolsFor(ids)) };
  });

  let last: unknown[] = [];
  const reportChanges = (): void => {
    const status = parts.every(({ standing }) => standing.isProved) ? 'optimal' : 'feasible';
    const cost = settledCost + sum(parts.map(({ standing }) => standing.cost));
    const bound = status === 'optimal' ? cost : settledCost + sum(parts.map(({ standing }) => standing.bound));
    const state = [status, bound, ...parts.map(({ standing }) => standing.assignment)];
    if (state.every((value, index) => value === last[index])) return;
    last = state;
    const assignment = [...witness];
    for (const { ids, standing } of parts) ids.forEach((id, discipline) => { assignment[id] = standing.assignment[discipline]; });
    report({ status, bound, best: { assignment, cost } });
  };
  reportChanges();
  for (const effort of share(parts.map(part => part.task), parts.map(part => part.ids.length))) {
    reportChanges();
    yield effort;
  }
}

function* solveAndBreakTies(part: Part, courseParts: () => Part[], standing: Standing, tools: Tools): Task {
  let spent = 0;
  for (const effort of solvePart(part, courseParts, standing, tools)) {
    spent += effort;
    yield effort;
  }
  yield* breakTies(part, courseParts, standing, tools, LEAST_EFFORT_ON_TIES + spent);
}

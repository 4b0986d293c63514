// The whole method, in the order that docs/method.md tells it.
import { sum } from '../model/collections.js';
import { settleFeasibility } from './feasibility.js';
import { Geometry } from './geometry.js';
import type { Glpk } from './glpk.js';
import { Standing, type Assignment, type Budget } from './part.js';
import type { Problem } from './problem.js';
import { seededRandom } from './random.js';
import { Reduction, type Domains } from './reduce.js';
import { solvePart, type Tools } from './solve-part.js';
import { DEFAULT_LIMITS, share, type Limits, type Task } from './task.js';

export type Status = 'optimal' | 'feasible' | 'infeasible' | 'unknown';

export interface Progress {
  status: Status;
  /** No legal timetable costs less. */
  bound: number;
  best?: { assignment: Assignment; cost: number };
}

export const NOTHING_YET: Progress = { status: 'unknown', bound: 0 };

/** Reports each improvement, and ends after reporting `optimal` or `infeasible`. It never looks at a clock: the caller stops it. */
export function* search(problem: Problem, glpk: Glpk, seed: number, report: (progress: Progress) => void, limits: Limits = DEFAULT_LIMITS): Task {
  const reduction = new Reduction(problem, new Geometry(problem.blocks, problem.weeks));
  // Each part draws its own numbers, so its result does not depend on how the parts take turns.
  const toolsFor = (ids: number[]): Tools => ({ glpk, limits, random: seededRandom(seed + Math.imul(ids[0], 0x632be5ab)) });
  const legal = yield* settleRules(problem, reduction, toolsFor);
  if (!legal) return report({ status: 'infeasible', bound: 0 });

  const { domains, budgets, witness } = legal;
  const settledCost = reduction.settledCost(domains);
  const parts = reduction.independentSets(domains, budgets, 'by anything').map(ids => {
    const part = reduction.partOf(ids, domains, budgets, pair => pair.cost);
    const standing = new Standing(part, ids.map(id => witness[id]));
    return { ids, standing, task: solvePart(part, () => reduction.coursePartsOf(ids, domains, budgets), standing, toolsFor(ids)) };
  });

  let last = NOTHING_YET;
  const reportChanges = (): void => {
    const status = parts.every(({ standing }) => standing.isProved) ? 'optimal' : 'feasible';
    const cost = settledCost + sum(parts.map(({ standing }) => standing.cost));
    const bound = status === 'optimal' ? cost : settledCost + sum(parts.map(({ standing }) => standing.bound));
    if (status === last.status && cost === last.best?.cost && bound === last.bound) return;
    const assignment = [...witness];
    for (const { ids, standing } of parts) ids.forEach((id, discipline) => { assignment[id] = standing.assignment[discipline]; });
    report(last = { status, bound, best: { assignment, cost } });
  };
  reportChanges();
  for (const effort of share(parts.map(part => part.task), parts.map(part => part.ids.length))) {
    reportChanges();
    yield effort;
  }
}

/** Finds a legal timetable with the fewest overflows, and leaves overflow weeks only to the disciplines that such a timetable can move. */
function* settleRules(problem: Problem, reduction: Reduction, toolsFor: (ids: number[]) => Tools): Task<{ domains: Domains; budgets: Budget[]; witness: Assignment } | undefined> {
  const open = reduction.propagate(problem.disciplines.map(({ home, overflow }) => [...home, ...overflow]));
  if (!open) return undefined;
  const kept = [...open];
  const witness = open.map(([first]) => first);
  const counted: Budget[] = [];
  const isOverflow = (id: number, week: number): boolean => problem.disciplines[id].overflow.includes(week);

  for (const ids of reduction.independentSets(open, [], 'by conflicts')) {
    const { glpk, random, limits } = toolsFor(ids);
    const found = yield* settleFeasibility(reduction.partOf(ids, open, [], () => 0), glpk, random, limits.annealing);
    if (!found) return undefined;
    ids.forEach((id, discipline) => {
      witness[id] = found.witness[discipline];
      const overflow = new Set(problem.disciplines[id].overflow);
      if (!found.mayOverflow.includes(discipline)) kept[id] = open[id].filter(week => !overflow.has(week));
    });
    counted.push({ members: found.mayOverflow.map(discipline => ids[discipline]), limit: found.overflows });
  }

  const domains = reduction.propagate(kept)!;
  const budgets = counted.map(({ members, limit }) => ({
    members: members.filter(id => domains[id].length > 1),
    limit: limit - members.filter(id => domains[id].length === 1 && isOverflow(id, witness[id])).length,
  }));
  return { domains, budgets, witness };
}

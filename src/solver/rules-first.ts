// The counts that come before cost: overflows, then moves. Each is brought to its least and held there by a quota.
import { range, sum } from '../model/collections.js';
import { settleFeasibility } from './feasibility.js';
import { Geometry } from './geometry.js';
import type { Assignment } from './part.js';
import type { Choice, Problem } from './problem.js';
import { Reduction, type Quota } from './reduce.js';
import type { ToolsFor } from './tools.js';
import type { Task } from './task.js';

export interface Legal {
  reduction: Reduction;
  witness: Assignment;
}

/** Undefined if there is no timetable. */
export function* settleRules(problem: Problem, toolsFor: ToolsFor): Task<Legal | undefined> {
  const times = range(sum(problem.blocks.map(block => block.length)));
  const rooms = problem.capacities.flatMap(({ needs, limit }) => {
    const [amounts, members] = [new Map(needs), needs.map(([id]) => id)];
    return times.map((time): Quota => ({
      members,
      limit,
      isPriced: false,
      amountOf: (id, { week }) => (problem.weeks[week].includes(time) ? amounts.get(id)! : 0),
    }));
  });
  const open = new Reduction(
    problem,
    new Geometry(problem.blocks, problem.weeks),
    problem.choices,
    rooms,
  );
  const legal = open.isPlainlyInfeasible
    ? undefined
    : yield* holdToLeast(open, ({ overflow }) => overflow, toolsFor);
  if (!legal || problem.choices.every(choices => choices.every(({ moves }) => moves === 0)))
    return legal;

  const moves = (choice: Choice): number => choice.moves;
  const nearest = (yield* holdToLeast(legal.reduction, moves, toolsFor))!;
  const fewest = sum(
    nearest.witness.map((week, id) =>
      moves(problem.choices[id].find(choice => choice.week === week)!),
    ),
  );
  if (fewest >= problem.allowedMoves) return nearest;
  const allowance = quotaOn(range(problem.choices.length), moves, problem.allowedMoves);
  return {
    witness: nearest.witness,
    reduction: legal.reduction.narrowedTo(legal.reduction.domains, [allowance]),
  };
}

function quotaOn(members: number[], measure: (choice: Choice) => number, limit: number): Quota {
  return { members, limit, isPriced: true, amountOf: (_, choice) => measure(choice) };
}

/** Only the disciplines that count in some timetable with the least count keep the choices that do. */
function* holdToLeast(
  reduction: Reduction,
  measure: (choice: Choice) => number,
  toolsFor: ToolsFor,
): Task<Legal | undefined> {
  const domains = [...reduction.domains];
  const witness = domains.map(([first]) => first.week);
  const quotas: Quota[] = [];
  for (const ids of reduction.independentSets('by rules')) {
    const part = reduction.partOf(ids, 'by rules');
    const found = yield* settleFeasibility(
      {
        ...part,
        options: part.options.map(options =>
          options.map(option => ({ ...option, cost: measure(option) })),
        ),
      },
      toolsFor(ids),
    );
    if (!found) return undefined;
    ids.forEach((id, discipline) => {
      witness[id] = found.witness[discipline];
      if (!found.mayCount.includes(discipline))
        domains[id] = domains[id].filter(choice => measure(choice) === 0);
    });
    quotas.push(quotaOn(ids, measure, found.least));
  }
  return { witness, reduction: reduction.narrowedTo(domains, quotas) };
}

// The objectives that come before cost: overflows, then moves. Each count is minimised, and then
// held at its minimum by a quota.
import { range, sum } from '../../model/common/collections.js';
import { forAtMost, type Task } from '../base/task.js';
import type { ToolsFor } from '../base/tools.js';
import { settleFeasibility } from '../bounds/feasibility/feasibility.js';
import { RULES_FIRST } from '../parameters/solving.js';
import { Geometry } from '../problem/geometry.js';
import type { Assignment } from '../problem/part.js';
import type { Choice, Problem } from '../problem/problem.js';
import { ALONE, type Progress, type WorkerRole } from '../problem/progress.js';
import { limitsOf, type Quota } from '../problem/quota.js';
import { withRoomsRepaired } from '../search/rooms/repair.js';
import { RoomCheck } from '../search/rooms/room-check.js';
import { Reduction } from '../stating/reduce.js';

interface Counted {
  reduction: Reduction;
  witness: Assignment;
  /** The first count whose minimum is not proved, under `acceptsUnproved`. */
  unproved?: Count;
}

type Count = 'overflow' | 'moves';

interface SettleOptions {
  start?: Assignment;
  /** Any feasible timetable will do, even if its counts are not proved minimal. */
  acceptsUnproved?: boolean;
}

export interface Feasible extends Counted {
  /** The check that found rooms for the witness. */
  roomCheck: RoomCheck;
}

type Search = (feasible: Feasible, report: (progress: Progress) => void, role: WorkerRole) => Task;

/**
 * Minimises the counts, and then runs `search`. GLPK may never finish proving a count, so an
 * unproved timetable is first improved a little and reported as provisional.
 */
export function* afterRules(
  problem: Problem,
  toolsFor: ToolsFor,
  report: (progress: Progress) => void,
  role: WorkerRole,
  search: Search,
): Task {
  let feasible = yield* settleRules(problem, toolsFor, { acceptsUnproved: true });
  if (feasible?.unproved) {
    let start = feasible.witness;
    const provisionally = ({ best, foundBy }: Progress): void => {
      start = best!.assignment;
      report({ status: 'feasible', bound: 0, best, foundBy, isProvisional: true });
    };
    yield* forAtMost(
      RULES_FIRST.effortBeforeProving[feasible.unproved],
      search(feasible, provisionally, ALONE),
    );
    feasible = yield* settleRules(problem, toolsFor, { start });
  }
  if (feasible) yield* search(feasible, report, role);
  else report({ status: 'infeasible', bound: 0 });
}

/**
 * Returns a feasible timetable with the counts held at their minima, or undefined if none exists.
 */
export function* settleRules(
  problem: Problem,
  toolsFor: ToolsFor,
  { start, acceptsUnproved }: SettleOptions = {},
): Task<Feasible | undefined> {
  const geometry = new Geometry(problem.blocks, problem.patterns);
  const quotas = limitsOf(problem);
  const roomCheck = new RoomCheck(problem);
  for (;;) {
    const open = new Reduction(problem, geometry, problem.choices, [...quotas]);
    const counted: Counted | undefined = yield* settleCounts(problem, open, toolsFor, {
      start,
      acceptsUnproved,
    });
    if (!counted) return undefined;
    if (roomCheck.canSeat(counted.witness)) return { ...counted, roomCheck };
    // The reduction's quotas hold the counts, so a repair within it cannot raise them.
    const { reduction, witness } = counted;
    const repaired = withRoomsRepaired(
      reduction.partOf(reduction.unsettled, 'by rules'),
      witness,
      roomCheck,
    );
    if (repaired) return { ...counted, witness: repaired, roomCheck };
    quotas.push(...roomCheck.takeQuotas());
    start = counted.witness;
    yield 1;
  }
}

function* settleCounts(
  problem: Problem,
  open: Reduction,
  toolsFor: ToolsFor,
  settleOptions: SettleOptions,
): Task<Counted | undefined> {
  const feasible = open.isPlainlyInfeasible
    ? undefined
    : yield* holdToLeast(open, 'overflow', toolsFor, settleOptions);
  if (!feasible || problem.choices.every(choices => choices.every(({ moves }) => moves === 0)))
    return feasible;

  const moves = (choice: Choice): number => choice.moves;
  const nearest = (yield* holdToLeast(feasible.reduction, 'moves', toolsFor, settleOptions))!;
  const fewest = sum(
    nearest.witness.map((pattern, id) =>
      moves(problem.choices[id].find(choice => choice.pattern === pattern)!),
    ),
  );
  if (fewest >= problem.allowedMoves)
    return { ...nearest, unproved: feasible.unproved ?? nearest.unproved };
  const allowance = quotaOn(range(problem.choices.length), moves, problem.allowedMoves);
  return {
    witness: nearest.witness,
    unproved: feasible.unproved ?? nearest.unproved,
    reduction: feasible.reduction.narrowedTo(feasible.reduction.domains, [allowance]),
  };
}

function quotaOn(members: number[], measure: (choice: Choice) => number, limit: number): Quota {
  return { members, limit, isPriced: true, amountOf: (_, choice) => measure(choice) };
}

/**
 * Minimises a count and adds quotas that hold it there. A discipline that cannot contribute to the
 * count in any minimal timetable loses the choices that would.
 */
function* holdToLeast(
  reduction: Reduction,
  count: Count,
  toolsFor: ToolsFor,
  { start, acceptsUnproved }: SettleOptions,
): Task<Counted | undefined> {
  const measure = (choice: Choice): number => choice[count];
  let unproved: Count | undefined;
  const domains = [...reduction.domains];
  const witness = domains.map(([first]) => first.pattern);
  const quotas: Quota[] = [];
  for (const ids of reduction.independentSets('by rules')) {
    const part = reduction.partOf(ids, 'by rules');
    for (const options of part.options) for (const option of options) option.cost = measure(option);
    const found = yield* settleFeasibility(
      part,
      toolsFor(ids),
      start && ids.map(id => start[id]),
      acceptsUnproved,
    );
    if (!found) return undefined;
    if (found.isUnproved) unproved = count;
    ids.forEach((id, discipline) => {
      witness[id] = found.witness[discipline];
      if (!found.mayCount.includes(discipline))
        domains[id] = domains[id].filter(choice => measure(choice) === 0);
    });
    quotas.push(quotaOn(ids, measure, found.least));
  }
  return { witness, unproved, reduction: reduction.narrowedTo(domains, quotas) };
}

// The counts that come before cost: overflows, then moves. Each is brought to its least and held there by a quota.
import { range, sum } from '../../model/common/collections.js';
import { forAtMost, type Task } from '../base/task.js';
import type { ToolsFor } from '../base/tools.js';
import { settleFeasibility } from '../bounds/feasibility/feasibility.js';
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
  /** The first count that haste left unproved. */
  unproved?: Count;
}

type Count = 'overflow' | 'moves';

interface Manner {
  start?: Assignment;
  /** Any legal timetable will do, whatever its counts. */
  acceptsUnproved?: boolean;
}

export interface Feasible extends Counted {
  /** It has seated the witness. */
  roomCheck: RoomCheck;
}

/** The moves leave little to choose, so only the overflows are worth a search. */
const EFFORT_BEFORE_PROVING: Record<Count, number> = { overflow: 1_000_000, moves: 0 };

type Search = (legal: Feasible, report: (progress: Progress) => void, rank: WorkerRole) => Task;

/** GLPK may never end its proof of a count, so a legal timetable is first improved a little and reported. */
export function* afterRules(
  problem: Problem,
  toolsFor: ToolsFor,
  report: (progress: Progress) => void,
  rank: WorkerRole,
  search: Search,
): Task {
  let legal = yield* settleRules(problem, toolsFor, { acceptsUnproved: true });
  if (legal?.unproved) {
    let start = legal.witness;
    const provisionally = ({ best, foundBy }: Progress): void => {
      start = best!.assignment;
      report({ status: 'feasible', bound: 0, best, foundBy, isProvisional: true });
    };
    yield* forAtMost(EFFORT_BEFORE_PROVING[legal.unproved], search(legal, provisionally, ALONE));
    legal = yield* settleRules(problem, toolsFor, { start });
  }
  if (legal) yield* search(legal, report, rank);
  else report({ status: 'infeasible', bound: 0 });
}

/** Undefined if there is no timetable. */
export function* settleRules(
  problem: Problem,
  toolsFor: ToolsFor,
  { start, acceptsUnproved }: Manner = {},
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
    // The reduction holds the counts to their least, so a witness mended within it is as good.
    const { reduction, witness } = counted;
    const mended = withRoomsRepaired(
      reduction.partOf(reduction.unsettled, 'by rules'),
      witness,
      roomCheck,
    );
    if (mended) return { ...counted, witness: mended, roomCheck };
    quotas.push(...roomCheck.takeQuotas());
    start = counted.witness;
    yield 1;
  }
}

function* settleCounts(
  problem: Problem,
  open: Reduction,
  toolsFor: ToolsFor,
  manner: Manner,
): Task<Counted | undefined> {
  const legal = open.isPlainlyInfeasible
    ? undefined
    : yield* holdToLeast(open, 'overflow', toolsFor, manner);
  if (!legal || problem.choices.every(choices => choices.every(({ moves }) => moves === 0)))
    return legal;

  const moves = (choice: Choice): number => choice.moves;
  const nearest = (yield* holdToLeast(legal.reduction, 'moves', toolsFor, manner))!;
  const fewest = sum(
    nearest.witness.map((pattern, id) =>
      moves(problem.choices[id].find(choice => choice.pattern === pattern)!),
    ),
  );
  if (fewest >= problem.allowedMoves)
    return { ...nearest, unproved: legal.unproved ?? nearest.unproved };
  const allowance = quotaOn(range(problem.choices.length), moves, problem.allowedMoves);
  return {
    witness: nearest.witness,
    unproved: legal.unproved ?? nearest.unproved,
    reduction: legal.reduction.narrowedTo(legal.reduction.domains, [allowance]),
  };
}

function quotaOn(members: number[], measure: (choice: Choice) => number, limit: number): Quota {
  return { members, limit, isPriced: true, amountOf: (_, choice) => measure(choice) };
}

/** Only the disciplines that count in some timetable with the least count keep the choices that do. */
function* holdToLeast(
  reduction: Reduction,
  count: Count,
  toolsFor: ToolsFor,
  { start, acceptsUnproved }: Manner,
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

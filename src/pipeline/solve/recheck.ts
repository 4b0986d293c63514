// Checks and scores the solver's timetable with the model alone, trusting none of its figures.
import { t } from '@vscode/l10n';
import type { Placement } from '../../language/lowering/timetable.js';
import { overflowing } from '../../model/checking/overflow.js';
import { maxBy } from '../../model/common/collections.js';
import { enrolmentToSearch } from '../../model/costs/enrolments.js';
import { needingRooms } from '../../model/rooms/needs.js';
import { roomsAfterMoves } from '../../model/rooms/plan.js';
import type { Timetable } from '../../model/semester.js';
import { movedBetween } from '../../report/changes.js';
import type { EarlierPlacements } from '../load/starting-timetables.js';
import type { Report } from '../../report/report.js';
import { objectiveOf } from '../../report/texts/sentences.js';
import type { Assignment } from '../../solver/problem/part.js';
import { roomDemandAt, timetableOf, type Problem } from '../../solver/problem/problem.js';
import type { Costed } from '../load/costing.js';
import type { Minimised } from '../../solver/minimise.js';
import { score } from '../evaluate/score.js';

export interface Judged {
  placement: Placement;
  report: Report;
  /** The figure that is minimised, with the penalty. */
  value: number;
  /** Present if the timetable came from the solver. */
  assignment?: Assignment;
}

export function judged(project: Costed, placement: Placement): Judged {
  const report = score(project, placement);
  return { placement, report, value: objectiveOf(report, project.settings.figure) };
}

export function judgedAt(
  project: Costed,
  problem: Problem,
  assignment: Assignment,
  reference?: Placement,
  timetable = timetableOf(problem, assignment),
): Judged {
  const rooms = roomsAfterMoves(
    project.semester,
    timetable,
    reference,
    roomDemandAt(problem, assignment),
  );
  return { ...judged(project, { timetable, rooms }), assignment };
}

function judgedIfLegal(project: Costed, placement: Placement): Judged | undefined {
  const own = judged(project, placement);
  return faultIn(project, own) ? undefined : own;
}

/**
 * Returns whether students choose sections. The solver then only estimates a timetable's figure: it
 * and the model section the students separately, and either may do better.
 */
export function isSectioned({ costs, settings }: Costed): boolean {
  return enrolmentToSearch(costs, settings.figure) !== undefined;
}

export type Chosen = Judged & { isProved: boolean };

/**
 * Returns the saved timetable, if it is feasible and the search might end on a worse one. The
 * search starts from it, but with sections only estimates its figure, and under "near" starts
 * elsewhere.
 */
export function savedToBeat(
  project: Costed,
  { near, saved }: EarlierPlacements,
): Judged | undefined {
  const mayBeMissed = isSectioned(project) || near !== undefined;
  return saved && mayBeMissed ? judgedIfLegal(project, saved) : undefined;
}

/** Returns the timetable to give the user, checked and scored, or undefined if there is none. */
export function rechecked(
  project: Costed,
  problem: Problem,
  { status, best, bound, runnerUp, isProvisional }: Minimised,
  { near, saved, toBeat }: EarlierPlacements & { toBeat?: Judged },
): Chosen | undefined {
  if (!best) {
    // Time may run out before the search has reported the saved timetable.
    const mayKeepSaved = saved && !near && status === 'unknown';
    const kept = mayKeepSaved ? (toBeat ?? judgedIfLegal(project, saved)) : undefined;
    return kept && { ...kept, isProved: false };
  }

  const reference = near ?? saved;
  // Under "near", any number of moves up to those allowed is as good as another.
  const movesIn = (timetable: Timetable): number => {
    if (!near) return 0;
    const moved = movedBetween(project.semester, near.timetable, timetable);
    return Math.max(moved.length, problem.allowedMoves);
  };
  const isBest = ({ value }: Judged): boolean =>
    !isProvisional &&
    (isSectioned(project) ? value <= bound + slackAt(value) : status === 'optimal');

  const found = judgedAt(project, problem, best.assignment, reference);
  // The re-check has found a timetable with fewer overflows, which the solver had yet to rule out.
  if (isProvisional && found.report.violations.some(({ code }) => code === 'rule/overflow'))
    return undefined;
  recheck(project, found, isSectioned(project) ? found.value : best.cost, bound);
  if (isBest(found)) return { ...found, isProved: true };

  const isAsNear =
    toBeat && movesIn(toBeat.placement.timetable) <= movesIn(found.placement.timetable);
  const chosen = bestOf(project, found, [
    runnerUp && judgedAt(project, problem, runnerUp.assignment, reference, runnerUp.timetable),
    isAsNear ? toBeat : undefined,
  ]);
  return { ...chosen, isProved: isBest(chosen) };
}

/** Throws unless the timetable keeps every rule, has the claimed figure and respects the bound. */
export function recheck(project: Costed, found: Judged, claimed: number, bound: number): void {
  const { value } = found;
  const slack = slackAt(value);
  const isAsClaimed = Math.abs(value - claimed) <= slack && bound <= value + slack;
  const miscount = t`Its ${project.settings.figure} is ${value}, not ${claimed} with a bound of ${bound}.`;
  const fault = faultIn(project, found) ?? (isAsClaimed ? undefined : miscount);
  if (fault)
    throw new Error(t`The solver's timetable failed its re-check and was thrown away. ${fault}`);
}

/** Returns the cheapest feasible timetable with no more overflows than `found`, which wins ties. */
function bestOf(project: Costed, found: Judged, others: (Judged | undefined)[]): Judged {
  const overflowOf = ({ placement }: Judged): number =>
    overflowing(project.semester, placement.timetable).length;
  const fit = others.flatMap(other =>
    other && !faultIn(project, other) && overflowOf(other) <= overflowOf(found) ? other : [],
  );
  return maxBy([found, ...fit], ({ value }) => -value);
}

function faultIn({ semester }: Costed, { placement, report }: Judged): string | undefined {
  const { timetable, rooms } = placement;
  const roomless = needingRooms(semester).find(
    ({ index }) => rooms[index].length !== timetable[index].length,
  );
  return report.violations[0]?.message ?? (roomless && t`${roomless.id} has no room.`);
}

export function slackAt(value: number): number {
  return 1e-6 + 1e-9 * value;
}

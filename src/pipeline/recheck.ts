// What the model makes of the solver's timetable. The report owes nothing to the solver.
import { t } from '@vscode/l10n';
import type { Placement } from '../language/lower-timetable.js';
import { overflowing } from '../model/checking/overflow.js';
import { maxBy } from '../model/common/collections.js';
import { needingRooms } from '../model/rooms/needs.js';
import type { Report } from '../report/report.js';
import { objectiveOf } from '../report/sentences.js';
import type { Costed } from './costing.js';
import { score } from './score.js';

export interface Judged {
  placement: Placement;
  report: Report;
  /** The figure that is minimised, with the penalty. */
  value: number;
}

export function judged(project: Costed, placement: Placement): Judged {
  const report = score(project, placement);
  return { placement, report, value: objectiveOf(report, project.settings.figure) };
}

export function judgedIfLegal(project: Costed, placement: Placement): Judged | undefined {
  const own = judged(project, placement);
  return faultIn(project, own) ? undefined : own;
}

/** Throws unless it keeps every rule, has the figure that was claimed for it, and does not beat the bound. */
export function recheck(
  project: Costed,
  found: Judged,
  claimed = found.value,
  bound: number,
): void {
  const { value } = found;
  const slack = slackAt(value);
  const isAsClaimed = Math.abs(value - claimed) <= slack && bound <= value + slack;
  const miscount = t`Its ${project.settings.figure} is ${value}, not ${claimed} with a bound of ${bound}.`;
  const fault = faultIn(project, found) ?? (isAsClaimed ? undefined : miscount);
  if (fault)
    throw new Error(t`The solver's timetable failed its re-check and was thrown away. ${fault}`);
}

export function meets({ value }: Judged, bound: number): boolean {
  return value <= bound + slackAt(value);
}

/** With sections the solver only estimates a timetable's figure, so one that it passed over may score better. A tie goes to its own. */
export function bestOf(project: Costed, found: Judged, rivals: (Judged | undefined)[]): Judged {
  const overflowOf = ({ placement }: Judged): number =>
    overflowing(project.semester, placement.timetable).length;
  const fit = rivals.flatMap(rival =>
    rival && !faultIn(project, rival) && overflowOf(rival) <= overflowOf(found) ? rival : [],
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

function slackAt(value: number): number {
  return 1e-6 + 1e-9 * value;
}

// Compares a timetable with a baseline: the timetable that the department had, or else random
// timetables that only keep the rules.
import type { Placement } from '../../language/lowering/timetable.js';
import { violationsOf } from '../../model/checking/violations.js';
import { sum } from '../../model/common/collections.js';
import { roundCost } from '../../model/costs/costs.js';
import { figureOf } from '../../model/costs/figures.js';
import type { Semester, Timetable } from '../../model/semester.js';
import type { Report } from '../../report/report.js';
import {
  accessOf,
  meanServed,
  type Baseline,
  type Saving,
  type Worth,
} from '../../report/worth.js';
import type { Costed } from '../load/costing.js';
import { formerTimetable, unplacedIn, type Former } from './baseline-timetable.js';
import type { Workspace } from '../load/project.js';
import { timetablesByRulesAlone } from './rules-alone.js';

interface Weighed extends Placement {
  workspace: Workspace;
  project: Costed;
  report: Report;
  /** The timetable's file, if it has one. */
  file?: string;
}

/** A baseline, with the timetables that it is the mean of. */
interface Measured extends Baseline {
  timetables: Timetable[];
}

/** A cache with which a frequent caller can keep a baseline while the semester is unchanged. */
export type Keeping = (
  former: Former | undefined,
  measure: () => Measured | undefined,
) => Measured | undefined;

export function worthOf(weighed: Weighed, keep: Keeping = (_, measure) => measure()): Worth {
  const { project, timetable } = weighed;
  // An unplaced discipline clashes with nothing, which would flatter the timetable.
  if (unplacedIn(project.semester, timetable) > 0) return { isIncomplete: true };
  const dues = project.history?.dues?.() ?? [];
  const access =
    dues.length > 0 ? accessOf(dues, timetable, lengthOf(project.semester)) : undefined;
  if (project.costs.pairs.length === 0) return { access };

  const { figure } = project.settings;
  const own = weighed.report.figures[figure]!;
  const isFromCurriculum = project.costs.areOfRetakes;
  const former = formerTimetable(weighed.workspace, project, weighed.file);
  if (!former && own === 0) return { saving: { figure, own, isFromCurriculum }, access };
  const measured = keep(former, () =>
    former ? measureFormer(project, former) : measureRulesAlone(weighed),
  );
  if (!measured) return { access };

  const { timetables, ...baseline } = measured;
  const isWhole = baseline.common === undefined;
  const saving: Saving = {
    figure,
    isFromCurriculum,
    own: isWhole ? own : meanOf(project, [within(timetables[0], timetable)]),
    baseline: { ...baseline, served: access && isWhole ? meanServed(dues, timetables) : undefined },
  };
  return { saving, access };
}

const LONGEST_CURRICULUM = 12;

/** Returns the curriculum's length in semesters: the highest turma's, capped, or else the cap. */
function lengthOf({ turmas }: Semester): number {
  const named = Math.max(0, ...turmas.map(({ semester }) => semester));
  return Math.min(named || Infinity, LONGEST_CURRICULUM);
}

function measureFormer(project: Costed, { timetable, rooms, term }: Former): Measured {
  const { disciplines } = project.semester;
  const lacking = unplacedIn(project.semester, timetable);
  const violations = violationsOf(project.semester, timetable, rooms);
  return {
    kind: term ? 'earlier' : 'imported',
    term,
    value: meanOf(project, [timetable]),
    common: lacking > 0 ? disciplines.length - lacking : undefined,
    breaksRules: violations.some(({ code }) => code !== 'timetable/missing'),
    timetables: [timetable],
  };
}

/** Returns the mean of random draws, or undefined if the timetable they start from is illegal. */
function measureRulesAlone(weighed: Weighed): Measured | undefined {
  const { project, report } = weighed;
  const timetables = report.violations.length === 0 ? timetablesByRulesAlone(project, weighed) : [];
  if (timetables.length === 0) return undefined;
  return { kind: 'rules', value: meanOf(project, timetables), timetables };
}

function meanOf({ costs, settings }: Costed, timetables: Timetable[]): number {
  const values = timetables.map(timetable => figureOf(costs, settings.figure, timetable));
  return roundCost(sum(values) / values.length);
}

/** Returns `timetable` without the disciplines that `other` does not place. */
function within(other: Timetable, timetable: Timetable): Timetable {
  return timetable.map((times, index) => (other[index].length > 0 ? times : []));
}

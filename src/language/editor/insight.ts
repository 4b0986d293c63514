// The costs, clashes and loads of a semester, as hovers, hints, completion and fixes need them.
import type { LangiumDocument } from 'langium';
import { optionsOf } from '../../model/checking/options.js';
import { getOrCreate, range, sum, unique } from '../../model/common/collections.js';
import { NO_COSTS, withStatedCosts, type Costs, type PairCost } from '../../model/costs/costs.js';
import { clashingPairs, sectionerFor } from '../../model/costs/sectioned.js';
import {
  areSections,
  homeShift,
  pinnedTimes,
  requiredBy,
  type Discipline,
  type Semester,
  type Turma,
} from '../../model/semester.js';
import { periodsAWeek } from '../../model/time/lessons.js';
import { neverMeet } from '../../model/time/teaching-weeks.js';
import { isInShift, timeCount, type Shift } from '../../model/time/week.js';
import { hasSections } from '../../model/units.js';
import * as ast from '../generated/ast.js';
import { fileOf } from '../scoping/imports.js';
import { statedCostsFrom } from '../lowering/semester.js';
import { placementFrom } from '../lowering/timetable.js';
import type { SemesterView } from '../workspace/semesters.js';

/**
 * Returns costs that are complete for every pair involving one of `disciplines`. Other pairs may be
 * left out, which keeps this quick however large the campus.
 */
export function costsAround(
  { documents, lowered, linked }: SemesterView,
  disciplines?: Discipline[],
): Costs {
  return withStatedCosts(
    linked?.source?.costs(disciplines) ?? NO_COSTS,
    statedCostsFrom(documents, lowered!),
  );
}

/**
 * The limit on steps for assigning students to sections: enough for a few hundred requests. A
 * larger semester gets a rougher sectioning here than in the timetable view, so typing stays quick.
 */
const STEPS_ON_SECTIONS = 60_000;

const knownClashes = new WeakMap<SemesterView, WeakMap<ast.Timetable, Clashing>>();

export interface Clashing {
  pairs: PairCost[];
  isEstimate: boolean;
}

/** Returns the clashes that students would have, including all that involve `disciplines`. */
export function clashesAround(
  view: SemesterView,
  node: ast.Timetable,
  disciplines: Discipline[],
): Clashing {
  const { semester } = view.lowered!;
  const clashesUnder = (costs: Costs): Clashing => {
    const { timetable } = placementFrom(semester, node);
    const sectioner = sectionerFor(costs, 'cost', timetable, STEPS_ON_SECTIONS);
    const isEstimate = Boolean(costs.areEstimates) || sectioner?.isExact === false;
    return { pairs: clashingPairs(costs, timetable), isEstimate };
  };
  if (!hasSections(semester.disciplines)) return clashesUnder(costsAround(view, disciplines));
  // Students compete for the seats of sections, so the whole semester is computed, and cached.
  const byNode = getOrCreate(knownClashes, view, () => new WeakMap<ast.Timetable, Clashing>());
  return getOrCreate(byNode, node, () => clashesUnder(costsAround(view)));
}

export function timetableIn(document: LangiumDocument | undefined): ast.Timetable | undefined {
  return document && fileOf(document).declarations.find(ast.isTimetable);
}

export interface Load {
  shift: Shift;
  lessons: number;
  times: number;
}

/**
 * Returns the periods that a turma requires, and the times available, in each shift that it uses.
 * The course's shift comes first. The sections of a code count once.
 */
export function loadOf(semester: Semester, turma: Turma): Load[] {
  const { week } = semester;
  const counted = requiredBy(semester, turma).filter(
    (discipline, index, all) =>
      !all
        .slice(0, index)
        .some(
          other =>
            areSections(other, discipline) ||
            other.mayOverlap.includes(discipline) ||
            neverMeet(other, discipline),
        ),
  );
  const holds = (outer: Shift, inner: Shift): boolean =>
    inner.periods.every(period => outer.periods.includes(period));
  const { shift: usual } = turma.course;
  const closed = [...week.closed, ...turma.unavailable];
  const candidates = [usual, ...week.shifts, ...counted.map(homeShift)];
  const timesIn = (shift: Shift, discipline: Discipline): number => {
    if (!pinnedTimes(discipline))
      return holds(shift, homeShift(discipline)) ? periodsAWeek(discipline) : 0;
    const times = optionsOf(week, discipline).home[0] ?? [];
    return times.filter(time => isInShift(week, shift, [time])).length;
  };
  return unique(candidates)
    .filter(shift => shift === usual || !holds(usual, shift))
    .map(shift => ({
      shift,
      lessons: sum(counted.map(discipline => timesIn(shift, discipline))),
      times: range(timeCount(week)).filter(
        time => isInShift(week, shift, [time]) && !closed.includes(time),
      ).length,
    }))
    .filter(({ lessons }, index) => lessons > 0 || index === 0);
}

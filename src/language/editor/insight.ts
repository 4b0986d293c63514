// What hovers, hints, suggestions and fixes know of a semester beyond its text.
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

/** Whole for the pairs of these disciplines, and quick however large the campus. */
export function costsAround(
  { documents, lowered, linked }: SemesterView,
  disciplines?: Discipline[],
): Costs {
  return withStatedCosts(
    linked?.source?.costs(disciplines) ?? NO_COSTS,
    statedCostsFrom(documents, lowered!),
  );
}

/** Enough for a few hundred requests. A larger semester gets a rougher sectioning here than in the view, so that typing never waits long. */
const STEPS_ON_SECTIONS = 60_000;

const knownClashes = new WeakMap<SemesterView, WeakMap<ast.Timetable, Clashing>>();

export interface Clashing {
  pairs: PairCost[];
  isEstimate: boolean;
}

/** The clashes that students would have. Whole for these disciplines. */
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
  // Seats tie every student to every other, so there is no part to work out alone.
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

/** What a turma requires in each shift that it uses, its course's first. Sections count once. */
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

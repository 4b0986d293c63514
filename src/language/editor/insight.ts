// What hovers, hints, suggestions and fixes know of a semester beyond its text.
import type { LangiumDocument } from 'langium';
import { sum } from '../../model/collections.js';
import { NO_COSTS, withStatedCosts, type Costs } from '../../model/costs.js';
import { optionsOf } from '../../model/legal-weeks.js';
import {
  homeShift,
  pinnedTimes,
  requiredBy,
  type Discipline,
  type Semester,
  type Turma,
} from '../../model/semester.js';
import { isInShift, type Shift } from '../../model/week.js';
import * as ast from '../generated/ast.js';
import { fileOf } from '../imports.js';
import { statedCostsFrom } from '../lower-semester.js';
import type { SemesterView } from '../semesters.js';

/** Whole for the pairs of these disciplines, and quick however large the campus. */
export function costsAround(
  { documents, lowered, linked }: SemesterView,
  disciplines: Discipline[],
): Costs {
  return withStatedCosts(
    linked?.source?.costs(disciplines) ?? NO_COSTS,
    statedCostsFrom(documents, lowered!),
  );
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
        .some(other => other.code === discipline.code || other.mayOverlap.includes(discipline)),
  );
  const lessonsIn = (shift: Shift, discipline: Discipline): number =>
    pinnedTimes(discipline)
      ? (optionsOf(week, discipline).home[0] ?? []).filter(time => isInShift(week, shift, [time]))
          .length
      : homeShift(discipline) === shift
        ? discipline.lessons
        : 0;
  return [...new Set([turma.course.shift, ...week.shifts])]
    .map(shift => ({
      shift,
      lessons: sum(counted.map(discipline => lessonsIn(shift, discipline))),
      times: shift.periods.length * week.days.length,
    }))
    .filter(({ lessons }, index) => lessons > 0 || index === 0);
}

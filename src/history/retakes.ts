// Costs from a curriculum alone. Model students represent those who failed one required code and
// retake it alongside a later semester; docs/method.md has the reasons. Their weights are never
// reported as counts of students.
import { t } from '@vscode/l10n';
import { optionsOf } from '../model/checking/options.js';
import { groupBy, memoize, once, uniqueBy } from '../model/common/collections.js';
import type { StudentGroup } from '../model/costs/costs.js';
import { classmatesOf } from '../model/relations.js';
import {
  type Course,
  type Discipline,
  type Semester,
  areSections,
  isOfferedTo,
} from '../model/semester.js';
import { unitOf, unitsAmong } from '../model/units.js';
import type { CostSource, CurriculumSummary } from './cost-source.js';
import { type Needs, dependenceOn } from './prerequisites/dependence.js';
import { isScheduled } from './dues.js';
import { expressionText } from './prerequisites/expression.js';
import { pairCostsOf } from './pair-costs.js';
import type { DataProblem } from '../tables/problem.js';
import { type CurriculumEntry, decisiveAmong } from './records/curriculum.js';
import { type Stage, declaredStages } from './prerequisites/stages.js';

/**
 * The students assumed to fail each code. 10 keeps a wish's weight of 1 near one student's clash.
 */
const STUDENTS_WHO_FAIL = 10;
/** A retake's weight is multiplied by this for each semester of delay. */
const DECAY = 0.5;
/**
 * An elective taken in its own semester, or in the last third of the course, weighs as much as a
 * retake this many semesters late.
 */
const DELAY_OF_AN_ELECTIVE = 4;

/** One course's curriculum. */
interface StudyPlan {
  /** The stage of each code offered to the course. */
  stages: Map<string, Stage>;
  lastSemester: number;
  needsOf: Needs;
  dependsOn: (failed: string) => (code: string) => boolean;
}

/**
 * Returns the costs estimated from curricula. `rowsOf` gives a course's curriculum table; a code
 * that the table lacks takes its semester from the turmas.
 */
export function retakesOf(
  semester: Semester,
  rowsOf: (course: Course) => CurriculumEntry[],
): CostSource {
  const plans = new Map(
    semester.courses.map(course => [course, planOf(semester, course, rowsOf(course))]),
  );
  const needsOfRequired = [...plans.values()].flatMap(({ stages, needsOf }) =>
    [...stages].filter(([, stage]) => isScheduled(stage)).map(([code]) => needsOf(code)),
  );
  const curriculum = {
    requiredCodes: needsOfRequired.length,
    withPrerequisites: needsOfRequired.filter(({ length }) => length > 0).length,
  };
  return {
    curriculum,
    problems: curriculumShouldHavePrerequisites(curriculum),
    prerequisitesOf: ({ code, turma }) =>
      plans.get(turma.course)!.needsOf(code).map(expressionText),
    costs: once(() => {
      const counted = [...plans].flatMap(([course, plan]) =>
        modelStudentsOf(semester, course, plan),
      );
      const weighed = counted.map(group => ({ ...group, size: group.weight! }));
      const pairs = pairCostsOf(semester, weighed, { alpha: 1, countOwner: false });
      return {
        counted,
        pairs: pairs.map(pair => ({ ...pair, students: 0, isOfRetakes: true })),
        areEstimates: true,
        areOfRetakes: true,
      };
    }),
  };
}

function planOf(semester: Semester, course: Course, rows: CurriculumEntry[]): StudyPlan {
  const declared = declaredStages(semester, course);
  const byCode = groupBy(rows, ({ code }) => code);
  const all = new Map(declared);
  for (const [code, own] of byCode) {
    const { semester: due = 0, isOptional } = decisiveAmong(own);
    all.set(code, { semester: due, isRequired: !isOptional });
  }
  const needsOf: Needs = code => {
    const own = byCode.get(code) ?? [];
    const needs = own.flatMap(({ prerequisites }) => prerequisites ?? []);
    return uniqueBy(needs, expressionText);
  };
  const isRequired = (code: string): boolean => isScheduled(all.get(code));
  const stages = new Map([...all].filter(([code]) => declared.has(code)));
  return {
    stages,
    lastSemester: Math.max(
      0,
      ...[...all.values()].filter(isScheduled).map(stage => stage.semester),
    ),
    needsOf,
    dependsOn: memoize(failed => dependenceOn(failed, needsOf, isRequired)),
  };
}

function modelStudentsOf(semester: Semester, course: Course, plan: StudyPlan): StudentGroup[] {
  const { stages, dependsOn } = plan;
  const offered = withoutTwins(
    semester,
    semester.disciplines.filter(discipline => isOfferedTo(discipline, course)),
  );
  const required = [...stages.keys()].filter(code => isScheduled(stages.get(code)));
  const students: StudentGroup[] = [];
  const add = (codes: string[], delay: number): void => {
    const eligible = offered.filter(({ code }) => codes.includes(code));
    const weight = STUDENTS_WHO_FAIL * DECAY ** delay;
    if (unitsAmong(eligible).length > 1) students.push({ course, size: 1, weight, eligible });
  };
  for (const [term, due] of groupBy(required, code => stages.get(code)!.semester)) {
    // Students on track. They can have a clash only if no turma requires these codes together.
    add(due, 0);
    for (const [code, stage] of stages) {
      const delay = delayOf(stage, term, plan);
      if (delay === undefined) continue;
      const beside = due.filter(other => !dependsOn(code)(other) && !dependsOn(other)(code));
      if (beside.length > 0) add([code, ...beside], delay);
    }
  }
  return students;
}

/**
 * Keeps only one of a unit's sections that always meet at the same times, which is enough because
 * seats do not limit model students. That leaves fewer choices of section, and the solver can prove
 * far more where there are none.
 */
function withoutTwins(semester: Semester, offered: Discipline[]): Discipline[] {
  const classmates = classmatesOf(semester);
  const tied = new Set(offered.flatMap(({ tiedTo, code }) => (tiedTo ? [code] : [])));
  const keyOf = (section: Discipline): string | Discipline => {
    if (tied.has(section.code) || section.weeksByTime) return section;
    const { home, overflow, isComplete } = optionsOf(semester.week, section);
    const hasOnePlace = isComplete && home.length === 1 && overflow.length === 0;
    const firstOfItsClass = Math.min(
      section.index,
      ...classmates[section.index].map(({ index }) => index),
    );
    const exempt = section.mayOverlap
      .filter(other => !areSections(other, section))
      .map(({ index }) => index);
    return JSON.stringify([
      unitOf(section),
      hasOnePlace ? home[0] : firstOfItsClass,
      section.weeks,
      exempt,
    ]);
  };
  return uniqueBy(offered, keyOf);
}

/**
 * Returns how many semesters late a code counts as when taken alongside semester `term`. Undefined
 * if no model student takes it then.
 */
function delayOf(stage: Stage, term: number, { lastSemester }: StudyPlan): number | undefined {
  if (isScheduled(stage)) return term > stage.semester ? term - stage.semester : undefined;
  const isLate = 3 * term > 2 * lastSemester;
  return isLate || term === stage.semester ? DELAY_OF_AN_ELECTIVE : undefined;
}

function curriculumShouldHavePrerequisites({
  requiredCodes,
  withPrerequisites,
}: CurriculumSummary): DataProblem[] {
  if (requiredCodes === 0 || withPrerequisites > 0) return [];
  const message = t`No prerequisites are known, so clashes are weighed that no student could have. On one real history, adding them blocked 28 to 45% fewer enrolments. Name a table with the columns "codigo", "periodo" and "pre_requisitos" after "curriculum".`;
  return [{ severity: 'warning', code: 'curriculum/no-prerequisites', message }];
}

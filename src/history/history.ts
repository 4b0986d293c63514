import { t } from '@vscode/l10n';
import { memoize, once, sum } from '../model/common/collections.js';
import { listOf } from '../model/common/wording.js';
import type { Costs } from '../model/costs/costs.js';
import { offeredCodes, type Course, type Discipline, type Semester } from '../model/semester.js';
import type { CostSource, HistoryInput } from './cost-source.js';
import { courseFinder, studentsByCourse } from './courses.js';
import { duesOf, isScheduled, type Due } from './dues.js';
import { expressionText, type Expression } from './prerequisites/expression.js';
import { blended } from './forecast/blend.js';
import { Forecaster } from './forecast/forecaster.js';
import { usualStages } from './forecast/usual-stages.js';
import { costsOf, mayCount, type Readiness } from './pair-costs.js';
import { quoted, type DataProblem } from '../tables/problem.js';
import type { Roster } from './roster.js';
import { declaredStages, type Stage } from './prerequisites/stages.js';
import { termAfter, termName, type Term } from '../tables/term.js';

export function historyOf(semester: Semester, input: HistoryInput): CostSource {
  const { records, roster } = input;
  const { curriculum, options, hasStudentsTable } = records;
  const find = courseFinder(semester);
  const { byCourse, problems } = studentsByCourse(semester, roster.students, hasStudentsTable);
  const attainmentIn = memoize((course: Course) =>
    curriculum.inCourse(name => find(name) === course),
  );
  const isMentioned = (code: string): boolean =>
    [code, ...curriculum.standInsFor(code)].some(known => roster.mentionedCodes.has(known));
  const target = input.term ?? termAfter(roster.terms?.[1] ?? options.reference);
  const forecaster = once(() => new Forecaster(semester, records, target));
  const shortfall = input.wantsForecast ? forecaster().shortfall : undefined;
  const isForecast = input.wantsForecast && !shortfall;

  const needsOf = ({ code, turma }: Discipline): Expression[] =>
    curriculum.needsOf(code, name => find(name) === turma.course);
  const hasPrerequisites = semester.disciplines.some(own => needsOf(own).length > 0);

  function readinessIn(course: Course): Readiness[] {
    return byCourse.get(course)!.map(({ passed }) => {
      const { has, meetsPrerequisitesOf } = attainmentIn(course)(passed);
      return code => !has(code) && meetsPrerequisitesOf(code);
    });
  }

  function costsAround(around?: Discipline[]): Costs {
    const courses = semester.courses.filter(
      course => around?.some(discipline => mayCount(semester, course, discipline, input)) ?? true,
    );
    const students = new Map(courses.map(course => [course, readinessIn(course)]));
    const costs = costsOf(semester, students, input);
    if (!isForecast) return costs;
    return { ...costs, areForecast: true, pairs: blended(costs.pairs, forecaster(), courses) };
  }

  /**
   * Returns the declared stages of a course's codes or, if the semester does not say what the
   * course requires and when, the stages inferred from its students' enrolments.
   */
  function stagesIn(course: Course): Map<string, Stage> {
    const declared = declaredStages(semester, course);
    if ([...declared.values()].some(isScheduled)) return declared;
    return usualStages(forecaster().members.get(course)!, forecaster().horizon.base);
  }

  function duesIn(course: Course): Due[] {
    const [stages, attainmentOf] = [stagesIn(course), attainmentIn(course)];
    const term = options.reference;
    return duesOf(semester, byCourse.get(course)!, { course, term, stages, attainmentOf });
  }

  return {
    summary: {
      rows: input.rows,
      students: sum([...byCourse.values()].map(members => members.length)),
      reference: termName(options.reference),
      unmentionedCodes: offeredCodes(semester).filter(code => !isMentioned(code)),
      ...(isForecast && { forecast: forecaster().basis }),
    },
    problems: [
      ...problems,
      ...historyShouldHavePrerequisites(hasPrerequisites),
      ...referenceShouldBeInTheHistory(roster, options.reference),
      ...forecastShouldHaveEnoughHistory(shortfall),
      ...rulesShouldNameDeclaredCourses([...curriculum.courses].filter(name => !find(name))),
      ...prerequisitesShouldBeInTheHistory(
        semester.disciplines.filter(
          ({ turma, code }) =>
            !attainmentIn(turma.course)(roster.mentionedCodes).meetsPrerequisitesOf(code),
        ),
      ),
    ],
    prerequisitesOf: discipline => needsOf(discipline).map(expressionText),
    costs: costsAround,
    // Without prerequisites, there is no telling what a student is able to take.
    dues: hasPrerequisites ? () => semester.courses.flatMap(duesIn) : undefined,
    input,
    forecaster,
  };
}

function historyShouldHavePrerequisites(hasPrerequisites: boolean): DataProblem[] {
  if (hasPrerequisites) return [];
  const message = t`No discipline on offer has prerequisites, so every student counts as able to take all that they have not passed, and the figures are far too high. In the history block, link a table that has them for these codes, as in: prerequisites "data/curriculo.csv"`;
  return [{ severity: 'warning', code: 'history/no-prerequisites', message }];
}

function forecastShouldHaveEnoughHistory(shortfall?: string): DataProblem[] {
  if (!shortfall) return [];
  const message = t`There is no forecast, so the costs fall back to counting who is eligible. ${shortfall}`;
  return [{ severity: 'warning', code: 'forecast/too-little-history', message }];
}

function referenceShouldBeInTheHistory({ terms }: Roster, reference: Term): DataProblem[] {
  if (!terms || (terms[0] <= reference && reference <= terms[1])) return [];
  const message = t`The history runs from ${termName(terms[0])} to ${termName(terms[1])}, but students are counted at ${termName(reference)}. Link a file that covers it, or add "reference ${termName(terms[1])}" to the history block.`;
  return [{ severity: 'warning', code: 'history/reference-outside', message }];
}

function prerequisitesShouldBeInTheHistory(outOfReach: Discipline[]): DataProblem[] {
  if (outOfReach.length === 0) return [];
  const message = t`No student can meet the prerequisites of ${listOf(outOfReach.map(({ id }) => id))}, because the history never mentions them. Correct their codes, link "equivalences", or state their costs with "cost".`;
  return [{ severity: 'warning', code: 'history/unmentioned-prerequisite', message }];
}

function rulesShouldNameDeclaredCourses(unknown: string[]): DataProblem[] {
  if (unknown.length === 0) return [];
  const message = t`Left out the prerequisites and equivalences of courses that are not declared: ${listOf(unknown.map(quoted))}. To use them, write that after "code" on the course's line.`;
  return [{ severity: 'warning', code: 'history/unknown-prerequisite-course', message }];
}

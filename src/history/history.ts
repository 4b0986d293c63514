import { t } from '@vscode/l10n';
import { memoize, sum } from '../model/common/collections.js';
import { offeredCodes, type Course, type Discipline, type Semester } from '../model/semester.js';
import { listOf } from '../model/common/wording.js';
import type { CostSource } from './cost-source.js';
import { courseFinder, studentsByCourse } from './courses.js';
import type { Curriculum } from './curriculum.js';
import { expressionText } from './expression.js';
import { costsOf, mayCount, type CostOptions } from './pair-costs.js';
import { quoted, type DataProblem } from './problem.js';
import type { Roster } from './roster.js';
import { termName, type Term } from './term.js';

export interface HistoryInput extends CostOptions {
  roster: Roster;
  curriculum: Curriculum;
  rows: number;
  reference: Term;
  hasStudentsTable: boolean;
}

export function historyOf(semester: Semester, input: HistoryInput): CostSource {
  const { roster, curriculum, reference } = input;
  const find = courseFinder(semester);
  const { byCourse, problems } = studentsByCourse(
    semester,
    roster.students,
    input.hasStudentsTable,
  );
  const attainmentIn = memoize((course: Course) =>
    curriculum.inCourse(name => find(name) === course),
  );
  const isMentioned = (code: string): boolean =>
    [code, ...curriculum.standInsFor(code)].some(known => roster.mentionedCodes.has(known));
  return {
    summary: {
      rows: input.rows,
      students: sum([...byCourse.values()].map(members => members.length)),
      reference: termName(reference),
      unmentionedCodes: offeredCodes(semester).filter(code => !isMentioned(code)),
    },
    problems: [
      ...problems,
      ...referenceShouldBeInTheHistory(input),
      ...rulesShouldNameDeclaredCourses([...curriculum.courses].filter(name => !find(name))),
      ...prerequisitesShouldBeInTheHistory(
        semester.disciplines.filter(
          ({ turma, code }) =>
            !attainmentIn(turma.course)(roster.mentionedCodes).meetsPrerequisitesOf(code),
        ),
      ),
    ],
    prerequisitesOf: ({ code, turma }) =>
      curriculum.needsOf(code, name => find(name) === turma.course).map(expressionText),
    costs: around =>
      costsOf(
        semester,
        new Map(
          [...byCourse]
            .filter(
              ([course]) =>
                around?.some(discipline => mayCount(semester, course, discipline, input)) ?? true,
            )
            .map(([course, members]) => [
              course,
              members.map(({ passed }) => {
                const { has, meetsPrerequisitesOf } = attainmentIn(course)(passed);
                return code => !has(code) && meetsPrerequisitesOf(code);
              }),
            ]),
        ),
        input,
      ),
  };
}

function referenceShouldBeInTheHistory({
  roster: { terms },
  reference,
}: HistoryInput): DataProblem[] {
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

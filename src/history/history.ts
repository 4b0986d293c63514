import { sum } from '../model/collections.js';
import { offeredCodes, type Semester } from '../model/semester.js';
import { listOf } from '../model/wording.js';
import type { CostSource } from './cost-source.js';
import { courseFinder, studentsByCourse } from './courses.js';
import type { Curriculum } from './curriculum.js';
import { costsOf, type CostOptions } from './pair-costs.js';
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
  const { byCourse, problems } = studentsByCourse(semester, roster.students, input.hasStudentsTable);
  const isMentioned = (code: string): boolean => [code, ...curriculum.standInsFor(code)].some(known => roster.mentionedCodes.has(known));
  return {
    summary: {
      rows: input.rows,
      students: sum([...byCourse.values()].map(members => members.length)),
      reference: termName(reference),
      unmentionedCodes: offeredCodes(semester).filter(code => !isMentioned(code)),
    },
    problems: [...problems, ...referenceShouldBeInTheHistory(input), ...rulesShouldNameDeclaredCourses([...curriculum.courses].filter(name => !find(name)))],
    costs: () => costsOf(semester, new Map([...byCourse].map(([course, members]) => {
      const readinessOf = curriculum.readinessIn(name => find(name) === course);
      return [course, members.map(({ passed }) => readinessOf(passed))];
    })), input),
  };
}

function referenceShouldBeInTheHistory({ roster: { terms }, reference }: HistoryInput): DataProblem[] {
  if (!terms || (terms[0] <= reference && reference <= terms[1])) return [];
  const message = `The history runs from ${termName(terms[0])} to ${termName(terms[1])}, but students are counted at ${termName(reference)}. `
    + `Link a file that covers it, or add "reference ${termName(terms[1])}" to the history block.`;
  return [{ severity: 'warning', code: 'history/reference-outside', message }];
}

function rulesShouldNameDeclaredCourses(unknown: string[]): DataProblem[] {
  if (unknown.length === 0) return [];
  const message = `Left out the prerequisites and equivalences of courses that are not declared: ${listOf(unknown.map(quoted))}. To use them, give a course that name or title.`;
  return [{ severity: 'warning', code: 'history/unknown-prerequisite-course', message }];
}

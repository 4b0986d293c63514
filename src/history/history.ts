import { getOrCreate, groupBy, sum, unique } from '../model/collections.js';
import type { Costs } from '../model/costs.js';
import { offeredCodes, type Course, type Semester } from '../model/semester.js';
import { listOf } from '../model/wording.js';
import { courseFinder, studentsByCourse } from './courses.js';
import { costsOf, type CostOptions, type Readiness } from './pair-costs.js';
import type { Prerequisite } from './prerequisites.js';
import { quoted, type DataProblem } from './problem.js';
import type { Roster } from './roster.js';
import { termName, type Term } from './term.js';

export interface HistoryInput extends CostOptions {
  roster: Roster;
  rows: number;
  reference: Term;
  hasStudentsTable: boolean;
  prerequisites: Prerequisite[];
}

/** What was read, always shown beside a result so that a misread history does not go unnoticed. */
export interface HistorySummary {
  rows: number;
  students: number;
  reference?: string;
  unmentionedCodes: string[];
}

export interface History {
  summary: HistorySummary;
  problems: DataProblem[];
  /** Computed on demand: checking a file does not need it. */
  costs(): Costs;
}

export function historyOf(semester: Semester, input: HistoryInput): History {
  const { roster, reference } = input;
  const { byCourse, problems } = studentsByCourse(semester, roster.students, input.hasStudentsTable);
  const students = sum([...byCourse.values()].map(members => members.length));
  return {
    summary: { rows: input.rows, students, reference: termName(reference), unmentionedCodes: offeredCodes(semester).filter(code => !roster.mentionedCodes.has(code)) },
    problems: [...problems, ...referenceShouldBeInTheHistory(input), ...prerequisitesShouldNameDeclaredCourses(semester, input.prerequisites)],
    costs: () => {
      const find = courseFinder(semester);
      const byOwner = groupBy(input.prerequisites, ({ course }) => course === '' ? 'every course' : find(course));
      const readiness = new Map<Course, Readiness[]>();
      for (const [course, members] of byCourse) {
        const needs = new Map<string, string[]>();
        for (const rule of [...byOwner.get('every course') ?? [], ...byOwner.get(course) ?? []]) getOrCreate(needs, rule.code, (): string[] => []).push(rule.needs);
        readiness.set(course, members.map(({ passed }) => code => !passed.has(code) && (needs.get(code) ?? []).every(need => passed.has(need))));
      }
      return costsOf(semester, readiness, input);
    },
  };
}

function referenceShouldBeInTheHistory({ roster: { terms }, reference }: HistoryInput): DataProblem[] {
  if (!terms || (terms[0] <= reference && reference <= terms[1])) return [];
  const message = `The history runs from ${termName(terms[0])} to ${termName(terms[1])}, but students are counted at ${termName(reference)}. `
    + `Link a file that covers it, or add "reference ${termName(terms[1])}" to the history block.`;
  return [{ severity: 'warning', code: 'history/reference-outside', message }];
}

function prerequisitesShouldNameDeclaredCourses(semester: Semester, prerequisites: Prerequisite[]): DataProblem[] {
  const find = courseFinder(semester);
  const unknown = unique(prerequisites.map(({ course }) => course)).filter(name => name !== '' && !find(name));
  if (unknown.length === 0) return [];
  const message = `Left out the prerequisites of courses that are not declared: ${listOf(unknown.map(quoted))}. To use them, give a course that name or title.`;
  return [{ severity: 'warning', code: 'history/unknown-prerequisite-course', message }];
}

// Turns the `curriculum` lines into each course's rows, and those rows into a source of costs.
import { t } from '@vscode/l10n';
import * as ast from '../generated/ast.js';
import { warning, type Finding } from '../validation/finding.js';
import { courseFinder } from '../../history/courses.js';
import type { DataProblem } from '../../tables/problem.js';
import type { CurriculumEntry } from '../../history/records/curriculum.js';
import { retakesOf } from '../../history/retakes.js';
import { declaredStages } from '../../history/prerequisites/stages.js';
import { unique } from '../../model/common/collections.js';
import { listOf } from '../../model/common/wording.js';
import type { Semester, Course } from '../../model/semester.js';
import type { LinkedCosts } from './linked-costs.js';
import { type LinkedTable, linkedTables, hasErrors } from './links.js';

type Table = LinkedTable<CurriculumEntry>;

export function linkCurricula(nodes: ast.Curriculum[], semester: Semester): LinkedCosts {
  const tables = nodes.flatMap(node => linkedTables(node, 'curriculum'));
  const readFindings = tables.flatMap(table => table.findings);
  if (hasErrors(readFindings)) return { findings: readFindings };

  const shares = tables.map(table => rowsByCourse(table, semester));
  const rowsOf = (course: Course): CurriculumEntry[] =>
    shares.flatMap(own => own.get(course) ?? []);
  const source = retakesOf(semester, rowsOf);
  const onKeyword = (problem: DataProblem): Finding => ({
    ...problem,
    node: nodes[0],
    property: 'kind',
  });
  return {
    source,
    findings: [
      ...readFindings,
      ...tables.flatMap((table, at) => tableShouldHaveItsCourse(table, [...shares[at].keys()])),
      ...source.problems.map(onKeyword),
    ],
  };
}

function courseNamedBy({ link }: Table): string | undefined {
  return link.clauses.find(ast.isForCourse)?.course?.$refText;
}

/** Returns each course's rows, leaving out courses that are offered none of their rows' codes. */
function rowsByCourse(table: Table, semester: Semester): Map<Course, CurriculumEntry[]> {
  const find = courseFinder(semester);
  const named = courseNamedBy(table);
  const courses = semester.courses.filter(({ id }) => id === (named ?? id));
  const isOfOneCourse = unique(table.records.map(({ course }) => course)).length === 1;
  const shares = courses.map((course): [Course, CurriculumEntry[]] => {
    // The table may call its only course by a name that the semester does not know.
    const isItsOwn = (name: string): boolean =>
      name === '' || (isOfOneCourse && courses.length === 1) || find(name) === course;
    return [course, table.records.filter(row => isItsOwn(row.course))];
  });
  return new Map(
    shares.filter(([course, rows]) => {
      const offered = declaredStages(semester, course);
      return rows.some(({ code }) => offered.has(code));
    }),
  );
}

function tableShouldHaveItsCourse(table: Table, courses: Course[]): Finding[] {
  const place = { node: table.link, property: 'path' };
  if (courses.length === 0 && table.records.length > 0) {
    const message = t`No row of this curriculum has a code that is on offer to its course, so it was not used. Check the codes, and name the course after the file's name, as in: for CC`;
    return [warning('curriculum/unused', message, place)];
  }
  if (courses.length < 2 || table.records.some(({ course }) => course !== '')) return [];
  const message = t`This curriculum names no course, so it was used for ${listOf(courses.map(({ id }) => id))}. If it is of one, say so after the file's name: for ${courses[0].id}`;
  return [warning('curriculum/which-course', message, place)];
}

import { t } from '@vscode/l10n';
import { groupBy, maxBy, memoize, unique } from '../model/common/collections.js';
import { fold, listOf, plural } from '../model/common/wording.js';
import { isOfferedTo, normalCode, type Course, type Semester } from '../model/semester.js';
import { quoted, type DataProblem } from '../tables/problem.js';
import type { Student } from './roster.js';

/** Returns a function that finds a course by its id, its title or one of its codes. */
export function courseFinder(semester: Semester): (name: string) => Course | undefined {
  const keyOf = memoize((name: string) => fold(normalCode(name)).replace(/\s+/g, ' '));
  return memoize(
    name =>
      semester.courses.find(course => keyOf(course.id) === keyOf(name)) ??
      semester.courses.find(course => keyOf(course.title) === keyOf(name)) ??
      semester.courses.find(course => course.codes?.some(code => keyOf(code) === keyOf(name))),
  );
}

/**
 * Groups students by course. Students with no course in this semester are left out and reported.
 */
export function studentsByCourse<Member extends Student>(
  semester: Semester,
  students: Member[],
  hasStudentsTable: boolean,
): { byCourse: Map<Course, Member[]>; problems: DataProblem[] } {
  const find = courseFinder(semester);
  const infer = courseGuesser(semester);
  const byCourse = new Map(semester.courses.map((course): [Course, Member[]] => [course, []]));
  const leftOut: (string | undefined)[] = [];
  const names = students.map(student => (hasStudentsTable ? student.course : infer(student)));
  const [onlyName, ...otherNames] = unique(names.filter(name => name !== undefined));
  const isTheOnlyCourse =
    semester.courses.length === 1 && onlyName !== undefined && otherNames.length === 0;
  const isAssumed = isTheOnlyCourse && !find(onlyName);
  for (const [at, student] of students.entries()) {
    const name = names[at];
    const course = name === undefined ? undefined : isAssumed ? semester.courses[0] : find(name);
    if (course) byCourse.get(course)!.push(student);
    else leftOut.push(name);
  }

  const problems: DataProblem[] = [];
  const warn = (code: string, message: string): void =>
    void problems.push({ severity: 'warning', code, message });
  if (isAssumed) {
    warn(
      'history/only-course',
      t`The history's only course, ${quoted(onlyName)}, was taken to be ${semester.courses[0].id}. To confirm that, write it after "code" on the course's line.`,
    );
  }
  const undeclared = leftOut.filter(name => name !== undefined);
  if (undeclared.length > 0) {
    const names = [...groupBy(undeclared, name => name)].map(
      ([name, all]) => `${quoted(name)} (${all.length})`,
    );
    warn(
      'history/unknown-course',
      t`Left out ${plural(undeclared.length, t`student`, t`students`)} whose course is not declared: ${listOf(names)}. To count them, write that after "code" on the course's line.`,
    );
  }
  if (leftOut.length > undeclared.length) {
    warn(
      'history/no-course',
      t`Left out ${plural(leftOut.length - undeclared.length, t`enrolled student`, t`enrolled students`)} whose course is not known. List them in a "students" table.`,
    );
  }
  const isAnyInferred = !hasStudentsTable && students.some(({ isCourseStated }) => !isCourseStated);
  if (isAnyInferred && semester.courses.length > 1) {
    warn(
      'history/inferred-courses',
      t`Each student's course was inferred from what they took. Link a "students" table to be exact.`,
    );
  }
  return { byCourse, problems };
}

/**
 * Returns a function that guesses a student's course: the one that most of their rows name or, if
 * no row names one, the course that is offered the most codes that they took.
 */
function courseGuesser(semester: Semester): (student: Student) => string | undefined {
  const coursesOffered = memoize((code: string) => {
    const sections = semester.disciplines.filter(discipline => discipline.code === code);
    return semester.courses
      .filter(course => sections.some(section => isOfferedTo(section, course)))
      .map(course => course.id);
  });
  return ({ namedCourse, taken }) => {
    if (namedCourse !== undefined) return namedCourse;
    if (semester.courses.length === 1) return semester.courses[0].id;
    const votes = groupBy([...taken].flatMap(coursesOffered), id => id);
    return votes.size > 0
      ? maxBy(semester.courses, course => votes.get(course.id)?.length ?? 0).id
      : undefined;
  };
}

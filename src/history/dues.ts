// What each student is due or behind on: the required codes, up to their own semester, that they could take.
import { isOfferedTo, type Course, type Discipline, type Semester } from '../model/semester.js';
import type { Attainment } from './prerequisites/curriculum.js';
import { semesterOf, type Student } from './roster.js';
import type { Stage } from './prerequisites/stages.js';
import type { Term } from '../tables/term.js';

/** Nothing in it identifies the student. */
export interface Due {
  /** Absent for a student who asked for codes, and has no history. */
  standing?: { semester: number; isBehind: boolean };
  /** Every section of those codes that is on offer to them. */
  sections: Discipline[];
}

export interface CourseAtATerm {
  course: Course;
  term: Term;
  stages: Map<string, Stage>;
  attainmentOf: (passed: Set<string>) => Attainment;
}

/** Those with nothing due are left out. */
export function duesOf(
  { disciplines }: Semester,
  students: Student[],
  { course, term, stages, attainmentOf }: CourseAtATerm,
): Due[] {
  const required = disciplines.filter(
    discipline => isOfferedTo(discipline, course) && isScheduled(stages.get(discipline.code)),
  );
  const semesterOfCode = ({ code }: Discipline): number => stages.get(code)!.semester;
  return students.flatMap(student => {
    const semester = semesterOf(student, term);
    const { has, meetsPrerequisitesOf } = attainmentOf(student.passed);
    const owed = required.filter(own => semesterOfCode(own) <= semester && !has(own.code));
    const sections = owed.filter(({ code }) => meetsPrerequisitesOf(code));
    const isBehind = owed.some(own => semesterOfCode(own) < semester);
    return sections.length > 0 ? { standing: { semester, isBehind }, sections } : [];
  });
}

/** Required, in a semester that is known. */
export function isScheduled(stage?: Stage): boolean {
  return stage !== undefined && stage.isRequired && stage.semester > 0;
}

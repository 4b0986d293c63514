// What each student is due to take or is behind on: the required codes, up to the student's own
// semester, for which they are eligible.
import { isOfferedTo, type Course, type Discipline, type Semester } from '../model/semester.js';
import type { Attainment } from './prerequisites/curriculum.js';
import { semesterOf, type Student } from './roster.js';
import type { Stage } from './prerequisites/stages.js';
import type { Term } from '../tables/term.js';

/** The codes due for one anonymous student. */
export interface Due {
  /** Absent for a student from a demand survey, who has no history. */
  standing?: { semester: number; isBehind: boolean };
  /** Every section of the due codes that is offered to the student. */
  sections: Discipline[];
}

export interface CourseAtATerm {
  course: Course;
  term: Term;
  stages: Map<string, Stage>;
  attainmentOf: (passed: Set<string>) => Attainment;
}

/** Returns what is due for each student, omitting students with nothing due. */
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

/** Whether a code is required in a known semester of the curriculum. */
export function isScheduled(stage?: Stage): boolean {
  return stage !== undefined && stage.isRequired && stage.semester > 0;
}

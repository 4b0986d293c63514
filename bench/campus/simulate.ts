// A simulated campus: 4 courses give 78 disciplines, 6 give 106, and 60 give 1,060. The order of
// the random draws fixes each seed's campus.
import { CURRICULA, type Curriculum, type Subject } from './curricula.js';

export interface Turma {
  id: string;
  course: Curriculum;
  semester: number;
}

export interface Offered extends Subject {
  turma: Turma;
  shift: number;
  requiredFor: Turma[];
  optionalFor: Turma[];
  teacher?: string;
}

export interface Campus {
  courses: Curriculum[];
  /** Terms are counted as twice the year, plus one for its second half. */
  students: { id: number; course: string; entry: number }[];
  enrolments: { student: number; code: string; term: number; isPass: boolean }[];
  turmas: Turma[];
  disciplines: Offered[];
  teachers: { id: string; unavailable: string[] }[];
}

const [LAST_YEAR, STUDENTS_A_YEAR, MOST_AT_ONCE] = [2015, 50, 6];

export const isInternship = ({ lessons }: Subject): boolean => lessons === 5;

/** Mulberry32. */
export function randomFrom(seed: number): () => number {
  return () => {
    seed = (seed + 0x6d2b79f5) | 0;
    let bits = Math.imul(seed ^ (seed >>> 15), 1 | seed);
    bits = (bits + Math.imul(bits ^ (bits >>> 7), 61 | bits)) ^ bits;
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
  };
}

/** Past six courses the curricula repeat under new names, and the copies share disciplines. */
export function simulateCampus(count: number, seed: number): Campus {
  const random = randomFrom(seed);
  const courses = Array.from({ length: count }, (_, index) => {
    const [course, copy] = [
      CURRICULA[index % CURRICULA.length],
      1 + Math.floor(index / CURRICULA.length),
    ];
    return copy === 1
      ? course
      : { ...course, id: course.id + copy, name: `${course.name} ${copy}` };
  });
  const campus: Campus = {
    courses,
    students: [],
    enrolments: [],
    turmas: [],
    disciplines: [],
    teachers: [],
  };
  for (const course of courses) admitStudents(campus, course, random);
  for (const course of courses) offerOwnSubjects(campus, course);
  for (const discipline of campus.disciplines) shareWithOtherCourses(campus, discipline, random);
  return campus;
}

function admitStudents(
  { students, enrolments }: Campus,
  { id: course, plan, since }: Curriculum,
  random: () => number,
): void {
  const passRate = new Map(
    plan.map(({ id, semester }) => [
      id,
      semester <= 2 ? 0.55 + 0.3 * random() : 0.7 + 0.25 * random(),
    ]),
  );
  for (let year = since; year <= LAST_YEAR; year++) {
    for (let place = 0; place < STUDENTS_A_YEAR; place++) {
      const student = {
        id: 100_001 + students.length,
        course,
        entry: 2 * year + (course.startsWith('ES') ? place % 2 : 0),
      };
      const passed = new Set<string>();
      students.push(student);
      for (let term = student.entry; term <= 2 * LAST_YEAR + 1; term++) {
        const open = plan.filter(
          ({ id, semester, needs }) =>
            !passed.has(id) &&
            semester <= term - student.entry + 1 &&
            needs.every(need => passed.has(need)),
        );
        for (const { id, code } of open.filter(() => random() < 0.92).slice(0, MOST_AT_ONCE)) {
          const isPass = random() < passRate.get(id)!;
          enrolments.push({ student: student.id, code, term, isPass });
          if (isPass) passed.add(id);
        }
        if (random() < 0.07 || plan.every(({ id, isElective }) => isElective || passed.has(id)))
          break;
      }
    }
  }
}

function offerOwnSubjects({ turmas, disciplines }: Campus, course: Curriculum): void {
  for (const [semester, count] of Object.entries(course.offer)) {
    const turma = { id: `${course.id}-${semester}`, course, semester: Number(semester) };
    turmas.push(turma);
    for (const subject of course.plan
      .filter(candidate => candidate.semester === turma.semester)
      .slice(0, count)) {
      disciplines.push({
        ...subject,
        turma,
        shift: isInternship(subject) || subject.id === 'FUP' ? course.overflow : course.shift,
        requiredFor: [],
        optionalFor: [],
      });
    }
  }
}

function shareWithOtherCourses(
  { courses, turmas, disciplines }: Campus,
  discipline: Offered,
  random: () => number,
): void {
  const { code, shift, lessons, requiredFor, optionalFor } = discipline;
  for (const course of [...courses].sort(() => random() - 0.5)) {
    const wanted = course.plan.find(subject => subject.code === code);
    const isOffered = (): boolean =>
      disciplines.some(
        other =>
          other.code === code &&
          [other.turma, ...other.requiredFor, ...other.optionalFor].some(
            turma => turma.course === course,
          ),
      );
    if (
      !wanted ||
      isInternship(discipline) ||
      isOffered() ||
      requiredFor.length + optionalFor.length >= 3 ||
      random() > 0.6
    )
      continue;
    const [turma] = turmas
      .filter(other => other.course === course)
      .sort(
        (a, b) => Math.abs(a.semester - wanted.semester) - Math.abs(b.semester - wanted.semester),
      );
    const load = disciplines
      .filter(
        other =>
          other.shift === shift && (other.turma === turma || other.requiredFor.includes(turma)),
      )
      .reduce((total, other) => total + other.lessons, 0);
    const fits =
      load + lessons <= 6 &&
      !disciplines.some(other => isInternship(other) && other.turma === turma);
    (fits && random() < 0.7 ? requiredFor : optionalFor).push(turma);
  }
}

import { getOrCreate, pairsOf, unique } from './collections.js';
import type { Shift, Times, Week } from './week.js';

export interface Course {
  id: string;
  title: string;
  shift: Shift;
  overflow?: Shift;
}

export interface Turma {
  id: string;
  course: Course;
  semester: number;
}

export interface Discipline {
  /** Its place in `Semester.disciplines`. */
  index: number;
  /** Turma and name: "CC-2.ED". */
  id: string;
  name: string;
  title: string;
  /** As `normalCode` gives it. */
  code: string;
  lessons: number;
  turma: Turma;
  /** These two lists hold the owning turma too, in one or the other. */
  requiredFor: Turma[];
  optionalFor: Turma[];
  shift?: Shift;
  fixed?: Times;
}

export interface Semester {
  name: string;
  week: Week;
  courses: Course[];
  turmas: Turma[];
  /** In declaration order. */
  disciplines: Discipline[];
}

/** The times of each discipline, by index. One that a hand-written timetable leaves out has none. */
export type Timetable = readonly Times[];

/** Codes and ids match whatever their letter case or Unicode form, and after a spreadsheet has turned 01234 into 1234.0 or 1,234. */
export function normalCode(code: string): string {
  const grouped = /^([1-9]\d{0,2}([.,\s])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,]0+)?$/.exec(code.trim());
  return grouped ? grouped[1].replace(/\D/g, '') : code.trim().normalize('NFKC').toUpperCase().replace(/^0*(\d+)(?:[.,]0+)?$/, '$1');
}

export function turmasOf(discipline: Discipline): Turma[] {
  return [...discipline.requiredFor, ...discipline.optionalFor];
}

export function isOfferedTo(discipline: Discipline, course: Course): boolean {
  return turmasOf(discipline).some(turma => turma.course === course);
}

export function areSections(a: Discipline, b: Discipline): boolean {
  return a.code === b.code;
}

export function homeShift(discipline: Discipline): Shift {
  return discipline.shift ?? discipline.turma.course.shift;
}

/** Overflow makes room for what a turma requires, so it is closed to electives and to disciplines placed by the user. */
export function overflowShift(discipline: Discipline): Shift | undefined {
  const mayMove = !discipline.fixed && !discipline.shift && discipline.requiredFor.length > 0;
  return mayMove ? discipline.turma.course.overflow : undefined;
}

export function requiredBy(semester: Semester, turma: Turma): Discipline[] {
  return semester.disciplines.filter(discipline => discipline.requiredFor.includes(turma));
}

/** Two disciplines that must not clash, `a` declared first, and the turmas that require both. */
export interface Conflict {
  a: Discipline;
  b: Discipline;
  turmas: Turma[];
}

/** Rule 1, as pairs. */
export function conflictsOf(semester: Semester): Conflict[] {
  const conflicts = new Map<number, Conflict>();
  for (const turma of semester.turmas) {
    for (const [a, b] of pairsOf(requiredBy(semester, turma))) {
      if (areSections(a, b)) continue;
      getOrCreate(conflicts, a.index * semester.disciplines.length + b.index, (): Conflict => ({ a, b, turmas: [] })).turmas.push(turma);
    }
  }
  return [...conflicts.values()];
}

/** For each discipline, those it must not clash with. */
export function rivalsOf(semester: Semester): Discipline[][] {
  const rivals = semester.disciplines.map((): Discipline[] => []);
  for (const { a, b } of conflictsOf(semester)) {
    rivals[a.index].push(b);
    rivals[b.index].push(a);
  }
  return rivals;
}

export function offeredCodes(semester: Semester): string[] {
  return unique(semester.disciplines.map(discipline => discipline.code));
}

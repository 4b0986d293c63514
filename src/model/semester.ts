import { getOrCreate, indexBy, unique } from './common/collections.js';
import type { Calendar } from './time/calendar.js';
import type { LimitKind } from './time/limit-kinds.js';
import type { Taught } from './time/teaching-weeks.js';
import type { Shift, Times, Week } from './time/week.js';

export interface Course {
  id: string;
  title: string;
  /** The union of the course's shifts, if it has several. */
  shift: Shift;
  overflow?: Shift;
  /** Other names for the course in the registrar's tables. */
  codes?: string[];
}

export interface Turma {
  id: string;
  course: Course;
  semester: number;
  unavailable: Times;
}

export interface Teacher {
  id: string;
  title: string;
  unavailable: Times;
  avoids: Times;
  /** Under `habits`: the teacher had classes, and none in the evening. */
  hasNoEvenings?: boolean;
}

export interface Room {
  id: string;
  title: string;
  kind?: string;
  capacity: number;
  /** The building's name, spelled as at its first mention. */
  building?: string;
  unavailable: Times;
}

/** A rule with a weight is a wish, which may be violated at that price. */
export interface Weighted {
  weight?: number;
}

export type OrderKind =
  'before' | 'consecutive' | 'not consecutive' | 'same day' | 'different days' | 'same hour';

export interface Relation extends Weighted {
  kind: 'apart' | 'together' | 'overlap' | 'share' | 'same room' | OrderKind;
  members: Discipline[];
}

export type Person = Teacher | Turma;

/** One line of `rules`, for one teacher or turma. */
export interface Limit extends Weighted {
  who: Person;
  kind: LimitKind;
  value: number;
  /** If set, only the days with a lesson in this shift count. */
  shift?: Shift;
  /** Whether the limit was inferred from `habits`, as opposed to written by the user. */
  isHabit?: boolean;
}

export interface Travel extends Weighted {
  buildings: [string, string];
  minutes: number;
}

/** An `avoid` that has a weight. */
export interface Avoidance extends Weighted {
  teacher: Teacher;
  times: Times;
}

export interface Discipline extends Taught {
  /** The index in `Semester.disciplines`. */
  index: number;
  /** Turma and name: "CC-2.ED". */
  id: string;
  name: string;
  title: string;
  /** The code, normalised by `normalCode`. */
  code: string;
  writtenCode: string;
  /**
   * The part of the code, such as "lab", in lower case. A code's disciplines with no part form a
   * part of their own.
   */
  part?: string;
  /** The section of another part that this section's students also take. */
  tiedTo?: Discipline;
  /** 0 for a class with no time. */
  lessons: number;
  /** The periods of each lesson, the longest first. Absent if every lesson is one period. */
  lengths?: readonly number[];
  /** Overrides `Week.span`. */
  span?: number;
  ignoresSlots?: boolean;
  turma: Turma;
  /** The owning turma is also in either `requiredFor` or `optionalFor`. */
  requiredFor: Turma[];
  optionalFor: Turma[];
  shift?: Shift;
  /** An `at` with one meeting pattern sets `fixed`, and one with several sets `choices`. */
  fixed?: Times;
  choices?: Times[];
  /** Set on a loosened copy whose `choices` are only a sample of its meeting patterns. */
  hasUnlistedChoices?: boolean;
  /** The discipline must have a lesson on each of these days. */
  days: number[];
  unavailable: Times;
  teachers: Teacher[];
  /** From the `overlap` relations: a clash with these breaks no rule and loses nothing. */
  mayOverlap: Discipline[];
  /** The kind of room needed. */
  kind?: string;
  size?: number;
  /** The only rooms that the discipline may use. */
  rooms?: Room[];
  needsNoRoom?: boolean;
  /** Under `habits`: the meeting patterns of the classes with the same lessons and lengths. */
  usualTimes?: readonly Times[];
  /** Under `habits`: the days that are hardly used, and on which this discipline did not meet. */
  rareDays?: number[];
}

export interface Semester {
  name: string;
  week: Week;
  calendar?: Calendar;
  courses: Course[];
  turmas: Turma[];
  teachers: Teacher[];
  rooms: Room[];
  relations: Relation[];
  limits?: Limit[];
  travels?: Travel[];
  avoidances?: Avoidance[];
  /** The timetable file that `habits` names, as written. */
  habits?: { file: string };
  /**
   * Set on a loosened copy (see checking/loosening.ts): the original semester, whose teachers' and
   * turmas' lessons the limits still apply to, and a map from its objects to their copies.
   */
  loosenedFrom?: { original: Semester; copyOf: <T extends object>(thing: T) => T };
  /** In declaration order. */
  disciplines: Discipline[];
}

/**
 * The times of each discipline, by index. They are empty for a discipline that a hand-written
 * timetable omits.
 */
export type Timetable = readonly Times[];

/** For each discipline, the room of each of its times. */
export type RoomPlan = readonly (readonly Room[])[];

/**
 * Normalises a code or id, so that it matches regardless of letter case or Unicode form, and after
 * a spreadsheet has turned 01234 into 1234.0 or 1,234.
 */
export function normalCode(code: string): string {
  if (/^[A-Z][A-Z\d]*$/.test(code)) return code;
  const grouped = /^([1-9]\d{0,2}([.,\s])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,]0+)?$/.exec(code.trim());
  return grouped
    ? grouped[1].replace(/\D/g, '')
    : code
        .trim()
        .normalize('NFKC')
        .toUpperCase()
        .replace(/^0*(\d+)(?:[.,]0+)?$/, '$1');
}

export function turmasOf(discipline: Discipline): Turma[] {
  return [...discipline.requiredFor, ...discipline.optionalFor];
}

export function isOfferedTo(discipline: Discipline, course: Course): boolean {
  return turmasOf(discipline).some(turma => turma.course === course);
}

export function areSections(a: Discipline, b: Discipline): boolean {
  return a.code === b.code && a.part === b.part;
}

export function homeShift(discipline: Discipline): Shift {
  return discipline.shift ?? discipline.turma.course.shift;
}

/**
 * Returns the shift that a discipline may overflow into, if any. Overflow makes room for what a
 * turma requires, so it is closed to electives and to disciplines placed by the user.
 */
export function overflowShift(discipline: Discipline): Shift | undefined {
  const mayMove =
    discipline.lessons > 0 &&
    !pinnedTimes(discipline) &&
    !discipline.shift &&
    discipline.requiredFor.length > 0;
  return mayMove ? discipline.turma.course.overflow : undefined;
}

const knownLoads = new WeakMap<Semester, Map<Turma | Teacher, Discipline[]>>();

function loadsIn(semester: Semester): Map<Turma | Teacher, Discipline[]> {
  return getOrCreate(knownLoads, semester, () =>
    indexBy(semester.disciplines, ({ requiredFor, teachers }) => [...requiredFor, ...teachers]),
  );
}

export function requiredBy(semester: Semester, turma: Turma): Discipline[] {
  return loadsIn(semester).get(turma) ?? [];
}

export function taughtBy(semester: Semester, teacher: Teacher): Discipline[] {
  return loadsIn(semester).get(teacher) ?? [];
}

/** Returns the meeting patterns that the discipline's `at` allows, if it has one. */
export function pinnedTimes({ fixed, choices }: Discipline): Times[] | undefined {
  return fixed ? [fixed] : choices;
}

/** Counts the times that the discipline's teachers would rather avoid, once for each teacher. */
export function avoidedLessons({ teachers }: Discipline, times: Times): number {
  return teachers.flatMap(teacher => times.filter(time => teacher.avoids.includes(time))).length;
}

export function offeredCodes(semester: Semester): string[] {
  return unique(semester.disciplines.map(discipline => discipline.code));
}

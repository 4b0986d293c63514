import { getOrCreate, indexBy, unique } from './common/collections.js';
import type { Calendar } from './time/calendar.js';
import type { LimitKind } from './time/limit-kinds.js';
import type { Taught } from './time/teaching-weeks.js';
import type { Shift, Times, Week } from './time/week.js';

export interface Course {
  id: string;
  title: string;
  /** The union of its shifts, if it has several. */
  shift: Shift;
  overflow?: Shift;
  /** What else the registrar's tables call it. */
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
  /** Under `habits`: they had classes, and none in the evening. */
  hasNoEvenings?: boolean;
}

export interface Room {
  id: string;
  title: string;
  kind?: string;
  capacity: number;
  /** As it is first written. */
  building?: string;
  unavailable: Times;
}

/** With a weight, a rule is a wish, which may be missed at that price. */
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
  /** Only the days with a lesson in it count. */
  shift?: Shift;
  /** It comes from `habits`, and was not written. */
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
  /** Its place in `Semester.disciplines`. */
  index: number;
  /** Turma and name: "CC-2.ED". */
  id: string;
  name: string;
  title: string;
  /** As `normalCode` gives it. */
  code: string;
  writtenCode: string;
  /** In lower case. Those of a code with no part are a part of their own. */
  part?: string;
  /** The section of another part that its students also take. */
  tiedTo?: Discipline;
  /** 0 for a class with no time. */
  lessons: number;
  /** The periods of each lesson, the longest first. Absent if each has one. */
  lengths?: readonly number[];
  /** In place of the week's. */
  span?: number;
  ignoresSlots?: boolean;
  turma: Turma;
  /** These two lists hold the owning turma too, in one or the other. */
  requiredFor: Turma[];
  optionalFor: Turma[];
  shift?: Shift;
  /** An `at` with one place gives `fixed`, and with several, `choices`. */
  fixed?: Times;
  choices?: Times[];
  /** For a copy whose `choices` stand for more legal weeks than can be listed. */
  hasUnlistedChoices?: boolean;
  /** It has a lesson on each of these days. */
  days: number[];
  unavailable: Times;
  teachers: Teacher[];
  /** From the `overlap` relations: a clash with these breaks no rule and loses nothing. */
  mayOverlap: Discipline[];
  /** Of the room that it needs. */
  kind?: string;
  size?: number;
  /** The only rooms that it may take. */
  rooms?: Room[];
  needsNoRoom?: boolean;
  /** Under `habits`: the times of the classes that have its lessons and lengths. */
  usualTimes?: readonly Times[];
  /** Under `habits`: the days that are hardly used, and that it did not have. */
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
  /** The timetable that `habits` names, as it is written. */
  habits?: { file: string };
  /** For a loosened copy: the semester whose teachers and turmas its limits still speak of, and the copy of each of its things. */
  loosenedFrom?: { original: Semester; copyOf: <T extends object>(thing: T) => T };
  /** In declaration order. */
  disciplines: Discipline[];
}

/** The times of each discipline, by index. One that a hand-written timetable leaves out has none. */
export type Timetable = readonly Times[];

/** For each discipline, the room of each of its times. */
export type RoomPlan = readonly (readonly Room[])[];

/** Codes and ids match whatever their letter case or Unicode form, and after a spreadsheet has turned 01234 into 1234.0 or 1,234. */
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

/** Overflow makes room for what a turma requires, so it is closed to electives and to disciplines placed by the user. */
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

/** The places that `at` allows, if the discipline has one. */
export function pinnedTimes({ fixed, choices }: Discipline): Times[] | undefined {
  return fixed ? [fixed] : choices;
}

/** How many times one of its teachers would be teaching when they would rather not. */
export function avoidedLessons({ teachers }: Discipline, times: Times): number {
  return teachers.flatMap(teacher => times.filter(time => teacher.avoids.includes(time))).length;
}

export function offeredCodes(semester: Semester): string[] {
  return unique(semester.disciplines.map(discipline => discipline.code));
}

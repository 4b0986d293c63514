// What changes from one timetable to another, for the classes and for their teachers.
import { t } from '@vscode/l10n';
import { unique, sum, groupBy } from '../model/common/collections.js';
import { listOf, plural } from '../model/common/wording.js';
import { bareRoutinesOf, type Routine } from '../model/routines.js';
import type { Timetable, RoomPlan, Semester, Discipline, Person } from '../model/semester.js';
import { hoursOf, lessonsAt, placeText } from '../model/time/lessons.js';
import { dayOf, sameTimes, type Times, type Week } from '../model/time/week.js';
import { loadOf } from './days.js';

export interface Move {
  discipline: string;
  from: string;
  to: string;
}

export interface ClassChange extends Move {
  title: string;
  /** The times as a teacher would say them. */
  fromTimes: string;
  toTimes: string;
  /** The teachers' titles. `rooms` also holds titles. */
  teachers: string[];
  rooms: string[];
}

export interface TeacherChange {
  id: string;
  title: string;
  /** `days` and `gaps` each hold the values before and after. */
  days: [number, number];
  gaps: [number, number];
  /** The days on which the teacher did not teach before. */
  newDays: string[];
}

export interface Changes {
  moved: ClassChange[];
  /** The classes that keep their times and change rooms. */
  rehoused: ClassChange[];
  /** The teachers of the classes that moved. */
  teachers: TeacherChange[];
}

export interface ChangesSince extends Changes {
  /** The file of the earlier timetable. */
  since: string;
}

interface Placed {
  timetable: Timetable;
  rooms: RoomPlan;
}

/** Returns the disciplines whose times differ. One that either timetable lacks has not moved. */
export function movedBetween(
  { disciplines }: Semester,
  before: Timetable,
  after: Timetable,
): Discipline[] {
  return disciplines.filter(
    ({ index }) =>
      before[index].length > 0 &&
      after[index].length > 0 &&
      !sameTimes(before[index], after[index]),
  );
}

export function changesBetween(semester: Semester, before: Placed, after: Placed): Changes {
  const { week } = semester;
  const moved = movedBetween(semester, before.timetable, after.timetable);
  const changeOf = (discipline: Discipline): ClassChange => {
    const [from, to] = [before, after].map(({ timetable }) => timetable[discipline.index]);
    return {
      discipline: discipline.id,
      from: placeText(week, discipline, from),
      to: placeText(week, discipline, to),
      title: discipline.title,
      fromTimes: spokenTimes(week, discipline, from),
      toTimes: spokenTimes(week, discipline, to),
      teachers: discipline.teachers.map(({ title }) => title),
      rooms: unique(after.rooms[discipline.index] ?? []).map(({ title }) => title),
    };
  };
  const isRehoused = (discipline: Discipline): boolean => {
    const [old, now] = [before, after].map(({ rooms }) => rooms[discipline.index] ?? []);
    return !moved.includes(discipline) && now.some((room, at) => room !== (old[at] ?? room));
  };
  const affected = new Set<Person>(moved.flatMap(({ teachers }) => teachers));
  return {
    moved: moved.map(changeOf),
    rehoused: semester.disciplines.filter(isRehoused).map(changeOf),
    teachers: bareRoutinesOf(semester)
      .filter(({ who }) => affected.has(who))
      .map(routine => teacherChangeOf(semester, routine, before.timetable, after.timetable)),
  };
}

/** Returns text such as "Ter and Qui 08:00-10:00" or "Seg 08:00-10:00 and Qua 10:00-12:00". */
function spokenTimes(week: Week, discipline: Discipline, times: Times): string {
  const byHours = [...groupBy(lessonsAt(week, discipline, times), lesson => hoursOf(week, lesson))];
  return listOf(
    byHours.map(
      ([hours, lessons]) =>
        `${listOf(lessons.map(([first]) => week.days[dayOf(week, first)]))} ${hours}`,
    ),
  );
}

function teacherChangeOf(
  semester: Semester,
  routine: Routine,
  before: Timetable,
  after: Timetable,
): TeacherChange {
  const [old, now] = [before, after].map(timetable => loadOf(semester, routine, timetable));
  return {
    id: routine.who.id,
    title: routine.name,
    days: [old.days, now.days],
    gaps: [old.gaps, now.gaps],
    newDays: now.dayNames.filter(day => !old.dayNames.includes(day)),
  };
}

/** Returns the moves with only the keys that the JSON output has. */
export function bareMoves({ moved }: Changes): Move[] {
  return moved.map(({ discipline, from, to }) => ({ discipline, from, to }));
}

/** Returns a summary of how many classes move, and how that affects their teachers. */
export function changesTexts({ moved, rehoused, teachers, since }: ChangesSince): string[] {
  const inRooms =
    rehoused.length > 0 ? [t`Classes that only change rooms: ${rehoused.length}.`] : [];
  if (moved.length === 0) return [t`No class moves from ${since}.`, ...inRooms];
  const classes = plural(moved.length, t`class moves`, t`classes move`);
  if (teachers.length === 0) return [t`${classes} from ${since}.`, ...inRooms];
  const [days, gaps] = (['days', 'gaps'] as const).map(key =>
    [0, 1].map(when => sum(teachers.map(teacher => teacher[key][when]))),
  );
  const withANewDay = teachers.filter(({ newDays }) => newDays.length > 0).length;
  return [
    t`${classes} from ${since}, which affects ${plural(teachers.length, t`teacher`, t`teachers`)}.`,
    t`Their days a week go from ${days[0]} to ${days[1]} in all, and their gaps from ${gaps[0]} to ${gaps[1]}. Teachers with a new day: ${withANewDay}.`,
    ...inRooms,
  ];
}

/** Returns text such as "Calculus (CC-1.CAL, with Ana) moves from … to …, in Lab 1." */
export function moveText({
  discipline,
  title,
  teachers,
  fromTimes,
  toTimes,
  rooms,
}: ClassChange): string {
  const name = classText(title, discipline, teachers);
  const move = t`${name} moves from ${fromTimes} to ${toTimes}`;
  return rooms.length > 0 ? t`${move}, in ${listOf(rooms)}.` : `${move}.`;
}

export function rehousingText({ discipline, title, teachers, rooms }: ClassChange): string {
  return t`${classText(title, discipline, teachers)} keeps its times, and goes to ${listOf(rooms)}.`;
}

function classText(title: string, id: string, teachers: string[]): string {
  return teachers.length > 0 ? t`${title} (${id}, with ${listOf(teachers)})` : `${title} (${id})`;
}

export function teacherHeaders(): string[] {
  return [t`Teacher`, t`Days a week`, t`Gaps`, t`New days`];
}

export function teacherCells({ title, days, gaps, newDays }: TeacherChange): string[] {
  return [title, days.join(' → '), gaps.join(' → '), newDays.join(', ')];
}

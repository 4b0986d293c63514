// Reasons, found by counting, why a semester cannot be solved. None is a guess; the solver settles what counting cannot.
import { t } from '@vscode/l10n';
import { sum, unique } from './collections.js';
import { legalWeeks, MOST_LEGAL_WEEKS, optionsOf } from './legal-weeks.js';
import { conflictsOf, rivalsOf } from './relations.js';
import { roomWanted } from './room-rules.js';
import { MOST_ROOM_LIMITS, needingRooms, roomLimitsOf, suits } from './rooms.js';
import { describeClash } from './rules.js';
import {
  homeShift,
  overflowShift,
  pinnedTimes,
  requiredBy,
  taughtBy,
  type Discipline,
  type Room,
  type Semester,
  type Teacher,
  type Turma,
} from './semester.js';
import { clash, periodOf, type Time, type Week } from './week.js';
import { listOf, plural } from './wording.js';

export interface Obstacle {
  code: string;
  message: string;
  subject: Discipline | Turma | Teacher | Room;
}

/** The codes of the obstacles that prove there is no timetable. */
export const PROOFS_OF_INFEASIBILITY = [
  'discipline/no-legal-week',
  'discipline/fixed-clash',
  'discipline/no-free-week',
  'discipline/no-room',
  'turma/overfull',
  'teacher/overfull',
  'room/overfull',
];

export function obstaclesOf(semester: Semester): Obstacle[] {
  // Each stage assumes that the ones before it found nothing, so that one mistake gives one message.
  for (const stage of [
    lessonsMustHaveALegalWeek,
    disciplinesMustHaveARoom,
    fixedDisciplinesMustNotClash,
    lessonsMustFit,
  ]) {
    const obstacles = stage(semester);
    if (obstacles.length > 0) return obstacles;
  }
  return [];
}

function lessonsMustHaveALegalWeek({ week, disciplines }: Semester): Obstacle[] {
  return disciplines
    .filter(discipline => !pinnedTimes(discipline))
    .flatMap(subject => {
      const shifts = [homeShift(subject), overflowShift(subject)].filter(
        shift => shift !== undefined,
      );
      const weeks = shifts.map(shift => legalWeeks(week, shift, subject.lessons));
      const lessons = plural(subject.lessons, t`lesson`, t`lessons`);
      if (weeks.includes(undefined)) {
        const message = t`There are too many ways to place the ${lessons} of ${subject.id}; the most is ${MOST_LEGAL_WEEKS}. Declare slots of ${subject.lessons} times in the week, or fix the discipline with "at".`;
        return [{ code: 'discipline/too-many-weeks', message, subject }];
      }
      if (weeks.some(found => found!.length > 0)) return [];
      const message = t`${subject.id} has ${lessons}, but at one a day the week holds ${week.days.length}. Lower "lessons", declare a slot with that many times, or fix its times with "at".`;
      return [{ code: 'discipline/no-legal-week', message, subject }];
    });
}

function disciplinesMustHaveARoom(semester: Semester): Obstacle[] {
  if (!roomLimitsOf(semester)) {
    const message = t`The rooms' kinds and sizes combine in more than ${MOST_ROOM_LIMITS} ways. Give more disciplines a "kind", or round the capacities to a few values.`;
    return [{ code: 'room/too-varied', message, subject: semester.rooms[0] }];
  }
  return needingRooms(semester)
    .filter(discipline => !semester.rooms.some(room => suits(room, discipline)))
    .map(subject => ({
      code: 'discipline/no-room',
      message: t`${subject.id} needs ${roomWanted(subject)}, and there is none. Declare one, or change its "kind" or "size".`,
      subject,
    }));
}

function fixedDisciplinesMustNotClash(semester: Semester): Obstacle[] {
  const fixedTimes = semester.disciplines.map(discipline => discipline.fixed ?? []);
  return conflictsOf(semester).flatMap(conflict => {
    const found = describeClash(semester.week, conflict, fixedTimes);
    return found
      ? [
          {
            code: 'discipline/fixed-clash',
            message: t`${found} Change the "at" of one of them.`,
            subject: conflict.b,
          },
        ]
      : [];
  });
}

function lessonsMustFit(semester: Semester): Obstacle[] {
  const { week, disciplines } = semester;
  const rivals = rivalsOf(semester);
  const reachable = disciplines.map(discipline => {
    const { home, overflow } = optionsOf(week, discipline);
    const taken = rivals[discipline.index].flatMap(rival => rival.fixed ?? []);
    const open = new Set<Time>();
    for (const times of [...home, ...overflow])
      if (!clash(times, taken)) for (const time of times) open.add(time);
    return open;
  });
  const shutOut = disciplines.filter(discipline => reachable[discipline.index].size === 0);
  if (shutOut.length > 0)
    return shutOut.map(subject =>
      noFreeWeek(
        week,
        subject,
        rivals[subject.index].filter(rival => rival.fixed),
      ),
    );

  // Sections and overlapping disciplines may share times, so only those that all exclude each other are counted.
  const exclusive = (some: Discipline[]): Discipline[] =>
    some
      .toSorted((a, b) => b.lessons - a.lessons)
      .reduce<Discipline[]>(
        (clique, next) =>
          clique.every(member => rivals[next.index].includes(member)) ? [...clique, next] : clique,
        [],
      );
  const overfull = (
    subject: Obstacle['subject'],
    code: string,
    found: Excess | undefined,
    describe: (excess: Excess) => string,
  ): Obstacle[] => (found ? [{ code, subject, message: describe(found) }] : []);
  const names = ({ counted }: Excess): string => listOf(counted.map(({ id }) => id));
  return [
    ...semester.turmas.flatMap(turma =>
      overfull(
        turma,
        'turma/overfull',
        excessOf(requiredBy(semester, turma), reachable, exclusive),
        excess =>
          t`${turma.id} requires ${excess.lessons} lessons in ${shiftNames(week, excess.times)}, where only ${plural(excess.times.size, t`time is open`, t`times are open`)} to them: ${names(excess)}. To make room, ${turma.course.overflow ? '' : t`give course ${turma.course.id} an "overflow" shift, `}move a discipline to another "shift" or make one "optional".`,
      ),
    ),
    ...semester.teachers.flatMap(teacher =>
      overfull(
        teacher,
        'teacher/overfull',
        excessOf(taughtBy(semester, teacher), reachable, exclusive),
        excess =>
          t`${teacher.title} teaches ${excess.counted.length} disciplines in ${shiftNames(week, excess.times)} but is free in only ${roomToTeach(week, excess)}: ${names(excess)}. Give one to another teacher, or lift an "unavailable".`,
      ),
    ),
    ...roomLimitsOf(semester)!
      .flatMap(({ rooms, disciplines: users }) =>
        overfull(
          rooms[0],
          'room/overfull',
          excessOf(users, reachable, some => some, rooms.length),
          excess =>
            t`${names(excess)} have ${excess.lessons} lessons, but ${listOf(rooms.map(({ id }) => id))} can hold only ${rooms.length * excess.times.size} at their times. Declare another room, or move some to another "shift".`,
        ),
      )
      .slice(0, 1),
  ];
}

function noFreeWeek(week: Week, subject: Discipline, fixedRivals: Discipline[]): Obstacle {
  const { home, overflow } = optionsOf(week, subject);
  const causes = [
    ...subject.teachers
      .filter(({ unavailable }) => unavailable.length > 0)
      .map(({ title }) => t`${title} is unavailable`),
    ...(subject.unavailable.length > 0 ? [t`it is unavailable`] : []),
    ...(subject.days.length > 0
      ? [
          t`it has no lesson on ${listOf(
            subject.days.map(day => week.days[day]),
            'or',
          )}`,
        ]
      : []),
    ...fixedRivals
      .filter(rival => [...home, ...overflow].some(times => clash(times, rival.fixed!)))
      .map(({ id }) => t`it clashes with the fixed ${id}`),
  ];
  const where = pinnedTimes(subject)
    ? t`Where ${subject.id} is fixed`
    : t`Wherever ${subject.id} goes in shift ${homeShift(subject).name}`;
  return {
    code: 'discipline/no-free-week',
    message: t`${where}, ${listOf(causes, 'or')}. Change one of those, or give it another "shift" or "at".`,
    subject,
  };
}

interface Excess {
  counted: Discipline[];
  lessons: number;
  times: Set<Time>;
}

/** Hall's condition: the disciplines confined to a set of times cannot have more lessons than those times hold. */
function excessOf(
  disciplines: Discipline[],
  reachable: Set<Time>[],
  competing: (confined: Discipline[]) => Discipline[],
  atOnce = 1,
): Excess | undefined {
  const sets = [
    ...new Map(
      disciplines.map(({ index }) => [[...reachable[index]].join(), reachable[index]]),
    ).values(),
  ].sort((a, b) => a.size - b.size);
  for (const times of [...sets, new Set(sets.flatMap(set => [...set]))]) {
    const counted = competing(
      disciplines.filter(discipline =>
        [...reachable[discipline.index]].every(time => times.has(time)),
      ),
    );
    const lessons = sum(counted.map(discipline => discipline.lessons));
    if (lessons > times.size * atOnce) return { counted, lessons, times };
  }
  return undefined;
}

function roomToTeach(week: Week, { counted, times, lessons }: Excess): string {
  const slots = week.slots.filter(slot => slot.times.every(time => times.has(time)));
  const fillSlots =
    slots.length > 0 &&
    counted.every(discipline => slots.every(slot => slot.times.length === discipline.lessons));
  return fillSlots
    ? plural(slots.length, t`slot`, t`slots`)
    : t`${plural(times.size, t`time`, t`times`)} for their ${lessons} lessons`;
}

function shiftNames(week: Week, times: Set<Time>): string {
  const periods = unique([...times].map(time => periodOf(week, time)));
  return listOf(
    week.shifts
      .filter(shift => shift.periods.some(period => periods.includes(period)))
      .map(shift => shift.name),
  );
}

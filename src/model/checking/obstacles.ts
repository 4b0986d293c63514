// Reasons why a semester has no timetable, found by counting. None is a guess; the solver decides
// the cases that counting cannot.
import { t } from '@vscode/l10n';
import { greedyClique, range, sum, unique } from '../common/collections.js';
import { listOf, plural } from '../common/wording.js';
import { openRooms, roomLimitsOf } from '../rooms/capacities.js';
import { membersOf, roomDemandOf, roomlessTimes, roomWanted } from '../rooms/needs.js';
import { turmaMustHaveACombination, turmasWithAChoice } from '../rules/kinds/required.js';
import { closedTimesOf, closuresOf, closureText } from '../rules/kinds/unavailable.js';
import {
  homeShift,
  overflowShift,
  pinnedTimes,
  requiredBy,
  taughtBy,
  type Discipline,
  type Semester,
  type Turma,
} from '../semester.js';
import { patternsOf } from '../time/patterns.js';
import { lessonsText, LONGEST_BREAK, periodsAWeek } from '../time/lessons.js';
import { meet, meetAt } from '../time/teaching-weeks.js';
import {
  clash,
  isInShift,
  periodOf,
  timeCount,
  type Time,
  type Times,
  type Week,
} from '../time/week.js';
import { exclusiveUnits, shortestOf, unitsAmong } from '../units.js';
import { conflictsOf, describeClash, rivalsOf } from './conflicts.js';
import type { Obstacle } from './obstacle.js';
import { optionsOf } from './options.js';
import { limitsMustLeaveRoom, relationsMustBePossible } from './rule-obstacles.js';
import { hasHabits } from '../rules/kinds/habits.js';

/** The codes of the obstacles that prove there is no timetable. */
export const PROOFS_OF_INFEASIBILITY = [
  'discipline/no-legal-week',
  'discipline/fixed-clash',
  'discipline/no-free-week',
  'discipline/no-room',
  'turma/overfull',
  'teacher/overfull',
  'room/overfull',
  'limit/impossible',
  'relation/impossible',
];

export function obstaclesOf(semester: Semester): Obstacle[] {
  // Each stage assumes that the earlier ones found nothing, so that one mistake gives one message.
  for (const stage of [
    lessonsMustHaveAPattern,
    disciplinesMustHaveARoom,
    fixedDisciplinesMustNotClash,
    lessonsMustFit,
    limitsMustLeaveRoom,
    relationsMustBePossible,
  ]) {
    const obstacles = stage(semester);
    if (obstacles.length > 0) return obstacles;
  }
  return [];
}

function lessonsMustHaveAPattern({ week, disciplines }: Semester): Obstacle[] {
  return disciplines
    .filter(discipline => !pinnedTimes(discipline))
    .flatMap(subject => {
      const shifts = [homeShift(subject), overflowShift(subject)].filter(
        shift => shift !== undefined,
      );
      const listings = shifts.map(shift => patternsOf(week, shift, subject));
      const lessons = lessonsText(subject);
      if (listings.some(({ patterns, isComplete }) => patterns.length === 0 && !isComplete)) {
        const message = t`There are too many ways to place the ${lessons} of ${subject.id} among the slots. Write "ignore slots", give it fewer shifts, or fix it with "at".`;
        return [{ code: 'discipline/too-many-weeks', message, subject }];
      }
      if (listings.some(({ patterns }) => patterns.length > 0)) return [];
      if (subject.lessons <= week.days.length) {
        const message = t`${subject.id} has a lesson of ${subject.lengths![0]} periods, but shift ${homeShift(subject).name} never has so many in a row. Lower "length", or add a shift that starts within ${LONGEST_BREAK} minutes of its end.`;
        return [{ code: 'discipline/no-legal-week', message, subject }];
      }
      const message = t`${subject.id} has ${lessons}, but at one a day the week holds ${week.days.length}. Lower "lessons", declare a slot with that many times, or fix its times with "at".`;
      return [{ code: 'discipline/no-legal-week', message, subject }];
    });
}

function disciplinesMustHaveARoom(semester: Semester): Obstacle[] {
  return roomDemandOf(semester)
    .needs.filter(({ rooms }) => rooms.length === 0)
    .map(need => {
      const members = membersOf(semester, need);
      const [subject] = members;
      const names = listOf(members.map(({ id }) => id));
      const message =
        members.length === 1
          ? t`${names} needs ${roomWanted(members)}, and there is none. Declare one, or change its "kind", "size" or "in".`
          : t`${names} are one class, which needs ${roomWanted(members)}, and there is none. Declare one, or change their "kind", "size" or "in".`;
      return { code: 'discipline/no-room', message, subject };
    });
}

function fixedDisciplinesMustNotClash(semester: Semester): Obstacle[] {
  const fixedTimes = semester.disciplines.map(discipline => discipline.fixed ?? []);
  const deadlocks = turmasWithAChoice(semester)
    .flatMap(turma => turmaMustHaveACombination(semester, turma, fixedTimes))
    .map(({ message, disciplines: [subject] }) => ({
      code: 'discipline/fixed-clash',
      message,
      subject,
    }));
  const clashes = conflictsOf(semester).flatMap(conflict => {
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
  return [...clashes, ...deadlocks];
}

function lessonsMustFit(semester: Semester): Obstacle[] {
  const { week, disciplines } = semester;
  const rivals = rivalsOf(semester);
  const demand = roomDemandOf(semester);
  const roomless = new Map(
    demand.needs.flatMap(need => need.members.map(member => [member, roomlessTimes(demand, need)])),
  );
  const reachable = disciplines.map(discipline => {
    const taken = rivals[discipline.index].flatMap(rival =>
      (rival.fixed ?? []).filter(time => meetAt(discipline, rival, time)),
    );
    return timesInReach(week, discipline, [...taken, ...(roomless.get(discipline.index) ?? [])]);
  });
  const shutOut = disciplines.filter(
    ({ index, lessons }) => lessons > 0 && reachable[index].size === 0,
  );
  if (shutOut.length > 0)
    return shutOut.map(subject =>
      noFreePattern(
        week,
        subject,
        rivals[subject.index].filter(rival => rival.fixed),
        roomless.get(subject.index) ?? [],
      ),
    );

  // Some disciplines may overlap, so count only a set in which every two are rivals.
  const exclusive = (some: Discipline[]): Discipline[] =>
    greedyClique(
      some
        .filter(({ weeksByTime }) => !weeksByTime)
        .sort((a, b) => periodsAWeek(b) - periodsAWeek(a)),
      (a, b) => rivals[a.index].includes(b),
    );
  const shortestOfEachUnit = (turma: Turma, confined: Discipline[]): Discipline[] => {
    const units = unitsAmong(requiredBy(semester, turma));
    const whole = units.filter(unit => unit.every(section => confined.includes(section)));
    return exclusiveUnits(whole).map(shortestOf);
  };
  const overfull = (
    subject: Obstacle['subject'],
    code: string,
    found: Excess | undefined,
    describe: (excess: Excess) => string,
  ): Obstacle[] => {
    if (!found) return [];
    const habit = found.counted.some(hasHabits)
      ? [t`Deleting the "habits" line may open more times.`]
      : [];
    return [{ code, subject, message: [describe(found), ...habit].join(' ') }];
  };
  const names = ({ counted }: Excess): string => listOf(counted.map(({ id }) => id));
  return [
    ...semester.turmas.flatMap(turma =>
      overfull(
        turma,
        'turma/overfull',
        excessOf(requiredBy(semester, turma), reachable, confined =>
          shortestOfEachUnit(turma, confined),
        ),
        excess =>
          t`${turma.id} requires ${amountOf(excess)} in ${shiftNames(week, excess.times)}, where only ${plural(excess.times.size, t`time is open`, t`times are open`)} to them: ${names(excess)}. To make room, ${turma.course.overflow ? '' : t`give course ${turma.course.id} an "overflow" shift, `}move a discipline to another "shift" or make one "optional".`,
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
    ...roomLimitsOf(demand)
      .flatMap(limit => {
        const rooms = limit.rooms.map(room => semester.rooms[room]);
        const users = limit.needs.map(need => disciplines[demand.needs[need].members[0]]);
        const held = (times: Set<Time>): number =>
          sum([...times].map(time => openRooms(demand, limit.rooms, time)));
        return overfull(
          rooms[0],
          'room/overfull',
          excessOf(users, reachable, some => some, held),
          excess =>
            t`${names(excess)} have ${amountOf(excess)}, but ${listOf(rooms.map(({ id }) => id))} can hold only ${held(excess.times)} at their times. Declare another room, or move some to another "shift".`,
        );
      })
      .slice(0, 1),
  ];
}

/** Returns a superset of the times in the meeting patterns that the discipline could take. */
function timesInReach(week: Week, discipline: Discipline, taken: Times): Set<Time> {
  const { home, overflow, isComplete } = optionsOf(week, discipline);
  if (!isComplete) {
    const shifts = [homeShift(discipline), overflowShift(discipline) ?? []].flat();
    const closed = [...taken, ...closedTimesOf(week, discipline)];
    const isOpen = (time: Time): boolean =>
      !closed.includes(time) && shifts.some(shift => isInShift(week, shift, [time]));
    return new Set(range(timeCount(week)).filter(isOpen));
  }
  const open = new Set<Time>();
  for (const times of [...home, ...overflow]) {
    if (!clash(times, taken)) for (const time of times) open.add(time);
  }
  return open;
}

function noFreePattern(
  week: Week,
  subject: Discipline,
  fixedRivals: Discipline[],
  roomless: Times,
): Obstacle {
  const { home, overflow } = optionsOf(week, subject);
  const causes = [
    ...closuresOf(week, subject).map(closureText),
    ...(hasHabits(subject) ? [t`it breaks the "habits"`] : []),
    ...(roomless.length > 0 ? [t`no room that suits it is available`] : []),
    ...(subject.days.length > 0
      ? [
          t`it has no lesson on ${listOf(
            subject.days.map(day => week.days[day]),
            'or',
          )}`,
        ]
      : []),
    ...fixedRivals
      .filter(rival =>
        [...home, ...overflow].some(times => meet(subject, times, rival, rival.fixed!)),
      )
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

/**
 * Looks for a violation of Hall's condition: the disciplines confined to a set of times cannot have
 * more lessons than those times hold.
 */
function excessOf(
  disciplines: Discipline[],
  reachable: Set<Time>[],
  competing: (confined: Discipline[]) => Discipline[],
  held = (times: Set<Time>): number => times.size,
): Excess | undefined {
  const reaches = unique(disciplines.map(({ index }) => reachable[index]));
  const sets = [...new Map(reaches.map(times => [[...times].join(), times])).values()].sort(
    (a, b) => a.size - b.size,
  );
  for (const times of [...sets, new Set(sets.flatMap(set => [...set]))]) {
    const within = new Set(reaches.filter(reach => [...reach].every(time => times.has(time))));
    const confined = disciplines.filter(
      ({ index, lessons }) => lessons > 0 && within.has(reachable[index]),
    );
    // A quick test first: the competing disciplines are a subset of `confined`, and slower to find.
    if (sum(confined.map(periodsAWeek)) <= held(times)) continue;
    const counted = competing(confined);
    const lessons = sum(counted.map(periodsAWeek));
    if (lessons > held(times)) return { counted, lessons, times };
  }
  return undefined;
}

function amountOf({ counted, lessons }: Excess): string {
  return counted.some(({ lengths }) => lengths) ? t`${lessons} periods` : t`${lessons} lessons`;
}

function roomToTeach(week: Week, excess: Excess): string {
  const { counted, times } = excess;
  const slots = week.slots.filter(slot => slot.times.every(time => times.has(time)));
  const fillSlots =
    slots.length > 0 &&
    counted.every(discipline =>
      slots.every(slot => slot.times.length === periodsAWeek(discipline)),
    );
  return fillSlots
    ? plural(slots.length, t`slot`, t`slots`)
    : t`${plural(times.size, t`time`, t`times`)} for their ${amountOf(excess)}`;
}

function shiftNames(week: Week, times: Set<Time>): string {
  const periods = unique([...times].map(time => periodOf(week, time)));
  return listOf(
    week.shifts
      .filter(shift => shift.periods.some(period => periods.includes(period)))
      .map(shift => shift.name),
  );
}

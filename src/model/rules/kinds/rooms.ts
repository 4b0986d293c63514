// Each lesson has a suitable room that no other lesson uses at that time.
import { t } from '@vscode/l10n';
import { getOrCreate, groupBy, unique } from '../../common/collections.js';
import { listOf, plural } from '../../common/wording.js';
import {
  bookingsOf,
  collide,
  membersOf,
  needingRooms,
  roomDemandOf,
  roomWanted,
  suits,
  type Booking,
  type RoomWish,
} from '../../rooms/needs.js';
import { plannedRoom, preferring } from '../../rooms/plan.js';
import { seat } from '../../rooms/seating.js';
import { Vacancies } from '../../rooms/vacancies.js';
import type { Discipline, Room, RoomPlan, Semester, Timetable } from '../../semester.js';
import { lessonName, lessonsText } from '../../time/lessons.js';
import { clash, dayOf, timeName, type Week } from '../../time/week.js';
import type { Constraint, Rule, Statement, Violation } from '../rule.js';

export const rooms: Rule = {
  constraints(semester) {
    const demand = roomDemandOf(semester);
    if (demand.needs.length === 0) return [];
    const refuserFor: Constraint['refuserFor'] = (moving, timetable) => {
      const indexes = moving.map(({ index }) => index);
      const vacancies = new Vacancies(demand, indexes, timetable);
      return times => (vacancies.areLackingAt(times) ? t`No room is free` : undefined);
    };
    return [
      {
        disciplines: needingRooms(semester),
        violationsIn: (timetable, plan) => roomViolations(semester, timetable, plan),
        refuserFor,
      },
    ];
  },

  statements: semester => needingRooms(semester).flatMap(statementsAbout),

  deleteStatements({ original, copyOf, isKept }) {
    for (const discipline of original.disciplines) {
      const copy = copyOf(discipline);
      copy.needsNoRoom = !isKept('room', discipline);
      if (!isKept('kind', discipline)) copy.kind = undefined;
      if (!isKept('size', discipline)) copy.size = undefined;
      if (!isKept('in', discipline)) copy.rooms = undefined;
    }
  },

  /**
   * Disciplines that were in one room may still share it, with each other and with any discipline
   * that was allowed to share that room.
   */
  keepPermissions({ original, copy, deleted }) {
    if (deleted) return;
    const { needs } = roomDemandOf(original);
    const groups = needs.flatMap(({ members, sharesWith }) => [
      members,
      ...sharesWith.map(other => [...members, ...needs[other].members]),
    ]);
    for (const group of groups.filter(({ length }) => length > 1))
      copy.relations.push({ kind: 'share', members: group.map(index => copy.disciplines[index]) });
  },
};

function statementsAbout(subject: Discipline): Statement[] {
  const needing = (kind: string, wish: RoomWish): Statement => ({
    kind,
    subject,
    text: t`${subject.id} needs ${roomWanted([wish])}`,
    implies: kind === 'room' ? undefined : 'room',
  });
  const statements = [needing('room', {})];
  if (subject.kind !== undefined) statements.push(needing('kind', { kind: subject.kind }));
  if (subject.size !== undefined) statements.push(needing('size', { size: subject.size }));
  if (subject.rooms) statements.push(needing('in', { rooms: subject.rooms }));
  return statements;
}

function roomViolations(semester: Semester, timetable: Timetable, plan: RoomPlan): Violation[] {
  const bookings = bookingsOf(roomDemandOf(semester), timetable);
  return [
    ...roomsMustSuffice(semester, bookings, timetable, plan),
    ...namedRoomsMustDo(semester, bookings, timetable, plan),
    ...guestsMustShareTheRoom(semester, plan),
  ];
}

/**
 * Reports a shortage of rooms only if it is proved. The rooms in `plan` are tried first, which
 * settles the question at once if they are valid.
 */
function roomsMustSuffice(
  semester: Semester,
  bookings: Booking[],
  timetable: Timetable,
  plan: RoomPlan,
): Violation[] {
  const indexOf = new Map<Room | undefined, number>(
    semester.rooms.map((room, index) => [room, index]),
  );
  // A discipline that no room suits is a fault of the semester, and is reported there.
  const suited = bookings.filter(({ need }) => need.rooms.length > 0);
  const seating = seat(
    suited.map(booking => preferring(booking, indexOf.get(plannedRoom(booking, timetable, plan)))),
  );
  if (seating.kind !== 'impossible') return [];
  const [stuck] = seating.stuck;
  const disciplines = unique(stuck.map(({ need }) => semester.disciplines[need.members[0]]));
  const message = shortageText(semester.week, stuck, listOf(disciplines.map(({ id }) => id)));
  return [{ code: 'rule/rooms', message, disciplines: disciplines.toReversed() }];
}

function shortageText(week: Week, stuck: Booking[], names: string): string {
  const [{ times }] = stuck;
  if (stuck.length === 1)
    return t`No room that suits ${names} is available at ${lessonName(week, times)}. Move it.`;
  const suiting = unique(stuck.flatMap(booking => booking.rooms)).length;
  const time = times.find(candidate => stuck.every(booking => booking.times.includes(candidate)));
  if (time !== undefined && suiting < stuck.length)
    return t`${names} meet at ${timeName(week, time)}, but only ${plural(suiting, t`room suits`, t`rooms suit`)} them. Move one of them.`;
  return t`${names} cannot each keep one room for a whole lesson on ${week.days[dayOf(week, times[0])]}. Move one of them.`;
}

/** Checks the rooms that `plan` names. A discipline with no room named is not checked. */
function namedRoomsMustDo(
  semester: Semester,
  bookings: Booking[],
  timetable: Timetable,
  plan: RoomPlan,
): Violation[] {
  const { week, disciplines } = semester;
  const held = new Map<Room, Booking[]>();

  function faultOf(lessons: Booking[]): Omit<Violation, 'code'> | undefined {
    const members = membersOf(semester, lessons[0].need);
    const [discipline] = members;
    const { id, index } = discipline;
    const [named, times] = [plan[index] ?? [], timetable[index]];
    const refuse = (message: string, ...others: Discipline[]): Omit<Violation, 'code'> => ({
      message,
      disciplines: [discipline, ...others],
    });
    if (named.length === 0) return undefined;
    if (named.length !== times.length)
      return refuse(
        t`${id} has ${lessonsText({ lessons: lessons.length })} but ${named.length} rooms. Name one room, or one for each lesson.`,
      );

    for (const booking of lessons) {
      const [room, ...others] = unique(booking.times.map(time => named[times.indexOf(time)]));
      const when = lessonName(week, booking.times);
      if (others.length > 0)
        return refuse(
          t`${id} changes rooms during its lesson at ${when}. Give that lesson one room.`,
        );
      if (!suits(room, members))
        return refuse(
          t`${id} needs ${roomWanted(members)}, which ${room.id} is not. Choose another room.`,
        );
      if (clash(room.unavailable, booking.times))
        return refuse(t`${room.id} is unavailable at ${when}. Choose another room for ${id}.`);
      const inRoom = getOrCreate(held, room, (): Booking[] => []);
      const rival = inRoom.find(other => collide(booking, other));
      if (rival) {
        const holder = disciplines[rival.need.members[0]];
        return refuse(
          t`${room.id} already holds ${holder.id} at ${when}. Choose another room for ${id}.`,
          holder,
        );
      }
      inRoom.push(booking);
    }
    return undefined;
  }

  return [...groupBy(bookings, ({ owner }) => owner).values()].flatMap(lessons => {
    const fault = faultOf(lessons);
    return fault ? [{ code: 'rule/room', ...fault }] : [];
  });
}

function guestsMustShareTheRoom(semester: Semester, plan: RoomPlan): Violation[] {
  const roomsOf = ({ index }: Discipline): string => (plan[index] ?? []).map(({ id }) => id).join();
  return roomDemandOf(semester).needs.flatMap(need => {
    const [host, ...guests] = membersOf(semester, need);
    return guests
      .filter(guest => roomsOf(guest) && roomsOf(guest) !== roomsOf(host))
      .map(guest => ({
        code: 'rule/room',
        message: t`One teacher gives ${guest.id} together with ${host.id}. Give them the same room.`,
        disciplines: [guest, host],
      }));
  });
}

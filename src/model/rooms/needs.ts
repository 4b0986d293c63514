// The demand for rooms, as plain data that can be sent to a worker. Rooms and disciplines are
// indexes.
import { t } from '@vscode/l10n';
import { ascending, getOrCreate, joinedBy, sum, unique } from '../common/collections.js';
import { listOf } from '../common/wording.js';
import { classesOf, relationsBy } from '../relations.js';
import type { Discipline, Room, Semester, Timetable } from '../semester.js';
import { lessonsAt, type Lessons } from '../time/lessons.js';
import {
  meet,
  weeksAt,
  weeksOfAny,
  type Taught,
  type TeachingWeeks,
} from '../time/teaching-weeks.js';
import { clash, type Time, type Times, type Week } from '../time/week.js';

export interface RoomNeed extends Lessons, Taught {
  /** One discipline, or several that one teacher gives together. */
  members: number[];
  /** The suitable rooms, in ascending order. */
  rooms: number[];
  /** The other needs that may use the same room at the same time. */
  sharesWith: number[];
}

export interface RoomDemand {
  week: Week;
  /** For each room, when it is unavailable. */
  closed: Times[];
  needs: RoomNeed[];
  /**
   * By need and lesson, the only rooms allowed, where the solver has chosen a site (see sites.ts).
   */
  sites?: number[][][];
}

export type RoomWish = Pick<Discipline, 'kind' | 'size' | 'rooms'>;

export function seatsFor(members: RoomWish[]): number {
  return sum(members.map(({ size }) => size ?? 0));
}

export function suits(room: Room, members: Discipline[]): boolean {
  const isAccepted = ({ kind, rooms }: Discipline): boolean =>
    (kind === undefined || room.kind === kind) && (rooms?.includes(room) ?? true);
  return members.every(isAccepted) && room.capacity >= seatsFor(members);
}

/** Returns text such as "a room of kind lab for 40". */
export function roomWanted(members: RoomWish[]): string {
  const kinds = unique(members.flatMap(({ kind }) => kind ?? []));
  const lists = unique(
    members.flatMap(({ rooms }) =>
      rooms
        ? listOf(
            rooms.map(({ id }) => id),
            'or',
          )
        : [],
    ),
  );
  const ofKind = kinds.length > 0 ? t`a room of kind ${listOf(kinds)}` : t`a room`;
  const room = lists.length > 0 ? t`${ofKind} that is ${listOf(lists)}` : ofKind;
  return seatsFor(members) > 0 ? t`${room} for ${seatsFor(members)}` : room;
}

/**
 * Returns the disciplines that need a room. A semester that declares no rooms is assumed to have
 * enough.
 */
export function needingRooms({ rooms, disciplines }: Semester): Discipline[] {
  if (rooms.length === 0) return [];
  return disciplines.filter(({ needsNoRoom, lessons }) => !needsNoRoom && lessons > 0);
}

export function membersOf({ disciplines }: Semester, { members }: RoomNeed): Discipline[] {
  return members.map(index => disciplines[index]);
}

const known = new WeakMap<Semester, RoomDemand>();

export function roomDemandOf(semester: Semester): RoomDemand {
  return getOrCreate(known, semester, () => ({
    week: semester.week,
    closed: semester.rooms.map(room => room.unavailable),
    needs: needsOf(semester),
  }));
}

function needsOf(semester: Semester): RoomNeed[] {
  const needing = new Set(needingRooms(semester));
  const groups = classesOf(semester)
    .flatMap(members => joinedBy(members, ({ teachers }) => teachers))
    .map(members => members.filter(member => needing.has(member)))
    .filter(members => members.length > 0);
  const groupOf = new Map(
    groups.flatMap((members, group) => members.map(member => [member, group])),
  );
  const sharing = relationsBy(semester, 'share');
  const roomIndex = new Map(semester.rooms.map((room, index) => [room, index]));

  return groups.map((members, group): RoomNeed => {
    const [{ lessons, lengths, rooms = semester.rooms }] = members;
    const partners = members
      .flatMap(member => sharing.get(member) ?? [])
      .flatMap(relation => relation.members);
    return {
      lessons,
      lengths,
      ...taughtBetween(members),
      members: members.map(({ index }) => index),
      rooms: ascending(
        rooms.filter(room => suits(room, members)).map(room => roomIndex.get(room)!),
      ),
      sharesWith: ascending(partners.flatMap(partner => groupOf.get(partner) ?? [])).filter(
        other => other !== group,
      ),
    };
  });
}

/** Returns the teaching weeks in which the room is occupied: those in which any member meets. */
function taughtBetween(members: Discipline[]): Taught {
  const changing = members.find(({ weeksByTime }) => weeksByTime)?.weeksByTime;
  if (!changing) return { weeks: weeksOfAny(members.map(({ weeks }) => weeks)) };
  const times = Object.keys(changing).map(Number);
  const weeksOf = (time: Time): TeachingWeeks =>
    weeksOfAny(members.map(member => weeksAt(member, time)));
  return { weeksByTime: Object.fromEntries(times.map(time => [time, weeksOf(time)])) };
}

/** One lesson's need of one room. */
export interface Booking {
  /** The index of `need` in `RoomDemand.needs`. */
  owner: number;
  need: RoomNeed;
  /** The index of this lesson among the need's lessons. */
  lesson: number;
  times: Times;
  /** The rooms that suit the lesson and are available throughout it, in order of preference. */
  rooms: number[];
}

export function bookingsAt(
  { week, closed, needs, sites }: RoomDemand,
  owner: number,
  times: Times,
): Booking[] {
  const need = needs[owner];
  return lessonsAt(week, need, times).map((own, lesson) => ({
    owner,
    need,
    lesson,
    times: own,
    rooms: (sites?.[owner]?.[lesson] ?? need.rooms).filter(room => !clash(closed[room], own)),
  }));
}

export function bookingsOf(demand: RoomDemand, timetable: Timetable): Booking[] {
  return demand.needs.flatMap(({ members }, owner) =>
    bookingsAt(demand, owner, timetable[members[0]]),
  );
}

/** Whether two lessons cannot be in the same room. */
export function collide(a: Booking, b: Booking): boolean {
  return (
    a.owner !== b.owner &&
    meet(a.need, a.times, b.need, b.times) &&
    !a.need.sharesWith.includes(b.owner)
  );
}

/** Returns the times at which no suitable room is available. */
export function roomlessTimes({ closed }: RoomDemand, { rooms }: RoomNeed): Times {
  return (closed[rooms[0]] ?? []).filter(time => rooms.every(room => closed[room].includes(time)));
}

// Assigns rooms to the lessons of a timetable.
import { groupBy, unique } from '../common/collections.js';
import type { Discipline, Room, RoomPlan, Semester, Timetable } from '../semester.js';
import { sameTimes } from '../time/week.js';
import { bookingsAt, bookingsOf, collide, roomDemandOf, type Booking } from './needs.js';
import { seat, USUAL_STEPS } from './seating.js';

const MOST_STEPS = 20_000;

/** Returns the room that a plan gives a lesson in the lesson's first period. */
export function plannedRoom(
  { need, times }: Booking,
  timetable: Timetable,
  plan: RoomPlan,
): Room | undefined {
  const [host] = need.members;
  return plan[host]?.[timetable[host].indexOf(times[0])];
}

/** Returns the booking with `room` as its first choice, if that room is among its choices. */
export function preferring(booking: Booking, room: number | undefined): Booking {
  if (room === undefined || !booking.rooms.includes(room)) return booking;
  return { ...booking, rooms: unique([room, ...booking.rooms]) };
}

/**
 * Assigns a room to every lesson. A discipline gets one room for all its lessons where possible,
 * preferably its `earlier` one. If the rooms do not suffice, none is assigned.
 */
export function assignRooms(
  semester: Semester,
  timetable: Timetable,
  earlier: RoomPlan = [],
  demand = roomDemandOf(semester),
): RoomPlan {
  const bookings = bookingsOf(demand, timetable);
  const ordered = bookings.map(booking => bestFirst(semester, booking, earlier));
  // A discipline that had different rooms on different days keeps them.
  const hadSeveral = ({ need }: Booking): boolean =>
    unique(earlier[need.members[0]] ?? []).length > 1;
  const singleRooms = oneRoomPerNeed(ordered.filter(booking => !hadSeveral(booking)));
  const wished = ordered.map(booking =>
    preferring(
      booking,
      singleRooms.get(booking.owner) ??
        semester.rooms.indexOf(plannedRoom(booking, timetable, earlier)!),
    ),
  );

  let seating = seat(wished);
  // The solver has already seated `bookings` in this order, so the loop ends given enough steps.
  for (let steps = USUAL_STEPS; seating.kind === 'unknown'; steps *= 2)
    seating = seat(bookings, steps);

  const plan = semester.disciplines.map((): Room[] => []);
  for (const [{ need, times }, room] of seating.kind === 'seated' ? seating.roomOf : []) {
    for (const member of need.members) {
      for (const time of times)
        plan[member][timetable[member].indexOf(time)] = semester.rooms[room];
    }
  }
  return plan;
}

/**
 * Like `assignRooms`, but a discipline that has not moved keeps its rooms, unless that leaves
 * another with none.
 */
export function roomsAfterMoves(
  semester: Semester,
  timetable: Timetable,
  earlier: { timetable: Timetable; rooms: RoomPlan } | undefined,
  demand = roomDemandOf(semester),
): RoomPlan {
  if (!earlier) return assignRooms(semester, timetable, [], demand);
  const sites = demand.needs.map(({ members: [host] }, owner) =>
    bookingsAt(demand, owner, timetable[host]).map(booking => {
      const hasStayed = sameTimes(timetable[host], earlier.timetable[host]);
      const room = semester.rooms.indexOf(plannedRoom(booking, timetable, earlier.rooms)!);
      return hasStayed && booking.rooms.includes(room) ? [room] : booking.rooms;
    }),
  );
  const held = { ...demand, sites };
  const canHold = seat(bookingsOf(held, timetable)).kind === 'seated';
  return assignRooms(semester, timetable, earlier.rooms, canHold ? held : demand);
}

/**
 * Sorts a booking's rooms by preference: its earlier rooms, then rooms in the same building, then
 * plain rooms before special ones, and small before large.
 */
function bestFirst({ rooms, disciplines }: Semester, booking: Booking, earlier: RoomPlan): Booking {
  const [host] = booking.need.members;
  const wasThere = (room: Room): number => Number(earlier[host]?.includes(room) ?? false);
  const wasNear = ({ building }: Room): number =>
    Number(earlier[host]?.some(room => room.building === building) ?? false);
  const isSpecial = (room: Room): number => Number(room.kind !== disciplines[host].kind);
  const compare = (a: Room, b: Room): number =>
    wasThere(b) - wasThere(a) ||
    wasNear(b) - wasNear(a) ||
    isSpecial(a) - isSpecial(b) ||
    a.capacity - b.capacity;
  return { ...booking, rooms: booking.rooms.toSorted((a, b) => compare(rooms[a], rooms[b])) };
}

/**
 * Merges each need's lessons into one booking, which accepts only the rooms open to all of them.
 */
function wholePatterns(bookings: Booking[]): Booking[] {
  return [...groupBy(bookings, ({ owner }) => owner).values()].map(lessons => ({
    ...lessons[0],
    times: lessons.flatMap(({ times }) => times),
    rooms: lessons[0].rooms.filter(room => lessons.every(({ rooms }) => rooms.includes(room))),
  }));
}

/**
 * Returns one room for all the lessons of each need. Needs are added one at a time, moving those in
 * the way to other rooms. A need that does not fit is omitted.
 */
function oneRoomPerNeed(bookings: Booking[]): Map<number, number> {
  const all = wholePatterns(bookings);
  const neighbours = new Map(all.map(a => [a, all.filter(b => collide(a, b))]));
  const roomOf = new Map<number, number>();
  let steps = 0;

  function place([booking, ...waiting]: Booking[], settled: Booking[]): boolean {
    if (!booking) return true;
    const before = roomOf.get(booking.owner);
    const byRoom = groupBy(neighbours.get(booking)!, other => roomOf.get(other.owner));
    const tries = booking.rooms.map(room => ({ room, inTheWay: byRoom.get(room) ?? [] }));
    for (const { room, inTheWay } of tries.sort((a, b) => a.inTheWay.length - b.inTheWay.length)) {
      if (inTheWay.some(other => settled.includes(other))) continue;
      steps += tries.length;
      if (steps > MOST_STEPS) break;
      roomOf.set(booking.owner, room);
      if (place(unique([...waiting, ...inTheWay]), [...settled, booking])) return true;
    }
    if (before === undefined) roomOf.delete(booking.owner);
    else roomOf.set(booking.owner, before);
    return false;
  }
  for (const booking of all) {
    steps = 0;
    place([booking], []);
  }
  return roomOf;
}

/**
 * Returns a room that is free for all of a discipline's lessons at their new times, preferring its
 * old room. Undefined if there is none.
 */
export function freeRoom(
  semester: Semester,
  discipline: Discipline,
  timetable: Timetable,
  plan: RoomPlan,
): Room | undefined {
  const bookings = bookingsOf(roomDemandOf(semester), timetable);
  const [own] = wholePatterns(
    bookings.filter(({ need }) => need.members.includes(discipline.index)),
  );
  if (!own) return undefined;
  const taken = bookings
    .filter(other => collide(own, other))
    .map(other => plannedRoom(other, timetable, plan));
  return bestFirst(semester, own, plan)
    .rooms.map(room => semester.rooms[room])
    .find(room => !taken.includes(room));
}

import { getOrCreate, groupBy, unique } from './collections.js';
import type { Discipline, Room, Semester, Timetable } from './semester.js';
import { clash, type Time } from './week.js';

/** For each discipline, the room of each of its times. */
export type RoomPlan = readonly (readonly Room[])[];

/** No more of these disciplines can meet at once than there are rooms here. */
export interface RoomLimit {
  rooms: Room[];
  disciplines: Discipline[];
}

export const MOST_ROOM_LIMITS = 500;
const MOST_STEPS = 20_000;

export function suits(room: Room, { kind, size }: Discipline): boolean {
  return (kind === undefined || room.kind === kind) && room.capacity >= (size ?? 0);
}

/** Without rooms, a semester is taken to have enough of them. */
export function needingRooms({ rooms, disciplines }: Semester): Discipline[] {
  return rooms.length === 0 ? [] : disciplines.filter(discipline => !discipline.needsNoRoom);
}

/** By Hall's theorem, every lesson can have a room exactly when these all hold. Undefined if there are too many. */
export function roomLimitsOf(semester: Semester): RoomLimit[] | undefined {
  const bitsOf = (discipline: Discipline): bigint =>
    semester.rooms.reduce(
      (bits, room, index) => (suits(room, discipline) ? bits | (1n << BigInt(index)) : bits),
      0n,
    );
  const bySet = groupBy(needingRooms(semester), bitsOf);
  const unions = new Set(bySet.keys());
  for (const union of unions) {
    for (const set of bySet.keys()) if ((union & set) !== 0n) unions.add(union | set);
    if (unions.size > MOST_ROOM_LIMITS) return undefined;
  }
  return [...unions]
    .map(union => ({
      rooms: semester.rooms.filter((_, index) => (union >> BigInt(index)) & 1n),
      disciplines: [...bySet].flatMap(([set, disciplines]) =>
        (set | union) === union ? disciplines : [],
      ),
    }))
    .filter(({ rooms, disciplines }) => disciplines.length > rooms.length);
}

/** The first time at which a limit is passed. */
export function roomShortage(
  limits: RoomLimit[],
  timetable: Timetable,
): { time: Time; rooms: Room[]; disciplines: Discipline[] } | undefined {
  for (const { rooms, disciplines } of limits) {
    const lessons = disciplines.flatMap(discipline =>
      timetable[discipline.index].map(time => ({ time, discipline })),
    );
    for (const [time, together] of groupBy(lessons, lesson => lesson.time)) {
      if (together.length > rooms.length)
        return { time, rooms, disciplines: together.map(lesson => lesson.discipline) };
    }
  }
  return undefined;
}

/** Rooms for a timetable that has no shortage: one for a discipline's whole week where that can be found, and its `earlier` one first. */
export function assignRooms(
  semester: Semester,
  timetable: Timetable,
  earlier: RoomPlan = [],
): RoomPlan {
  const choices = new Map(
    needingRooms(semester).map(discipline => {
      const wasThere = (room: Room): number =>
        Number(earlier[discipline.index]?.includes(room) ?? false);
      const isSpecial = (room: Room): number => Number(room.kind !== discipline.kind);
      return [
        discipline,
        semester.rooms
          .filter(room => suits(room, discipline))
          .sort(
            (a, b) =>
              wasThere(b) - wasThere(a) || isSpecial(a) - isSpecial(b) || a.capacity - b.capacity,
          ),
      ];
    }),
  );
  const allWeek = roomsForTheWeek(choices, timetable);
  const held = new Map<Time, Map<Room, Discipline>>();
  const at = (time: Time): Map<Room, Discipline> =>
    getOrCreate(held, time, () => new Map<Room, Discipline>());
  for (const [discipline, room] of allWeek)
    for (const time of timetable[discipline.index]) at(time).set(room, discipline);

  // An augmenting path: takes a free room, or one whose holder can go elsewhere.
  function seat(discipline: Discipline, rooms: Map<Room, Discipline>, tried: Set<Room>): boolean {
    const room =
      choices.get(discipline)!.find(candidate => !rooms.has(candidate)) ??
      choices
        .get(discipline)!
        .find(
          candidate =>
            tried.size < tried.add(candidate).size && seat(rooms.get(candidate)!, rooms, tried),
        );
    if (room) rooms.set(room, discipline);
    return room !== undefined;
  }
  for (const discipline of choices.keys())
    if (!allWeek.has(discipline))
      for (const time of timetable[discipline.index]) seat(discipline, at(time), new Set());
  return semester.disciplines.map(discipline =>
    timetable[discipline.index].flatMap(
      time =>
        [...at(time)].find(([, holder]) => holder === (discipline.host ?? discipline))?.[0] ?? [],
    ),
  );
}

/** Adds disciplines one at a time, moving those in the way to other rooms. One that will not go in is left out. */
function roomsForTheWeek(
  choices: Map<Discipline, Room[]>,
  timetable: Timetable,
): Map<Discipline, Room> {
  const roomOf = new Map<Discipline, Room>();
  const all = [...choices.keys()];
  const neighbours = new Map(
    all.map(a => [a, all.filter(b => a !== b && clash(timetable[a.index], timetable[b.index]))]),
  );
  let steps = 0;

  function place([discipline, ...waiting]: Discipline[], settled: Discipline[]): boolean {
    if (!discipline) return true;
    const before = roomOf.get(discipline);
    const tries = choices.get(discipline)!.map(room => ({
      room,
      inTheWay: neighbours.get(discipline)!.filter(other => roomOf.get(other) === room),
    }));
    for (const { room, inTheWay } of tries.sort((a, b) => a.inTheWay.length - b.inTheWay.length)) {
      if (inTheWay.some(other => settled.includes(other)) || (steps += tries.length) > MOST_STEPS)
        continue;
      roomOf.set(discipline, room);
      if (place(unique([...waiting, ...inTheWay]), [...settled, discipline])) return true;
    }
    if (before) roomOf.set(discipline, before);
    else roomOf.delete(discipline);
    return false;
  }
  for (const discipline of all) {
    steps = 0;
    place([discipline], []);
  }
  return roomOf;
}

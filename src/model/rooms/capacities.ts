// Counting limits on rooms: the simultaneous lessons that fit only a given set of rooms cannot
// outnumber those rooms.
import { ascending, getOrCreate, greedyClique, joinedBy, range } from '../common/collections.js';
import { inEachWeek } from '../time/teaching-weeks.js';
import type { Time } from '../time/week.js';
import type { RoomDemand, RoomNeed } from './needs.js';

/** At most `rooms.length` of these needs can meet at once. Both lists hold indexes. */
export interface RoomLimit {
  rooms: number[];
  needs: number[];
}

/**
 * Needs that compete for rooms, directly or through others, and the sets of rooms that may run out.
 */
export interface RoomPool {
  needs: number[];
  roomSets: number[][];
  /** Whether keeping the limits of `roomSets` guarantees a room for every lesson. */
  isExact: boolean;
}

const MOST_SETS = 500;

const known = new WeakMap<RoomDemand, RoomPool[]>();

export function roomPoolsOf(demand: RoomDemand): RoomPool[] {
  const { needs } = demand;
  return getOrCreate(known, demand, () =>
    joinedBy(range(needs.length), need => needs[need].rooms).map(pool => poolOf(demand, pool)),
  );
}

/**
 * Builds a pool with the room sets to check. By Hall's theorem, one-period lessons held every week
 * can all have rooms exactly when no union of their room sets has fewer rooms than lessons.
 */
function poolOf({ needs }: RoomDemand, pool: number[]): RoomPool {
  const ownSets = [
    ...new Map(pool.map(need => [needs[need].rooms.join(), needs[need].rooms])).values(),
  ];
  const isPlain = ({ lengths, weeks, weeksByTime, sharesWith }: RoomNeed): boolean =>
    !lengths && !weeks && !weeksByTime && sharesWith.length === 0;
  const unions = pool.every(need => isPlain(needs[need])) ? connectedUnions(ownSets) : undefined;
  return { needs: pool, roomSets: unions ?? ownSets, isExact: unions !== undefined };
}

/**
 * Returns every union of sets that are connected by overlaps, or undefined if there are too many.
 */
function connectedUnions(sets: number[][]): number[][] | undefined {
  const rooms = ascending(sets.flat());
  const bitOf = new Map(rooms.map((room, place) => [room, 1n << BigInt(place)]));
  const masks = sets.map(set => set.reduce((bits, room) => bits | bitOf.get(room)!, 0n));
  const unions = new Set(masks);
  for (const union of unions) {
    for (const mask of masks) if ((union & mask) !== 0n) unions.add(union | mask);
    if (unions.size > MOST_SETS) return undefined;
  }
  return [...unions].map(union => rooms.filter(room => (union & bitOf.get(room)!) !== 0n));
}

/**
 * Returns the limits on a set of rooms, one for each distinct teaching week. Omitting a need only
 * loosens a limit, so needs that are hard to count are omitted.
 */
export function limitsOn(
  { needs, closed }: RoomDemand,
  rooms: number[],
  among = range(needs.length),
): RoomLimit[] {
  const inside = new Set(rooms);
  const confined = among.filter(
    need => !needs[need].weeksByTime && needs[need].rooms.every(room => inside.has(room)),
  );
  const alwaysOpen = rooms.filter(room => closed[room].length === 0).length;
  return inEachWeek(confined, need => needs[need].weeks)
    .map(meeting => greedyClique(meeting, (a, b) => !needs[a].sharesWith.includes(b)))
    .filter(counted => counted.length > alwaysOpen)
    .map(counted => ({ rooms, needs: counted }));
}

export function roomLimitsOf(demand: RoomDemand): RoomLimit[] {
  return roomPoolsOf(demand).flatMap(({ needs, roomSets }) =>
    roomSets.flatMap(rooms => limitsOn(demand, rooms, needs)),
  );
}

export function openRooms({ closed }: RoomDemand, rooms: number[], time: Time): number {
  return rooms.filter(room => !closed[room].includes(time)).length;
}

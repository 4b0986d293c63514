// Rooms, as capacities and conflicts. Where those are not enough, `search/rooms/room-check.ts` adds
// cuts as they are needed.
import { optionsOf } from '../../model/checking/options.js';
import { groupBy, memoize, pairsOf, range, sum } from '../../model/common/collections.js';
import { limitsOn, roomPoolsOf, type RoomLimit } from '../../model/rooms/capacities.js';
import { bookingsAt, roomDemandOf, type RoomDemand } from '../../model/rooms/needs.js';
import type { Semester } from '../../model/semester.js';
import { periodsAWeek } from '../../model/time/lessons.js';
import { PROBLEM_SIZE } from '../parameters/solving.js';
import type { Capacity } from '../problem/problem.js';
import type { Party, SolverRule, Terms } from './rule.js';

export const rooms: SolverRule = {
  termsOf(semester) {
    const demand = roomDemandOf(semester);
    const isExact = roomPoolsOf(demand).every(
      pool => pool.isExact || pool.roomSets.every(({ length }) => length <= 1),
    );
    return {
      allows: openRoomsTest(demand),
      conflicts: rivalsForOneRoom(demand),
      capacities: limitsWorthCounting(semester, demand).map(limit => capacityOf(demand, limit)),
      roomDemand: isExact ? undefined : demand,
    };
  },
};

/** Returns a limit on rooms as a capacity, by the indexes of the semester's disciplines. */
export function capacityOf({ needs, closed }: RoomDemand, limit: RoomLimit): Capacity {
  return {
    needs: limit.needs.map(need => [needs[need].members[0], 1]),
    limit: limit.rooms.length,
    closed: limit.rooms.flatMap(room => closed[room]),
  };
}

/** Returns a test of whether each lesson of a discipline has a suitable room that is available. */
function openRoomsTest(demand: RoomDemand): Terms['allows'] {
  const needOf = new Map(demand.needs.map(({ members }, need) => [members[0], need]));
  const isAlwaysOpen = (room: number): boolean => demand.closed[room].length === 0;
  return ({ index }, times) => {
    const need = needOf.get(index);
    if (need === undefined || demand.needs[need].rooms.some(isAlwaysOpen)) return true;
    return bookingsAt(demand, need, times).every(booking => booking.rooms.length > 0);
  };
}

/** Returns the pairs of disciplines whose only suitable room is the same one. */
function rivalsForOneRoom({ needs }: RoomDemand): Terms['conflicts'] {
  const partyOf = (need: number): Party => ({ ...needs[need], index: needs[need].members[0] });
  const confined = range(needs.length).filter(need => needs[need].rooms.length === 1);
  return [...groupBy(confined, need => needs[need].rooms[0]).values()]
    .flatMap(inOneRoom => [...pairsOf(inOneRoom)])
    .filter(([a, b]) => !needs[a].sharesWith.includes(b))
    .map(([a, b]) => ({ a: partyOf(a), b: partyOf(b) }));
}

function limitsWorthCounting({ week, disciplines }: Semester, demand: RoomDemand): RoomLimit[] {
  const { needs, closed } = demand;
  const shareOfTime = memoize((need: number) => {
    const { home, overflow } = optionsOf(week, disciplines[needs[need].members[0]]);
    const timesOpen = new Set([...home, ...overflow].flat()).size;
    return periodsAWeek(needs[need]) / Math.max(1, timesOpen);
  });
  const mayFallShort = (limit: RoomLimit): boolean => {
    const load = sum(limit.needs.map(shareOfTime));
    const alwaysOpen = limit.rooms.filter(room => closed[room].length === 0).length;
    return load + PROBLEM_SIZE.spareRoomDeviations * Math.sqrt(load) + 1 >= alwaysOpen;
  };
  return roomPoolsOf(demand).flatMap(pool =>
    pool.roomSets
      .filter(({ length }) => length > 1)
      .flatMap(set => limitsOn(demand, set, pool.needs))
      .filter(limit => pool.isExact || mayFallShort(limit)),
  );
}

// What the search is told about rooms. Counting says most of it; seated.ts adds the rest as it is needed.
import { groupBy, pairsOf, range, sum } from '../../model/common/collections.js';
import { periodsAWeek } from '../../model/time/lessons.js';
import { limitsOn, roomPoolsOf, type RoomLimit } from '../../model/rooms/limits.js';
import type { RoomDemand, RoomNeed } from '../../model/rooms/needs.js';
import type { Times } from '../../model/time/week.js';
import type { Problem } from '../problem/problem.js';
import type { Quota } from '../stating/reduce.js';

/** At no time may those that meet need more than `limit`, less the rooms that are closed then. */
export interface Capacity {
  needs: [discipline: number, amount: number][];
  limit: number;
  /** A time for each room that is closed at it. */
  closed: Times;
}

export interface RoomTerms {
  capacities: Capacity[];
  /** Pairs of needs that only one room suits, and the same one. */
  rivals: [RoomNeed, RoomNeed][];
  /** Whether every timetable that keeps these has rooms. */
  isExact: boolean;
}

/** How many standard deviations above its usual load a set of rooms must be, to be left out until it falls short. */
const SAFE_MARGIN = 3;

/** `timesOpenTo` counts the times that a discipline of the semester may take. */
export function roomTermsOf(
  demand: RoomDemand,
  classOf: number[],
  timesOpenTo: (index: number) => number,
): RoomTerms {
  const { needs, closed } = demand;
  const mayFallShort = (limit: RoomLimit): boolean => {
    const load = sum(
      limit.needs.map(need => periodsAWeek(needs[need]) / timesOpenTo(needs[need].members[0])),
    );
    const alwaysOpen = limit.rooms.filter(room => closed[room].length === 0).length;
    return load + SAFE_MARGIN * Math.sqrt(load) + 1 >= alwaysOpen;
  };
  const pools = roomPoolsOf(demand);
  const limits = pools.flatMap(pool =>
    pool.roomSets
      .filter(rooms => rooms.length > 1)
      .flatMap(rooms => limitsOn(demand, rooms, pool.needs))
      .filter(limit => pool.isExact || mayFallShort(limit)),
  );

  const confined = range(needs.length).filter(need => needs[need].rooms.length === 1);
  const rivals = [...groupBy(confined, need => needs[need].rooms[0]).values()]
    .flatMap(inOneRoom => [...pairsOf(inOneRoom)])
    .filter(([a, b]) => !needs[a].sharesWith.includes(b));
  return {
    capacities: limits.map(limit => capacityOf(demand, limit, classOf)),
    rivals: rivals.map(([a, b]) => [needs[a], needs[b]]),
    isExact: pools.every(pool => pool.isExact || pool.roomSets.every(rooms => rooms.length <= 1)),
  };
}

export function capacityOf(
  { needs, closed }: RoomDemand,
  limit: RoomLimit,
  classOf: number[],
): Capacity {
  const byClass = groupBy(limit.needs, need => classOf[needs[need].members[0]]);
  return {
    needs: [...byClass].map(([id, own]) => [id, own.length]),
    limit: limit.rooms.length,
    closed: limit.rooms.flatMap(room => closed[room]),
  };
}

/** One for each time. */
export function quotasOf({ blocks, weeks }: Problem, { needs, limit, closed }: Capacity): Quota[] {
  const [amounts, members] = [new Map(needs), needs.map(([id]) => id)];
  return range(sum(blocks.map(block => block.length))).map(time => ({
    members,
    at: { time, amounts },
    limit: limit - closed.filter(shut => shut === time).length,
    isPriced: false,
    amountOf: (id, { week }) => (weeks[week].includes(time) ? amounts.get(id)! : 0),
  }));
}

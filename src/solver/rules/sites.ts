// Rules that depend on rooms. `search/rooms/room-check.ts` makes the final check that the chosen
// sites can hold their lessons.
import { groupBy, range, unique } from '../../model/common/collections.js';
import { roomDemandOf, type RoomDemand } from '../../model/rooms/needs.js';
import { siteChoicesFor, siteChoicesOf } from '../../model/rooms/sites.js';
import { roomPairsOf } from '../../model/rules/kinds/same-room.js';
import type { Semester } from '../../model/semester.js';
import type { Lessons } from '../../model/time/lessons.js';
import { timeCount, type Times, type Week } from '../../model/time/week.js';
import type { Tally } from '../problem/constraint.js';
import {
  lessonsIn,
  recounting,
  settledAmong,
  shapeOf,
  siteAt,
  type SolverRule,
  type Terms,
} from './rule.js';

interface SameRoom {
  week: Week;
  /** For each lesson, the room of each of its sites. */
  rooms: number[][];
  isWish: boolean;
}

export const sameRoom: SolverRule<SameRoom> = {
  termsOf: semester => ({
    constraints: roomPairsOf(semester).map(({ relation: { weight }, members: disciplines }) => {
      const members = disciplines.flatMap(discipline => siteChoicesFor(semester, discipline));
      const rooms = members.map(({ sites }) => sites.flat());
      return {
        members,
        weight,
        data: { week: semester.week, rooms, isWish: weight !== undefined },
      };
    }),
  }),

  /**
   * The violation is the lessons outside the most used room, which guides a search. A wish is
   * missed at most once.
   */
  tallyOf: ({ week, rooms, isWish }, start) =>
    recounting(start, places => {
      const chosen = places.map((place, lesson) => rooms[lesson][siteAt(week, place)]);
      const most = Math.max(...chosen.map(room => chosen.filter(other => other === room).length));
      return Math.min(chosen.length - most, isWish ? 1 : Infinity);
    }),

  leastWithin({ week, rooms }, places) {
    const open = places.map((own, lesson) => own.map(place => rooms[lesson][siteAt(week, place)]));
    return Number(!open[0].some(room => open.every(own => own.includes(room))));
  },
};

/** One set of rooms, and the lessons that may be confined to it. */
interface Load {
  week: Week;
  /** For each time, how many of the rooms are available. */
  open: number[];
  /**
   * The lessons. Guest i has its discipline at position 2i and its site at 2i + 1. `isInside` says
   * which sites are in the set; without it, the lesson always is.
   */
  guests: { shape: Lessons; lesson: number; isInside?: boolean[] }[];
}

/** At each time, no more lessons have their sites within a set of rooms than the set has rooms. */
export const siteLoads: SolverRule<Load> = {
  termsOf(semester) {
    const sites = siteChoicesOf(semester);
    if (sites.length === 0) return {};
    const roomDemand = roomDemandOf(semester);
    const sets = groupBy(
      sites.flatMap(choice => (choice.sites.length > 1 ? choice.sites : [])),
      String,
    );
    const constraints = [...sets.values()].flatMap(([rooms]) =>
      loadOn(semester, roomDemand, rooms),
    );
    return { sites, roomDemand, constraints };
  },
  tallyOf: loadTally,
  leastWithin: (data, places) => loadTally(data, settledAmong(places)).missed,
};

/**
 * Returns the constraint on one set of rooms, if it can bind. Lessons that may share a room or skip
 * teaching weeks are left out, which only relaxes it.
 */
function loadOn(
  semester: Semester,
  { week, needs, closed }: RoomDemand,
  rooms: number[],
): NonNullable<Terms<Load>['constraints']> {
  const isWithin = (some: number[]): boolean => some.every(room => rooms.includes(room));
  const plain = needs.filter(
    ({ weeks, weeksByTime, sharesWith }) => !weeks && !weeksByTime && sharesWith.length === 0,
  );
  const guests = plain.flatMap(need => {
    const host = semester.disciplines[need.members[0]];
    const choices = isWithin(need.rooms) ? [] : siteChoicesFor(semester, host);
    const isInside = choices[0]?.sites.map(isWithin) as boolean[] | undefined;
    if (!isWithin(need.rooms) && !isInside?.includes(true)) return [];
    return range(need.lessons).map(lesson => ({
      members: [host, choices[lesson] ?? host],
      shape: shapeOf(need),
      lesson,
      isInside,
    }));
  });
  const open = range(timeCount(week)).map(
    time => rooms.filter(room => !closed[room].includes(time)).length,
  );
  if (unique(guests.map(({ members }) => members[0])).length <= Math.min(...open)) return [];
  const data = {
    week,
    open,
    guests: guests.map(({ shape, lesson, isInside }) => ({ shape, lesson, isInside })),
  };
  return [{ members: guests.flatMap(({ members }) => members), data }];
}

function loadTally({ week, open, guests }: Load, start: Times[]): Tally<Times> {
  const places = [...start];
  const spare = [...open];
  const held: Times[] = guests.map(() => []);
  let missed = 0;
  function seat(guest: number): void {
    const { shape, lesson, isInside } = guests[guest];
    const place = places[2 * guest];
    const isHere = place.length > 0 && (!isInside || isInside[siteAt(week, places[2 * guest + 1])]);
    for (const time of held[guest]) if (spare[time]++ < 0) missed--;
    held[guest] = isHere ? lessonsIn(week, shape, place)[lesson] : NOWHERE;
    for (const time of held[guest]) if (--spare[time] < 0) missed++;
  }
  for (const guest of guests.keys()) seat(guest);
  return {
    get missed() {
      return missed;
    },
    move(position, to) {
      places[position] = to;
      seat(position >> 1);
    },
    isToBlame: position => held[position >> 1].some(time => spare[time] < 0),
  };
}

const NOWHERE: Times = [];

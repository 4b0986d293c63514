// What a rule may tell the solver. Stating, search and proof work from these, through `table.ts`.
import type { RoomDemand } from '../../model/rooms/needs.js';
import type { SiteChoice } from '../../model/rooms/sites.js';
import type { Discipline, Semester } from '../../model/semester.js';
import { lessonsAt, type Lessons } from '../../model/time/lessons.js';
import type { Taught } from '../../model/time/teaching-weeks.js';
import { timeCount, type Times, type Week } from '../../model/time/week.js';
import type { Tally } from '../problem/constraint.js';
import type { Capacity, Confinement } from '../problem/problem.js';

export interface SolverRule<Data = never> {
  /** The rule, in the forms that fit it. It may give several: what a constraint implies as conflicts or capacities tightens every bound. */
  termsOf(semester: Semester): Terms<Data>;
  /** The incremental score of one of its constraints. `times` runs beside the members. */
  tallyOf?(data: Data, times: Times[]): Tally<Times>;
  /** What it offers a bound: no timetable in which each member takes one of its places misses by less. By default 0. */
  leastWithin?(data: Data, places: Times[][]): number;
}

/** Disciplines are those of the semester. */
export interface Terms<Data = never> {
  /** Each group is searched as one discipline. */
  classes?: Discipline[][];
  allows?: (discipline: Discipline, times: Times) => boolean;
  conflicts?: { a: Party; b: Party }[];
  capacities?: Capacity[];
  confinements?: Confinement[];
  /** `data` must be plain, since it is sent to the workers. */
  constraints?: {
    members: (Discipline | SiteChoice)[];
    weight?: number;
    data: Data;
    isClash?: boolean;
  }[];
  /** Constraints that only decide between equal timetables. */
  tieBreaks?: Terms<Data>['constraints'];
  /** Rooms that the other terms do not make sure of. */
  roomDemand?: RoomDemand;
  /** Each is searched as a discipline would be, with a time past the end of the week for each of its sites. */
  sites?: SiteChoice[];
}

/** Which of its sites a choice is at; -1 if that is not yet known. */
export function siteAt(week: Week, [time]: Times): number {
  return time === undefined ? -1 : time - timeCount(week);
}

/** For a bound: one that may still go to several places is nowhere. */
export function settledAmong(places: Times[][]): Times[] {
  return places.map(own => (own.length === 1 ? own[0] : []));
}

const knownCuts = new WeakMap<Times, Map<Lessons['lengths'], Times[]>>();

/** `lessonsAt`, for the few weeks that a search asks about millions of times. */
export function lessonsIn(week: Week, shape: Lessons, times: Times): Times[] {
  const byShape = knownCuts.get(times) ?? knownCuts.set(times, new Map()).get(times)!;
  return (
    byShape.get(shape.lengths) ??
    byShape.set(shape.lengths, lessonsAt(week, shape, times)).get(shape.lengths)!
  );
}

export function shapeOf({ lessons, lengths }: Lessons): Lessons {
  return { lessons, lengths };
}

/** One side of a clash: a discipline, or the class that holds a room in its name. */
export type Party = Taught & { index: number; lessons: number };

/** For a rule with few members, which is as quickly counted afresh. */
export function recounting(start: Times[], missedAt: (times: Times[]) => number): Tally<Times> {
  const times = [...start];
  let missed: number | undefined;
  return {
    get missed() {
      return (missed ??= missedAt(times));
    },
    move(position, to) {
      times[position] = to;
      missed = undefined;
    },
  };
}

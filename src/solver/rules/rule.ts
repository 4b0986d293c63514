// What a rule may tell the solver. Stating, search and proof work from these, through `table.ts`.
import type { RoomDemand } from '../../model/rooms/needs.js';
import type { Discipline, Semester } from '../../model/semester.js';
import type { Taught } from '../../model/time/teaching-weeks.js';
import type { Times } from '../../model/time/week.js';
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
  constraints?: { members: Discipline[]; weight?: number; data: Data }[];
  /** Constraints that only decide between equal timetables. A unit missed weighs as much as an avoided lesson. */
  tieBreaks?: Terms<Data>['constraints'];
  /** Rooms that the other terms do not make sure of. */
  roomDemand?: RoomDemand;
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

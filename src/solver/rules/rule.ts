// The interface between a rule and the solver. The rules are listed in `table.ts`.
import type { RoomDemand } from '../../model/rooms/needs.js';
import type { SiteChoice } from '../../model/rooms/sites.js';
import type { Discipline, Semester } from '../../model/semester.js';
import { lessonsAt, type Lessons } from '../../model/time/lessons.js';
import type { Taught } from '../../model/time/teaching-weeks.js';
import { timeCount, type Times, type Week } from '../../model/time/week.js';
import type { Tally } from '../problem/constraint.js';
import type { Capacity, Confinement } from '../problem/problem.js';

export interface SolverRule<Data = never> {
  /**
   * States the rule in every form that fits it. Conflicts or capacities that a constraint implies
   * are worth stating too, since they tighten every lower bound.
   */
  termsOf(semester: Semester): Terms<Data>;
  /** Returns the incremental score of one constraint. `times` is indexed like its members. */
  tallyOf?(data: Data, times: Times[]): Tally<Times>;
  /**
   * Returns a lower bound on the violation when each member takes one of its `places`, which are
   * patterns as times. If absent, the bound is 0.
   */
  leastWithin?(data: Data, places: Times[][]): number;
}

/** A rule in the solver's forms. Disciplines here are those of the semester. */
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
  /** The demand for rooms, if the other terms do not guarantee that it can be met. */
  roomDemand?: RoomDemand;
  /** Each is searched as an extra discipline, with one time past the week's end for each site. */
  sites?: SiteChoice[];
}

/** Returns the index of the site that a pattern stands for, or -1 for an empty pattern. */
export function siteAt(week: Week, [time]: Times): number {
  return time === undefined ? -1 : time - timeCount(week);
}

/** Returns the times of each settled member, and no times for the others. */
export function settledAmong(places: Times[][]): Times[] {
  return places.map(own => (own.length === 1 ? own[0] : []));
}

const knownCuts = new WeakMap<Times, Map<Lessons['lengths'], Times[]>>();

/** A cached `lessonsAt`, since a search asks about the same few patterns millions of times. */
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

/** Returns a tally that recounts from scratch, which is fast enough for a rule with few members. */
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

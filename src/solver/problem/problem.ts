import type { RoomDemand } from '../../model/rooms/needs.js';
import { confinedTo, type SiteChoice } from '../../model/rooms/sites.js';
import type { Timetable } from '../../model/semester.js';
import { timeCount, type Times } from '../../model/time/week.js';

/**
 * All that the solver knows, as plain data that can be sent to a worker. Disciplines, patterns and
 * courses are indexes, and disciplines that meet together are one.
 */
export interface Problem {
  /** A partition of the times: the slots, and each other time on its own. */
  blocks: Times[];
  /** The distinct allowed patterns of all disciplines. */
  patterns: Times[];
  choices: Choice[][];
  /** For each discipline of the semester, its index in the problem. */
  classOf: number[];
  /** Pairs that must not clash. */
  conflicts: [number, number][];
  pairs: Pair[];
  /** The fixed cost of the clashes among disciplines that meet together. */
  constant: number;
  capacities: Capacity[];
  /** This field and the next two are absent when empty. */
  confinements?: Confinement[];
  constraints?: StatedConstraint[];
  /** Constraints that only decide between equal costs. Their weights are dislikes. */
  tieBreaks?: StatedConstraint[];
  /** Present only if the capacities and conflicts do not guarantee that rooms can be assigned. */
  roomDemand?: RoomDemand;
  /**
   * The lessons whose rooms a rule depends on. Each is an extra discipline, `id`, with one pattern
   * for each site (a set of rooms that no rule tells apart).
   */
  sites?: (SiteChoice & { id: number })[];
  /** Moves are kept to this many, or to the fewest possible if that is more. */
  allowedMoves: number;
  /** Some allowed patterns are left out, so a lower bound here does not hold for the semester. */
  isSample?: boolean;
  /** Used only for the counting bound, so they may be omitted. */
  workloads?: Workload[];
}

/** A group of `size` students, each of whom takes one discipline of each unit. */
export interface Workload {
  size: number;
  units: number[][];
  /**
   * One student's cheapest clash costs between units, ascending. There are as many as pairs must
   * clash if nothing overflows.
   */
  cheapest: number[];
}

export interface Choice {
  pattern: number;
  overflow: number;
  moves: number;
  /** Decides between timetables of equal cost: lower is better. */
  dislike: number;
  /** Lessons at times that the teachers avoid. Set only if there is an earlier timetable. */
  avoided?: number;
}

export interface Pair {
  a: number;
  b: number;
  /** Positive, and the sum of the shares. */
  cost: number;
  shares: [course: number, cost: number][];
}

/** At each time, the disciplines that meet may need at most `limit`, less the rooms closed then. */
export interface Capacity {
  needs: [discipline: number, amount: number][];
  limit: number;
  /** Each time appears once for every room that is closed at it. */
  closed: Times;
}

/** The disciplines that lie wholly within `times` may need at most `limit` in total. */
export interface Confinement extends Pick<Capacity, 'needs' | 'limit'> {
  times: Times;
}

/** A constraint as plain data. Only its rule can interpret `data`. */
export interface StatedConstraint {
  /** The rule's key in `SOLVER_RULES`. */
  rule: string;
  /** An index appears twice if it stands for two disciplines that meet together. */
  members: number[];
  /** Absent if it must hold. */
  weight?: number;
  data: unknown;
  /** Only the violation beyond this amount counts. */
  tolerated?: number;
  isClash?: boolean;
}

/** The choices still open to each discipline. */
export type Domains = Choice[][];

export function timetableOf({ classOf, patterns }: Problem, assignment: number[]): Timetable {
  return classOf.map(discipline => patterns[assignment[discipline]]);
}

/** Returns the demand for rooms, with each lesson confined to the site that it is assigned. */
export function roomDemandAt(
  { roomDemand, sites, patterns }: Problem,
  assignment: number[],
): RoomDemand | undefined {
  if (!roomDemand || !sites) return roomDemand;
  const chosen = sites.map(({ id }) => patterns[assignment[id]][0] - timeCount(roomDemand.week));
  return confinedTo(roomDemand, sites, chosen);
}

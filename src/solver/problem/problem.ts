import type { RoomDemand } from '../../model/rooms/needs.js';
import { confinedTo, type SiteChoice } from '../../model/rooms/sites.js';
import type { Timetable } from '../../model/semester.js';
import { timeCount, type Times } from '../../model/time/week.js';

/**
 * All that the solver knows, as plain data that can be sent to a worker. Disciplines, patterns and courses are indexes,
 * and disciplines that meet together are one.
 */
export interface Problem {
  /** A partition of the times: the slots, and each other time on its own. */
  blocks: Times[];
  /** The distinct legal patterns of all disciplines. */
  patterns: Times[];
  choices: Choice[][];
  /** For each discipline of the semester, the one that stands for it here. */
  classOf: number[];
  /** Pairs that must not clash. */
  conflicts: [number, number][];
  pairs: Pair[];
  /** What disciplines that meet together cost each other. */
  constant: number;
  capacities: Capacity[];
  /** These three are absent if there are none. */
  confinements?: Confinement[];
  constraints?: StatedConstraint[];
  /** Their weights are dislikes. */
  tieBreaks?: StatedConstraint[];
  /** Only where keeping the capacities and conflicts does not make sure of rooms. */
  roomDemand?: RoomDemand;
  /** The lessons whose rooms a rule depends on. Each is one more discipline here, `id`, with a pattern for each of its sites. */
  sites?: (SiteChoice & { id: number })[];
  /** Moves are kept to this many, or to the fewest possible if that is more. */
  allowedMoves: number;
  /** Some legal patterns are left out, so no bound on this problem is a bound on the semester. */
  isSample?: boolean;
  /** They only give a bound, and may be left out. */
  workloads?: Workload[];
}

/** So many students, each of whom takes one discipline of each unit. */
export interface Workload {
  size: number;
  units: number[][];
  /** What each pays for the cheapest pairs of units, in rising order: as many as must clash if nothing overflows. */
  cheapest: number[];
}

export interface Choice {
  pattern: number;
  overflow: number;
  moves: number;
  /** Decides between timetables of equal cost: lower is better. */
  dislike: number;
  /** The lessons at times that its teachers avoid. Only a problem with an earlier timetable has it. */
  avoided?: number;
}

export interface Pair {
  a: number;
  b: number;
  /** Positive, and the sum of the shares. */
  cost: number;
  shares: [course: number, cost: number][];
}

/** At no time may those that meet need more than `limit`, less the rooms that are closed then. */
export interface Capacity {
  needs: [discipline: number, amount: number][];
  limit: number;
  /** A time for each room that is closed at it. */
  closed: Times;
}

/** Those that lie wholly within some times may not need more than `limit` between them. */
export interface Confinement extends Pick<Capacity, 'needs' | 'limit'> {
  times: Times;
}

/** A constraint over many disciplines, in the words of its rule, which alone reads `data`. */
export interface StatedConstraint {
  /** Its name in the table of rules. */
  rule: string;
  /** One may come twice, for two disciplines that meet together. */
  members: number[];
  /** Absent if it must hold. */
  weight?: number;
  data: unknown;
  /** It counts as missed only by what goes beyond this. */
  tolerated?: number;
  isClash?: boolean;
}

/** What each discipline may still take. */
export type Domains = Choice[][];

export function timetableOf({ classOf, patterns }: Problem, assignment: number[]): Timetable {
  return classOf.map(discipline => patterns[assignment[discipline]]);
}

/** Its demand for rooms, with each lesson held to the site that it has. */
export function roomDemandAt(
  { roomDemand, sites, patterns }: Problem,
  assignment: number[],
): RoomDemand | undefined {
  if (!roomDemand || !sites) return roomDemand;
  const chosen = sites.map(({ id }) => patterns[assignment[id]][0] - timeCount(roomDemand.week));
  return confinedTo(roomDemand, sites, chosen);
}

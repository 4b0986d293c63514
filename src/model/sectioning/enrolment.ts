// The choice of sections, as plain data that can be sent to a worker. Disciplines are their indexes in the semester.
import { sum } from '../common/collections.js';
import type { Times } from '../time/week.js';

/** Sections that are taken together. To take none is to lose an option, which costs 1. */
export type Way = number[];

/** Students who have the same choices. */
export interface Group {
  size: number;
  /** Its place in `Enrolment.courses`' numbering. */
  course: number;
  /** Those that they take with no choice. Clashes among these are counted elsewhere. */
  sure: number[];
  /** Each student takes one way of each. */
  requests: Way[][];
}

/** What a clash costs each student who has both. */
export interface PricedPair {
  a: number;
  b: number;
  weight: number;
  /** The only course whose students pay it, if not all do. */
  course?: number;
  /** The only times at which they can clash, if not at all that they share. */
  atRisk?: Times;
}

export interface Enrolment {
  courses: number;
  /** For model students, a "course" is all who weigh the same, and this has what each weighs. */
  scales?: number[];
  groups: Group[];
  /** For each discipline; infinite if it has no limit. */
  seats: number[];
  pairs: PricedPair[];
  /** Some sectioning that is within the seats. */
  start: Schedule[];
}

/** So many students of a group, with the position of their way in each of its requests. */
export interface Schedule {
  group: number;
  count: number;
  ways: number[];
}

/** So many students with the same ways to choose from. */
export interface Demand {
  students: number;
  ways: Way[];
}

export interface Seated {
  seats: number[];
  /** For each demand, how many take each way. */
  counts: number[][];
}

export function takenIn({ groups }: Enrolment, { group, ways }: Schedule): number[] {
  const { sure, requests } = groups[group];
  return [...sure, ...ways.flatMap((way, request) => requests[request][way])];
}

/** The seats of each discipline that are left for those who choose. Infinite where they could not fill it. */
export function roomForChoosers({ groups, seats }: Enrolment): number[] {
  const room = [...seats];
  const choosers = seats.map(() => 0);
  const asking = new Map<Way[], number>();
  for (const { size, sure, requests } of groups) {
    for (const section of sure) room[section] -= size;
    for (const ways of requests) asking.set(ways, (asking.get(ways) ?? 0) + size);
  }
  for (const [ways, students] of asking)
    for (const section of new Set(ways.flat())) choosers[section] += students;
  return room.map((left, section) => (choosers[section] > left ? left : Infinity));
}

/** What a clash costs one student, as a rule. */
export function usualWeightIn({ pairs, groups, scales }: Enrolment): number {
  const ofAPair = sum(pairs.map(({ weight }) => weight)) / pairs.length || 1;
  return scales
    ? (ofAPair * sum(groups.map(({ course }) => scales[course]))) / groups.length
    : ofAPair;
}

// The sectioning problem, as plain data that can be sent to a worker. Disciplines are their indexes
// in the semester.
import { sum } from '../common/collections.js';
import type { Times } from '../time/week.js';

/** Sections that are taken together. The empty way means losing an option, which costs 1. */
export type Way = number[];

/** Students who have the same choices. */
export interface Group {
  size: number;
  /** The index of the students' course, below `Enrolment.courses`. */
  course: number;
  /**
   * The sections that these students take with no choice. Clashes among them are counted elsewhere.
   */
  sure: number[];
  /** Each student takes one way of each request. */
  requests: Way[][];
}

/** What a clash costs each student who takes both disciplines. */
export interface PricedPair {
  a: number;
  b: number;
  weight: number;
  /** The only course whose students pay the cost. If absent, all students pay it. */
  course?: number;
  /** The only times at which the two can clash. If absent, they clash at any shared time. */
  atRisk?: Times;
}

export interface Enrolment {
  courses: number;
  /**
   * The weight of each "course". Only for model students, who are grouped by weight in place of
   * course.
   */
  scales?: number[];
  groups: Group[];
  /** The seats of each discipline; infinite if there is no limit. */
  seats: number[];
  pairs: PricedPair[];
  /** An initial sectioning that respects the seats. */
  start: Schedule[];
}

/** `count` students of a group, with the index of the way that they take in each request. */
export interface Schedule {
  group: number;
  count: number;
  ways: number[];
}

/** A number of students with the same ways to choose from. */
export interface Demand {
  students: number;
  ways: Way[];
}

export interface Seated {
  seats: number[];
  /** For each demand, how many students take each way. */
  counts: number[][];
}

export function takenIn({ groups }: Enrolment, { group, ways }: Schedule): number[] {
  const { sure, requests } = groups[group];
  return [...sure, ...ways.flatMap((way, request) => requests[request][way])];
}

/**
 * Returns each discipline's seats that are left for students with a choice. Infinite where those
 * students could not exceed them.
 */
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

/** Returns the typical cost of one clash for one student. */
export function usualWeightIn({ pairs, groups, scales }: Enrolment): number {
  const ofAPair = sum(pairs.map(({ weight }) => weight)) / pairs.length || 1;
  return scales
    ? (ofAPair * sum(groups.map(({ course }) => scales[course]))) / groups.length
    : ofAPair;
}

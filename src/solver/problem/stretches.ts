// Counting arguments for one student. A stretch is a set of times to which some of the student's
// disciplines are confined. If they do not all fit in it, some must clash.
import { getOrCreate, groupBy, unique } from '../../model/common/collections.js';
import type { Time, Times } from '../../model/time/week.js';
import { PROBLEM_SIZE } from '../parameters/solving.js';
import type { Domains } from './problem.js';

/** One thing that a student takes, which may be any of several disciplines. */
export interface Load {
  /** The times that it may occupy, as a bit set. */
  reach: bigint;
  /** The fewest periods that it occupies. */
  periods: number;
}

export interface Stretch<Own extends Load> {
  times: number;
  loads: Own[];
}

/** Returns the load of each discipline. */
export function loadsOf(patterns: Times[], domains: Domains): Load[] {
  return domains.map(choices => {
    const times = new Set<Time>();
    for (const { pattern } of choices) for (const time of patterns[pattern]) times.add(time);
    return {
      reach: [...times].reduce((bits, time) => bits | (1n << BigInt(time)), 0n),
      periods: choices.reduce(
        (least, { pattern }) => Math.min(least, patterns[pattern].length),
        Infinity,
      ),
    };
  });
}

export function anyOf(loads: Load[]): Load {
  if (loads.length === 1) return loads[0];
  return {
    reach: loads.reduce((bits, { reach }) => bits | reach, 0n),
    periods: Math.min(...loads.map(({ periods }) => periods)),
  };
}

const knownTimes = new Map<bigint, number>();

export function timesIn(reach: bigint): number {
  if (knownTimes.size > PROBLEM_SIZE.maxCachedReaches) knownTimes.clear();
  return getOrCreate(knownTimes, reach, () => reach.toString(2).replaceAll('0', '').length);
}

/**
 * Groups the loads into stretches: each joins the widest of their reaches that contains its own.
 */
export function stretchesOf<Own extends Load>(loads: Own[]): Stretch<Own>[] {
  const widestFirst = unique(loads.map(({ reach }) => reach)).sort(
    (a, b) => timesIn(b) - timesIn(a),
  );
  const around = ({ reach }: Load): bigint => widestFirst.find(wide => (wide & reach) === reach)!;
  return [...groupBy(loads, around)].map(([reach, own]) => ({ times: timesIn(reach), loads: own }));
}

/**
 * Returns an upper bound on how many loads fit with no clash. Such loads have no more periods in
 * total than the stretch has times.
 */
export function mostThatFit({ times, loads }: Stretch<Load>): number {
  let left = times;
  let count = 0;
  for (const periods of loads.map(load => load.periods).sort((a, b) => a - b)) {
    left -= periods;
    if (left >= 0) count++;
  }
  return count;
}

/**
 * Returns a lower bound on the pairs of loads that clash. If at most m of n loads are mutually free
 * of clashes, then by Turán's theorem no fewer pairs clash than when the n are spread evenly over m
 * slots. Leaving out the shortest loads lowers m too, which may give a higher bound.
 */
export function fewestClashes({ times, loads }: Stretch<Load>): number {
  const longestFirst = loads.toSorted((a, b) => b.periods - a.periods);
  let most = 0;
  for (let count = loads.length; count > 1; count--) {
    const slots = mostThatFit({ times, loads: longestFirst.slice(0, count) });
    if (slots === count) break;
    const each = Math.floor(count / slots);
    most = Math.max(most, (slots * each * (each - 1)) / 2 + (count % slots) * each);
  }
  return most;
}

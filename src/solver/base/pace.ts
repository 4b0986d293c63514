// The lengths of annealing runs. A run is of no use until it has cooled, and one long run beats
// several short ones.
import { ANNEALING } from '../parameters/search.js';

/** Returns a run's progress, from 0 to 1, given its rounds and effort so far. */
export type Pace = (rounds: number, effort: number) => number;

/**
 * Returns the seconds left. Reading the clock makes a run unrepeatable, so only a search that is
 * not expected to finish does.
 */
export type Clock = () => number;

export function paceOf(length: number): Pace {
  return rounds => (length > 0 ? rounds / length : 1);
}

/**
 * Yields the paces of ever longer runs. With a clock, the last run that would fit is stretched to
 * end at the time limit.
 */
export function* lengthening(first: number, growth: number, secondsLeft?: Clock): Generator<Pace> {
  let lastSeconds = 0;
  for (let times = 1; ; times = Math.min(times * growth, ANNEALING.maxRunGrowth)) {
    const left = secondsLeft?.() ?? Infinity;
    const isLast = left > 0 && left < (growth + growth ** 2) * lastSeconds;
    yield isLast ? () => Math.min(1, 1 - secondsLeft!() / left) : paceOf(first * times);
    lastSeconds = secondsLeft ? left - secondsLeft() : 0;
  }
}

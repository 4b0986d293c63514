// How long each run of annealing takes. A run is of no use until it has cooled, and one long run beats several short ones.
/** From the steps that a run has taken to how far along it is. At 1 it is over. */
export type Pace = (steps: number) => number;

/** The seconds left. Reading one makes a run unrepeatable, so only a search that is not expected to finish does. */
export type Clock = () => number;

export function paceOf(length: number): Pace {
  return steps => (length > 0 ? steps / length : 1);
}

const MOST_GROWTH = 1000;

/** Ever longer runs. With a clock, the last that would fit is stretched to end as the time does. */
export function* lengthening(first: number, growth: number, secondsLeft?: Clock): Generator<Pace> {
  let lastSeconds = 0;
  for (let times = 1; ; times = Math.min(times * growth, MOST_GROWTH)) {
    const left = secondsLeft?.() ?? Infinity;
    const isLast = left > 0 && left < (growth + growth ** 2) * lastSeconds;
    yield isLast ? () => Math.min(1, 1 - secondsLeft!() / left) : paceOf(first * times);
    lastSeconds = secondsLeft ? left - secondsLeft() : 0;
  }
}

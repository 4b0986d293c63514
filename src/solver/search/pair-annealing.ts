// Runs of annealing on a part's own costs: by Kempe chains where lessons fill slots, and by
// relocations where they do not.
import type { Random } from '../../model/common/random.js';
import { paceOf, type Pace } from '../base/pace.js';
import type { Task } from '../base/task.js';
import type { Incumbent } from '../problem/incumbent.js';
import { FORBIDDEN, type Assignment, type Part } from '../problem/part.js';
import { typicalCostOf, typicalCostPaid, weightyMeanOf } from '../problem/typical-costs.js';
import { anneal, cooling } from './annealing.js';
import { KempeChains } from './moves/kempe-chains.js';
import { Relocations, type Strictness } from './moves/relocations.js';
import { Cheapest, type Attempt } from './objectives/cheapest.js';
import { WorkingSolution } from './working-solution.js';

const MOST_STEPS_PER_ROUND = 1000;
const FEWEST_ROUNDS = 20;
/** For each discipline. An offer is scored from scratch, in time proportional to the part. */
const STEPS_BETWEEN_OFFERS = 50;
/** Temperatures, as shares of the typical cost. */
const CHAINS_HOT = 0.45;
const RELOCATIONS_HOT = 0.7;
const COLD = 0.08;
const SWEEPS_BETWEEN_OFFERS = 30;

export interface ChainRun {
  /** For each discipline. */
  steps: number;
  hot: number;
  cold: number;
  /** What one more breach of a rule counts as. Without it, none is allowed. */
  breachCost?: number;
}

/** Returns the best assignment met, and shows improvements to `onBetter` on the way. */
export function* annealByChains(
  part: Part,
  start: Assignment,
  random: Random,
  { steps, hot, cold, breachCost }: ChainRun,
  onBetter?: (assignment: Assignment) => void,
): Task<Attempt> {
  const allSteps = steps * start.length;
  const perRound = Math.min(MOST_STEPS_PER_ROUND, Math.ceil(allSteps / FEWEST_ROUNDS));
  const roundsBetweenOffers = Math.ceil((STEPS_BETWEEN_OFFERS * start.length) / perRound);
  const solution = new WorkingSolution(part, start);
  const chains = new KempeChains(solution, random, perRound, breachCost);
  const cheapest = new Cheapest(solution, roundsBetweenOffers, onBetter);
  const rounds = Math.ceil(allSteps / perRound) || 1;
  const schedule = {
    pace: paceOf(rounds),
    // A short run has few rounds, so each takes the temperature of its start and not of its end.
    temperatureAt: (progress: number) => cooling(hot, cold)(progress - 1 / rounds),
  };
  yield* anneal([chains], cheapest, schedule, random);
  return cheapest.best;
}

/** One run from the incumbent, among legal timetables. `warmth` scales its temperatures. */
export function* improveByChains(
  part: Part,
  incumbent: Incumbent,
  random: Random,
  steps: number,
  warmth = 1,
): Task {
  const hot = warmth * CHAINS_HOT * typicalCostOf(part);
  const cold = warmth * coldestFor(part, incumbent);
  yield* annealByChains(part, incumbent.assignment, random, { steps, hot, cold }, assignment =>
    incumbent.offer(assignment),
  );
}

/** One run from the incumbent. In a round of the pace, each discipline has about one attempt. */
export function* improveByRelocations(
  part: Part,
  incumbent: Incumbent,
  random: Random,
  pace: Pace,
  strictness: Strictness,
): Task {
  const costs = part.links.flat().flatMap(({ cost }) => (cost === FORBIDDEN ? [] : cost));
  const hot = RELOCATIONS_HOT * Math.max(weightyMeanOf(costs), typicalCostOf(part));
  const schedule = { pace, temperatureAt: cooling(hot, coldestFor(part, incumbent)) };
  const solution = new WorkingSolution(part, incumbent.assignment);
  const relocations = new Relocations(solution, random, strictness);
  const cheapest = new Cheapest(solution, SWEEPS_BETWEEN_OFFERS, assignment =>
    incumbent.offer(assignment),
  );
  yield* anneal([relocations], cheapest, schedule, random);
  strictness.learnFrom(solution);
}

function coldestFor(part: Part, { assignment }: Incumbent): number {
  const typical = typicalCostOf(part);
  return COLD * Math.min(typical, typicalCostPaid(part, assignment) || typical);
}

// Runs of annealing on a part's own costs: by Kempe chains where lessons fill slots, and by
// relocations where they do not.
import type { Random } from '../../model/common/random.js';
import { paceOf, type Pace } from '../base/pace.js';
import type { Task } from '../base/task.js';
import { ANNEALING, KEMPE_ANNEALING, RELOCATION_ANNEALING } from '../parameters/search.js';
import type { Incumbent } from '../problem/incumbent.js';
import { FORBIDDEN, type Assignment, type Part } from '../problem/part.js';
import { typicalCostOf, typicalCostPaid, selfWeightedMeanOf } from '../problem/typical-costs.js';
import { anneal, cooling } from './annealing.js';
import { KempeChains } from './moves/kempe-chains.js';
import { Relocations, type Strictness } from './moves/relocations.js';
import { Cheapest, type Attempt } from './objectives/cheapest.js';
import { WorkingSolution } from './working-solution.js';

export interface ChainRun {
  /** Attempts per discipline. */
  steps: number;
  hot: number;
  cold: number;
  /** The cost of each added breach of a rule. If absent, no move may add one. */
  breachCost?: number;
}

/** Returns the best assignment of one run, and passes improvements to `onBetter` on the way. */
export function* annealByChains(
  part: Part,
  start: Assignment,
  random: Random,
  { steps, hot, cold, breachCost }: ChainRun,
  onBetter?: (assignment: Assignment) => void,
): Task<Attempt> {
  const { maxAttemptsPerRound, minRounds, attemptsBetweenOffers } = KEMPE_ANNEALING;
  const allSteps = steps * start.length;
  const perRound = Math.min(maxAttemptsPerRound, Math.ceil(allSteps / minRounds));
  const roundsBetweenOffers = Math.ceil((attemptsBetweenOffers * start.length) / perRound);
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

/** Anneals once from the incumbent, keeping every rule. `warmth` scales the temperatures. */
export function* improveByChains(
  part: Part,
  incumbent: Incumbent,
  random: Random,
  steps: number,
  warmth = 1,
): Task {
  const hot = warmth * KEMPE_ANNEALING.hot * typicalCostOf(part);
  const cold = warmth * coldestFor(part, incumbent);
  yield* annealByChains(part, incumbent.assignment, random, { steps, hot, cold }, assignment =>
    incumbent.offer(assignment),
  );
}

/** Anneals once from the incumbent. A round makes one attempt per movable discipline. */
export function* improveByRelocations(
  part: Part,
  incumbent: Incumbent,
  random: Random,
  pace: Pace,
  strictness: Strictness,
): Task {
  const costs = part.links.flat().flatMap(({ cost }) => (cost === FORBIDDEN ? [] : cost));
  const hot = RELOCATION_ANNEALING.hot * Math.max(selfWeightedMeanOf(costs), typicalCostOf(part));
  const schedule = { pace, temperatureAt: cooling(hot, coldestFor(part, incumbent)) };
  const solution = new WorkingSolution(part, incumbent.assignment);
  const relocations = new Relocations(solution, random, strictness);
  const cheapest = new Cheapest(solution, RELOCATION_ANNEALING.roundsBetweenOffers, assignment =>
    incumbent.offer(assignment),
  );
  yield* anneal([relocations], cheapest, schedule, random);
  strictness.learnFrom(solution);
}

function coldestFor(part: Part, { assignment }: Incumbent): number {
  const typical = typicalCostOf(part);
  return ANNEALING.cold * Math.min(typical, typicalCostPaid(part, assignment) || typical);
}

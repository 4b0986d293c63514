// Annealing on the options that students lose.
import type { Random } from '../../model/common/random.js';
import { paceOf } from '../base/pace.js';
import type { Task } from '../base/task.js';
import type { Incumbent } from '../problem/incumbent.js';
import { TOLERANCE, type Assignment, type Part } from '../problem/part.js';
import { typicalCostOf } from '../problem/typical-costs.js';
import { anneal, cooling, type Objective } from './annealing.js';
import { LostChains } from './moves/lost-chains.js';
import type { LostFigure } from './objectives/lost.js';

const EFFORT_TO_START = 1000;
const LONGEST_RUN = 16;
/** An offer is scored from scratch, which on a large campus takes as long as a thousand steps. */
const ROUNDS_BETWEEN_OFFERS = 100;
/** As shares of the typical cost. A cool run polishes what a warm one would first undo, so they take turns. */
const HEATS = [0.08, 0.3, 0.15];
const COLD = 0.04;

/**
 * Anneals in ever longer runs, and never ends. The `pieces` share no rule, and each has runs of its
 * own, so that the gains in one are not traded for losses in another.
 */
export function* keepAnnealingLost(
  figure: LostFigure,
  incumbent: Incumbent,
  pieces: Part[],
  random: Random,
  usualSteps: number,
): Task {
  let steps = usualSteps / 4;
  while (pieces.length > 0) {
    for (const heat of HEATS) {
      for (const piece of pieces) {
        const chains = new LostChains(figure, incumbent.assignment, piece, random);
        const typical = typicalCostOf(piece);
        const pace = paceOf((steps * piece.ids.length) / chains.attemptsPerRound);
        const temperatureAt = cooling(heat * typical, COLD * typical);
        yield* anneal([chains], leastLost(chains, incumbent), { pace, temperatureAt }, random);
      }
    }
    yield EFFORT_TO_START;
    steps = Math.min(2 * steps, LONGEST_RUN * usualSteps);
  }
}

function leastLost(chains: LostChains, incumbent: Incumbent): Objective {
  let least = chains.value;
  let best: Assignment | undefined;
  return {
    isReached: false,
    roundsBetweenOffers: ROUNDS_BETWEEN_OFFERS,
    record() {
      if (chains.value >= least - 10 * TOLERANCE) return;
      least = chains.value;
      best = chains.assignment;
    },
    offerBest() {
      if (best) incumbent.offer(best);
      best = undefined;
    },
  };
}

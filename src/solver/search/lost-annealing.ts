// Annealing on the options that students lose.
import type { Random } from '../../model/common/random.js';
import { paceOf } from '../base/pace.js';
import type { Task } from '../base/task.js';
import { EFFORT } from '../parameters/effort.js';
import { LOST_ANNEALING } from '../parameters/search.js';
import type { Incumbent } from '../problem/incumbent.js';
import { TOLERANCE, type Assignment, type Part } from '../problem/part.js';
import { typicalCostOf } from '../problem/typical-costs.js';
import { anneal, cooling, type Objective } from './annealing.js';
import { LostChains } from './moves/lost-chains.js';
import type { LostFigure } from './objectives/lost.js';

/**
 * Anneals in ever longer runs, without end. The `components` share no rule, and each has its own
 * runs, so that gains in one are not traded for losses in another.
 */
export function* keepAnnealingLost(
  figure: LostFigure,
  incumbent: Incumbent,
  components: Part[],
  random: Random,
  usualSteps: number,
): Task {
  let steps = usualSteps * LOST_ANNEALING.firstRunLength;
  while (components.length > 0) {
    for (const hot of LOST_ANNEALING.hot) {
      for (const component of components) {
        const chains = new LostChains(figure, incumbent.assignment, component, random);
        const typical = typicalCostOf(component);
        const pace = paceOf((steps * component.ids.length) / chains.attemptsPerRound);
        const temperatureAt = cooling(hot * typical, LOST_ANNEALING.cold * typical);
        yield* anneal([chains], leastLost(chains, incumbent), { pace, temperatureAt }, random);
      }
    }
    yield EFFORT.perRestart;
    steps = Math.min(LOST_ANNEALING.runGrowth * steps, LOST_ANNEALING.maxRunLength * usualSteps);
  }
}

function leastLost(chains: LostChains, incumbent: Incumbent): Objective {
  let least = chains.value;
  let best: Assignment | undefined;
  return {
    isReached: false,
    roundsBetweenOffers: LOST_ANNEALING.roundsBetweenOffers,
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

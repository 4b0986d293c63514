// Annealing by relocations alone, for a week whose lessons fit no slots.

import { pick, type Random } from '../../model/common/random.js';
import type { Pace } from '../base/pace.js';
import type { Task } from '../base/task.js';
import type { Incumbent } from '../problem/incumbent.js';
import { FORBIDDEN, TOLERANCE, type Assignment, type Part } from '../problem/part.js';
import { typicalCostOf, typicalCostPaid } from './annealing.js';
import { Relocations, weightyMeanOf, type Strictness } from './moves/relocations.js';
import { WorkingSolution } from './working-solution.js';

const HOT = 0.7;
const COLD = 0.08;
const SWEEPS_BETWEEN_OFFERS = 30;

/** One run from the best timetable so far. A step of the pace is one try for each discipline. */
export function* relocate(
  part: Part,
  incumbent: Incumbent,
  random: Random,
  pace: Pace,
  strictness: Strictness,
): Task {
  const solution = new WorkingSolution(part, incumbent.assignment);
  const relocations = new Relocations(solution, random);
  const movable = [...part.options.keys()].filter(
    discipline => part.options[discipline].length > 1,
  );
  const typical = typicalCostOf(part) || 1;
  const costs = part.links.flat().flatMap(({ cost }) => (cost === FORBIDDEN ? [] : cost));
  const hot = HOT * Math.max(weightyMeanOf(costs), typical);
  const cold = COLD * Math.min(typical, typicalCostPaid(part, incumbent.assignment) || typical);

  let best: Assignment | undefined;
  let least = incumbent.cutoff;
  for (let sweep = 1, progress = 0; progress < 1 && !incumbent.isProved; sweep++) {
    progress = Math.min(1, pace(sweep));
    const temperature = hot * (cold / hot) ** progress;
    relocations.isStrict = strictness.holdsAt(progress);
    relocations.effort = 0;
    for (let step = 0; step < movable.length; step++) {
      const discipline = pick(random, movable);
      relocations.survey(discipline, temperature);
      const drawn = relocations.draw(relocations.prices, temperature);
      if (drawn === relocations.held || !relocations.take(discipline, drawn, temperature)) continue;
      if (solution.breaches > 0 || solution.cost >= least) continue;
      best = [...solution.patterns];
      least = solution.cost - TOLERANCE;
    }
    if (best && (sweep % SWEEPS_BETWEEN_OFFERS === 0 || progress === 1)) {
      incumbent.offer(best);
      best = undefined;
    }
    yield relocations.effort;
  }
  strictness.learnFrom(solution);
}

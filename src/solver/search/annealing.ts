import { sum } from '../../model/common/collections.js';
import type { Random } from '../../model/common/random.js';
import { paceOf, type Pace } from '../base/pace.js';
import type { Task } from '../base/task.js';
import type { Incumbent } from '../problem/incumbent.js';
import { FORBIDDEN, TOLERANCE, type Assignment, type Part } from '../problem/part.js';
import { KempeChains } from './moves/kempe-chains.js';
import { WorkingSolution } from './working-solution.js';

export interface Schedule {
  steps: number;
  /** In place of `steps`, which is then only a guess. */
  pace?: Pace;
  hot: number;
  cold: number;
  /** What one breach of a rule counts as. */
  penalty: number;
}

export interface Attempt {
  assignment: Assignment;
  breaches: number;
  cost: number;
}

const STEPS_PER_PAUSE = 1000;
const STEPS_BETWEEN_SHOWINGS = 50;
const LOOKS_PER_EFFORT = 150;

/** Simulated annealing. Gives the best assignment met, fewest breaches first, and shows it to `onPause` on the way. */
export function* anneal(
  part: Part,
  start: Assignment,
  random: Random,
  schedule: Schedule,
  onPause?: (best: Attempt) => void,
): Task<Attempt & { last: Assignment }> {
  const { steps, pace = paceOf(steps), hot, cold, penalty } = schedule;
  const solution = new WorkingSolution(part, start);
  const moves = new KempeChains(solution, random);
  let best: Attempt = { assignment: start, breaches: solution.breaches, cost: solution.cost };
  const takeSteps = (count: number, temperature: number): void => {
    for (let step = 0; step < count; step++) {
      const { cost, breaches } = solution;
      moves.make(temperature);
      // The penalty may be infinite, and 0 times that is no number.
      const moreBreaches = solution.breaches - breaches;
      const rise = solution.cost - cost + (moreBreaches === 0 ? 0 : penalty * moreBreaches);
      if (rise > 0 && random() >= Math.exp(-rise / temperature)) solution.undo();
      else if (isBetter(solution, best))
        best = {
          assignment: [...solution.patterns],
          breaches: solution.breaches,
          cost: solution.cost,
        };
    }
  };
  const stride = Math.min(STEPS_PER_PAUSE, Math.ceil(steps / 20));
  let unshown = 0;
  for (let done = 0; best.breaches > 0 || best.cost > TOLERANCE; done += stride) {
    const progress = pace(done);
    if (progress >= 1) break;
    solution.looks = 0;
    takeSteps(stride, hot * (cold / hot) ** progress);
    // Showing it takes time in proportion to its size.
    unshown += stride;
    if (unshown >= STEPS_BETWEEN_SHOWINGS * start.length) {
      onPause?.(best);
      unshown = 0;
    }
    yield stride / 2 + solution.looks / LOOKS_PER_EFFORT;
  }
  onPause?.(best);
  return { ...best, last: solution.patterns };
}

function isBetter({ breaches, cost }: WorkingSolution, best: Attempt): boolean {
  return breaches < best.breaches || (breaches === best.breaches && cost < best.cost - TOLERANCE);
}

export function typicalCostOf(part: Part): number {
  const prices = part.constraints.map(({ weight }) => ({ cost: weight }));
  let total = 0;
  let count = 0;
  for (const priced of [...part.links, ...part.options, prices]) {
    for (const { cost } of priced) {
      if (cost === 0 || cost === FORBIDDEN) continue;
      total += cost;
      count++;
    }
  }
  return total / Math.max(1, count);
}

/** Near a cost of nothing, the clashes that are left are far cheaper than the typical one, and only a colder run tells them apart. */
export function typicalCostPaid({ geometry, links }: Part, assignment: Assignment): number {
  const costs = links.flatMap((own, discipline) =>
    own
      .filter(({ other }) => geometry.clash(assignment[discipline], assignment[other]))
      .map(({ cost }) => cost),
  );
  return sum(costs) / Math.max(1, costs.length);
}

/** One run from the best timetable so far, never leaving the legal ones. */
export function* improve(
  part: Part,
  incumbent: Incumbent,
  random: Random,
  stepsEach: number,
  warmth = 1,
): Task {
  const typicalCost = typicalCostOf(part);
  const paid = typicalCostPaid(part, incumbent.assignment) || typicalCost;
  const schedule = {
    steps: stepsEach * part.ids.length,
    hot: warmth * typicalCost * 0.45,
    cold: warmth * Math.min(typicalCost, paid) * 0.08,
    penalty: Infinity,
  };
  yield* anneal(part, incumbent.assignment, random, schedule, best => {
    if (best.cost < incumbent.cutoff) incumbent.offer(best.assignment);
  });
}

// Annealing on the options that students lose.
import { sum, unique } from '../../model/common/collections.js';
import type { Random } from '../../model/common/random.js';
import type { Task } from '../base/task.js';
import { optionAt, TOLERANCE } from '../problem/part.js';
import { typicalCostOf } from './annealing.js';
import { LostIncumbent } from './lost-incumbent.js';
import { Moves } from './moves.js';
import { scoreChecks, scoresMustAgree } from './score-checks.js';
import { WorkingSolution } from './working-solution.js';

const EFFORT_TO_START = 1000;
const LONGEST_RUN = 16;

/** In ever longer runs, for as long as it is let. */
export function* keepAnnealingLost(
  incumbent: LostIncumbent,
  random: Random,
  stepsEach: number,
): Task {
  const { length } = incumbent.setting.part.ids;
  for (let steps = stepsEach; length > 0; steps = Math.min(2 * steps, LONGEST_RUN * stepsEach)) {
    yield* annealLost(incumbent, random, steps * length);
    yield EFFORT_TO_START;
  }
}

function* annealLost(incumbent: LostIncumbent, random: Random, steps: number): Task {
  const { part, losses } = incumbent.setting;
  const solution = new WorkingSolution(part, incumbent.assignment);
  const moves = new Moves(solution, random);
  const weeks = incumbent.whole(incumbent.assignment);
  const lostBy = incumbent.lossesUnder(weeks);
  const typical = typicalCostOf(part) || 1;
  const dislikeOf = (moved: number[]): number =>
    sum(moved.map(discipline => optionAt(part, discipline, weeks[part.ids[discipline]])!.dislike));
  const follow = (moved: number[]): void => {
    for (const discipline of moved) weeks[part.ids[discipline]] = solution.weeks[discipline];
  };

  let { value } = incumbent;
  for (let step = 0; step < steps; step++) {
    const { cost, penalty } = solution;
    const allowedRise = -Math.log(random()) * typical * 0.45 * 0.15 ** (step / steps);
    moves.make(Infinity);
    // Cost is quick to know and runs close to the losses, so it turns away the moves that have no chance.
    if (solution.breaches > 0 || solution.cost - cost > 2 * allowedRise + 2 * typical) {
      solution.undo();
      continue;
    }
    const moved = solution.moved();
    const dislikeBefore = dislikeOf(moved);
    follow(moved);
    const touched = unique(moved.flatMap(discipline => losses.cohortsOf[part.ids[discipline]]));
    const lostNow = touched.map(cohort => losses.of(cohort, weeks));
    const moreLost = sum(lostNow) - sum(touched.map(cohort => lostBy[cohort]));
    const moreDisliked = incumbent.valueOfDislike * (dislikeOf(moved) - dislikeBefore);
    const rise = moreLost + moreDisliked + (solution.penalty - penalty);
    if (rise > allowedRise) {
      solution.undo();
      follow(moved);
    } else {
      for (const [at, cohort] of touched.entries()) lostBy[cohort] = lostNow[at];
      value += rise;
      if (value < incumbent.value - 10 * TOLERANCE) incumbent.offer(solution.weeks);
    }
    if (scoreChecks.areOn) scoresMustAgree('loss', value, incumbent.scoreOf(solution.weeks).value);
    yield 5 + touched.length / 2;
  }
}

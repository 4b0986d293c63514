// Annealing on the options that students lose.
import { sum, unique } from '../../model/common/collections.js';
import type { Random } from '../../model/common/random.js';
import type { Task } from '../base/task.js';
import { optionAt, TOLERANCE, type Assignment, type Part } from '../problem/part.js';
import { typicalCostOf } from './annealing.js';
import { LostIncumbent } from './lost-incumbent.js';
import { KempeChains } from './moves/kempe-chains.js';
import { scoreChecks, scoresMustAgree } from './score-checks.js';
import { WorkingSolution } from './working-solution.js';

const EFFORT_TO_START = 1000;
const LONGEST_RUN = 16;
const STEPS_BETWEEN_OFFERS = 2000;

/** As shares of the typical cost. A cool run polishes what a warm one would first undo, so they take turns. */
const HEATS = [0.08, 0.3, 0.15];
const COLD = 0.04;

/** In ever longer runs, for as long as it is let. It takes the `pieces`, which share no rule, one at a time, so that it keeps the gains of each. */
export function* keepAnnealingLost(
  incumbent: LostIncumbent,
  pieces: Part[],
  random: Random,
  stepsEach: number,
): Task {
  for (
    let steps = stepsEach / 4;
    pieces.length > 0;
    steps = Math.min(2 * steps, LONGEST_RUN * stepsEach)
  ) {
    for (const heat of HEATS)
      for (const piece of pieces)
        yield* annealLost(incumbent, piece, random, steps * piece.ids.length, heat);
    yield EFFORT_TO_START;
  }
}

function* annealLost(
  incumbent: LostIncumbent,
  part: Part,
  random: Random,
  steps: number,
  heat: number,
): Task {
  const { losses } = incumbent.setting;
  const patterns = incumbent.whole(incumbent.assignment);
  const solution = new WorkingSolution(
    part,
    part.ids.map(id => patterns[id]),
  );
  const moves = new KempeChains(solution, random);
  const lostBy = incumbent.lossesUnder(patterns);
  const assignment = (): Assignment => incumbent.setting.part.ids.map(id => patterns[id]);
  yield lostBy.length / 2;
  const typical = typicalCostOf(part) || 1;
  const dislikeOf = (moved: number[]): number =>
    sum(
      moved.map(discipline => optionAt(part, discipline, patterns[part.ids[discipline]])!.dislike),
    );
  const follow = (moved: number[]): void => {
    for (const discipline of moved) patterns[part.ids[discipline]] = solution.patterns[discipline];
  };

  let { value } = incumbent;
  // An offer is scored afresh, which on a large campus takes as long as a thousand steps.
  let best: { value: number; assignment: Assignment } | undefined;
  const offerBest = (): void => {
    if (best) incumbent.offer(best.assignment);
    best = undefined;
  };
  for (let step = 0; step < steps; step++) {
    if (step % STEPS_BETWEEN_OFFERS === 0) offerBest();
    const { cost, penalty } = solution;
    const allowedRise = -Math.log(random()) * typical * heat * (COLD / heat) ** (step / steps);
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
    const lostNow = touched.map(cohort => losses.of(cohort, patterns));
    const moreLost = sum(lostNow) - sum(touched.map(cohort => lostBy[cohort]));
    const moreDisliked = incumbent.valueOfDislike * (dislikeOf(moved) - dislikeBefore);
    const rise = moreLost + moreDisliked + (solution.penalty - penalty);
    if (rise > allowedRise) {
      solution.undo();
      follow(moved);
    } else {
      for (const [at, cohort] of touched.entries()) lostBy[cohort] = lostNow[at];
      value += rise;
      if (value < (best ?? incumbent).value - 10 * TOLERANCE)
        best = { value, assignment: assignment() };
    }
    if (scoreChecks.areOn) scoresMustAgree('loss', value, incumbent.scoreOf(assignment()).value);
    yield 5 + touched.length / 2;
  }
  offerBest();
}

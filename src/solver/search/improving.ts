// The annealing that goes on beside a part's proof, in ever longer runs, until the part is proved.
import type { Random } from '../../model/common/random.js';
import { using } from '../base/methods.js';
import { lengthening, type Clock } from '../base/pace.js';
import type { Task } from '../base/task.js';
import type { Incumbent } from '../problem/incumbent.js';
import type { Part } from '../problem/part.js';
import { clearClashes, isNearlyClear } from './clearing.js';
import { isInSlots } from './moves/kempe-chains.js';
import { Strictness } from './moves/relocations.js';
import { improveByChains, improveByRelocations } from './pair-annealing.js';

const EFFORT_TO_START = 1000;
const MOST_DOUBLINGS = 8;
/** Where every two disciplines share many students, the costs that matter are far below the typical one. */
const COOL = 0.2;
const RUNS_BEFORE_COOL_ONES = 3;
/** A relocation weighs many patterns at once. */
const STEPS_IN_A_SWEEP = 8;

/** `steps` is the length of the first run, for each discipline. */
export function* keepImproving(
  part: Part,
  incumbent: Incumbent,
  random: Random,
  steps: number,
  secondsLeft?: Clock,
): Task {
  const searches = [
    using('kempe-annealing', keepExchanging(part, incumbent, random, steps)),
    using('relocation-annealing', keepRelocating(part, incumbent, random, steps, secondsLeft)),
  ];
  // The second runs only if the one that suits the part is turned off.
  for (const search of isInSlots(part) ? searches : searches.reverse())
    if (!incumbent.isProved) yield* search;
}

function* keepExchanging(
  part: Part,
  incumbent: Incumbent,
  random: Random,
  firstSteps: number,
): Task {
  for (let run = 0; !incumbent.isProved; run++) {
    const growth = 2 ** Math.min(run, MOST_DOUBLINGS);
    const steps = firstSteps * growth;
    if (steps > 0 && isNearlyClear(part, incumbent.assignment))
      yield* clearClashes(part, incumbent, random, 2 * growth);
    yield* improveByChains(part, incumbent, random, steps);
    if (run >= RUNS_BEFORE_COOL_ONES)
      yield* improveByChains(part, incumbent, random, steps / 2, COOL);
    yield EFFORT_TO_START;
  }
}

function* keepRelocating(
  part: Part,
  incumbent: Incumbent,
  random: Random,
  firstSteps: number,
  secondsLeft?: Clock,
): Task {
  const strictness = new Strictness();
  for (const pace of lengthening(firstSteps / STEPS_IN_A_SWEEP, 2, secondsLeft)) {
    if (incumbent.isProved) return;
    yield* improveByRelocations(part, incumbent, random, pace, strictness);
    yield EFFORT_TO_START;
  }
}

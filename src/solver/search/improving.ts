// The annealing that goes on beside a part's proof, in ever longer runs, until the part is proved.
import type { Random } from '../../model/common/random.js';
import { using } from '../base/methods.js';
import { lengthening, type Clock } from '../base/pace.js';
import type { Task } from '../base/task.js';
import { EFFORT } from '../parameters/effort.js';
import { CLEARING, KEMPE_ANNEALING, RELOCATION_ANNEALING } from '../parameters/search.js';
import type { Incumbent } from '../problem/incumbent.js';
import type { Part } from '../problem/part.js';
import { clearClashes, isNearlyClear } from './clearing.js';
import { isInSlots } from './moves/kempe-chains.js';
import { Strictness } from './moves/relocations.js';
import { improveByChains, improveByRelocations } from './pair-annealing.js';

/** Anneals until the incumbent is proved. `steps` is the first run's attempts per discipline. */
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
  const { maxDoublings, firstCoolRun, coolRunLength, coolRunFactor } = KEMPE_ANNEALING;
  for (let run = 0; !incumbent.isProved; run++) {
    const growth = 2 ** Math.min(run, maxDoublings);
    const steps = firstSteps * growth;
    if (steps > 0 && isNearlyClear(part, incumbent.assignment))
      yield* clearClashes(part, incumbent, random, CLEARING.retryPatience * growth);
    yield* improveByChains(part, incumbent, random, steps);
    if (run >= firstCoolRun)
      yield* improveByChains(part, incumbent, random, steps * coolRunLength, coolRunFactor);
    yield EFFORT.perRestart;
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
  const { stepsPerRound, runGrowth } = RELOCATION_ANNEALING;
  for (const pace of lengthening(firstSteps / stepsPerRound, runGrowth, secondsLeft)) {
    if (incumbent.isProved) return;
    yield* improveByRelocations(part, incumbent, random, pace, strictness);
    yield EFFORT.perRestart;
  }
}

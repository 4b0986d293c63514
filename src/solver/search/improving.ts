// Annealing that goes on beside the proof, in ever longer runs.
import { type Random } from '../../model/common/random.js';
import { lengthening, type Clock } from '../base/pace.js';
import type { Task } from '../base/task.js';
import { Incumbent } from '../problem/incumbent.js';
import { type Part } from '../problem/part.js';
import { improve } from './annealing.js';
import { clearClashes, isNearlyClear } from './clearing.js';
import { isInSlots } from './moves/kempe-chains.js';
import { Strictness } from './moves/relocations.js';
import { relocate } from './relocating.js';

const EFFORT_TO_START = 1000;
const MOST_DOUBLINGS = 8;
/** Where every two disciplines share many students, the costs that matter are far below the typical one. */
const COOL = 0.2;
/** A relocation weighs many patterns at once. */
const STEPS_IN_A_SWEEP = 8;

/** Until the part is proved. */
export function* keepImproving(
  part: Part,
  incumbent: Incumbent,
  random: Random,
  stepsEach: number,
  secondsLeft?: Clock,
): Task {
  if (!isInSlots(part))
    return yield* keepRelocating(part, incumbent, random, stepsEach, secondsLeft);
  for (let run = 0; !incumbent.isProved; run++) {
    const growth = 2 ** Math.min(run, MOST_DOUBLINGS);
    const steps = stepsEach * growth;
    if (steps > 0 && isNearlyClear(part, incumbent.assignment))
      yield* clearClashes(part, incumbent, random, 2 * growth);
    yield* improve(part, incumbent, random, steps);
    if (run > 2) yield* improve(part, incumbent, random, steps / 2, COOL);
    yield EFFORT_TO_START;
  }
}

function* keepRelocating(
  part: Part,
  incumbent: Incumbent,
  random: Random,
  stepsEach: number,
  secondsLeft?: Clock,
): Task {
  const strictness = new Strictness();
  for (const pace of lengthening(stepsEach / STEPS_IN_A_SWEEP, 2, secondsLeft)) {
    if (incumbent.isProved) return;
    yield* relocate(part, incumbent, random, pace, strictness);
    yield EFFORT_TO_START;
  }
}

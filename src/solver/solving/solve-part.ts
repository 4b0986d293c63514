import { using } from '../base/methods.js';
import type { Clock } from '../base/pace.js';
import { interleave, type Task } from '../base/task.js';
import type { Tools } from '../base/tools.js';
import { casesOf, proveByCases } from '../bounds/case-split.js';
import { isWithinReach } from '../bounds/columns/decomposition.js';
import { PART_SOLVE } from '../parameters/solving.js';
import type { Incumbent } from '../problem/incumbent.js';
import type { Part } from '../problem/part.js';
import { clearClashes } from '../search/clearing.js';
import { keepImproving } from '../search/improving.js';
import { isInSlots } from '../search/moves/kempe-chains.js';
import { improveByChains } from '../search/pair-annealing.js';
import { proveInSlots, proveWithNoSlots } from './prove-part.js';

/** Anneals and proves side by side, until the incumbent is proved. */
export function* solvePart(
  part: Part,
  incumbent: Incumbent,
  tools: Tools,
  secondsLeft?: Clock,
): Task {
  const { random, thresholds } = tools;
  if (!incumbent.isProved && thresholds.annealing > 0) yield* clearClashes(part, incumbent, random);
  if (incumbent.isProved) return;

  const hasSlots = isInSlots(part);
  for (const steps of hasSlots ? PART_SOLVE.firstRuns : [])
    yield* using(
      'kempe-annealing',
      improveByChains(part, incumbent, random, steps * thresholds.annealing),
    );

  const cases = casesOf(part, thresholds.cases);
  const proving = cases
    ? using('case-split', proveByCases(cases, incumbent, tools, solvePart))
    : (hasSlots ? proveInSlots : proveWithNoSlots)(part, incumbent, tools);
  const mayBeProved = cases !== undefined || isWithinReach(part, thresholds);
  const inSlots = mayBeProved ? PART_SOLVE.proofWeight : 1;
  const clock = mayBeProved ? undefined : secondsLeft;
  const laterSteps = PART_SOLVE.laterRunLength * thresholds.annealing;
  yield* interleave(
    [proving, keepImproving(part, incumbent, random, laterSteps, clock)],
    [hasSlots ? inSlots : PART_SOLVE.proofWeightWithNoSlots, 1],
    () => incumbent.isProved,
  );
}

// Annealing that goes on beside the proof, in ever longer runs.
import { sum } from '../../model/common/collections.js';
import { pick, type Random } from '../../model/common/random.js';
import { lengthening, type Clock, type Pace } from '../base/pace.js';
import type { Task } from '../base/task.js';
import { holding } from '../problem/constraint.js';
import { Incumbent } from '../problem/incumbent.js';
import {
  budgetsUsed,
  FORBIDDEN,
  optionAt,
  restricted,
  type Assignment,
  type Part,
} from '../problem/part.js';
import { clustersOf } from '../stating/clusters.js';
import { anneal, improve, typicalCostOf } from './annealing.js';
import { clearClashes, isNearlyClear } from './clearing.js';
import { isInSlots } from './moves/kempe-chains.js';
import { relocate } from './relocating.js';
import { Strictness } from './moves/relocations.js';

const EFFORT_TO_START = 1000;
const MOST_DOUBLINGS = 8;
const SMALLEST_REGION = 20;
const LARGEST_REGION = 80;
const STEPS_IN_A_REGION = 100;
/** As shares of the typical cost. */
const WARMEST_ORDERING = 0.45;
const COLDEST_ORDERING = 0.2;
const SHARE_OF_ORDERING = 0.75;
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
  const clusters =
    part.ids.length > LARGEST_REGION
      ? clustersOf(part)
          .map(({ members }) => members)
          .filter(members => members.length <= LARGEST_REGION)
      : [];
  const isMadeOfCourses = new Set(clusters.flat()).size === part.ids.length;
  if (isMadeOfCourses) {
    const steps = 2 * stepsEach * part.ids.length;
    for (const pace of lengthening(steps / SHARE_OF_ORDERING, 2, secondsLeft)) {
      if (incumbent.isProved) return;
      yield* orderThenPolish(part, clusters, incumbent, random, pace);
      yield EFFORT_TO_START;
    }
  }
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

/**
 * How the courses lie against each other is settled while the search is still warm. What is left is each course's own business,
 * and annealing a few at a time, with the rest held still, keeps every gain where one cold run would trade some for others.
 */
function* orderThenPolish(
  part: Part,
  clusters: number[][],
  incumbent: Incumbent,
  random: Random,
  pace: Pace,
): Task {
  const typical = typicalCostOf(part);
  let steps = 0;
  const { last } = yield* anneal(part, incumbent.assignment, random, {
    steps: Infinity,
    pace(done) {
      steps = done;
      return pace(done) / SHARE_OF_ORDERING;
    },
    hot: WARMEST_ORDERING * typical,
    cold: COLDEST_ORDERING * typical,
    penalty: Infinity,
  });
  const clustersWith = part.ids.map((_, discipline) =>
    clusters.filter(members => members.includes(discipline)),
  );
  while (pace(steps) < 1) {
    const region = new Set(pick(random, pick(random, clustersWith)));
    const size = SMALLEST_REGION + random() * (LARGEST_REGION - SMALLEST_REGION);
    for (let tries = 0; tries < size && region.size < size; tries++) {
      const anchor = pick(random, [...region]);
      for (const member of pick(random, clustersWith[anchor])) region.add(member);
    }
    const members = [...region];
    const inner = heldAround(part, members, last);
    const own = new Incumbent(
      inner,
      members.map(member => last[member]),
    );
    yield* improve(inner, own, random, STEPS_IN_A_REGION);
    members.forEach((member, at) => {
      last[member] = own.assignment[at];
    });
    incumbent.offer(last);
    steps += STEPS_IN_A_REGION * members.length;
    yield 30 * members.length;
  }
}

/** Some disciplines as a part, in which all the others stay where they are. */
function heldAround(part: Part, members: number[], assignment: Assignment): Part {
  const local = new Map(members.map((member, index) => [member, index]));
  const used = budgetsUsed(
    part,
    assignment.flatMap((pattern, discipline) =>
      local.has(discipline) ? [] : [optionAt(part, discipline, pattern)!],
    ),
  );
  return {
    ...restricted(part, members),
    constraints: part.constraints
      .filter(constraint => constraint.members.some(member => local.has(member)))
      .map(constraint => holding(constraint, local, member => assignment[member])),
    budgets: part.budgets.map((budget, index) => ({
      ...budget,
      limit: budget.limit - used[index],
    })),
    options: members.map(member => {
      const outward = part.links[member].filter(({ other }) => !local.has(other));
      const costAt = (pattern: number): number =>
        sum(
          outward
            .filter(({ other }) => part.geometry.clash(pattern, assignment[other]))
            .map(link => link.cost),
        );
      return part.options[member]
        .map(option => ({ ...option, cost: option.cost + costAt(option.pattern) }))
        .filter(({ cost }) => cost !== FORBIDDEN);
    }),
  };
}

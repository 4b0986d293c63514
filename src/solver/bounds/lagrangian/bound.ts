// Bounds a part by Lagrangian relaxation, which suits lessons that fit no slots. Rounds of
// subgradient ascent use ever larger subproblems. Once each time is one subproblem, it branches.
import { maxBy, range, sum } from '../../../model/common/collections.js';
import { using } from '../../base/methods.js';
import type { Task } from '../../base/task.js';
import { LAGRANGIAN } from '../../parameters/bounds.js';
import type { Thresholds } from '../../parameters/thresholds.js';
import { leastPriceOf } from '../../problem/constraint.js';
import { Incumbent } from '../../problem/incumbent.js';
import type { Option, Part } from '../../problem/part.js';
import { narrowed } from '../branching.js';
import { ByPeriod } from './by-period.js';
import { MOST_ITEMS } from '../subset-search.js';
import { weightOf } from './grouping.js';
import { Subgradient, type WarmStart } from './subgradient.js';

interface Node {
  part: Part;
  bound: number;
  warmStart?: WarmStart;
}

export function* proveByLagrangian(
  whole: Part,
  incumbent: Incumbent,
  thresholds: Thresholds,
): Task {
  if (multipliersIn(whole) <= thresholds.multipliers)
    yield* using('lagrangian', ascendThenBranch(whole, incumbent));
}

function* ascendThenBranch(whole: Part, incumbent: Incumbent): Task {
  const { firstSubproblemSize, firstSteps, stepsGrowth, stepLength } = LAGRANGIAN;
  const { unsplitRoundsBeforeBranching, graceRounds, hopelessShare } = LAGRANGIAN;
  const multipliers = multipliersIn(whole);
  const part = narrowed(whole)!;

  const root: Node = { part, bound: 0 };
  const byPeriod = new ByPeriod(part);
  const sizes = new Map<number, number>(
    [...byPeriod.variablesAt.keys()].map(time => [time, firstSubproblemSize]),
  );
  let targetEffort: number = LAGRANGIAN.firstTargetEffort;
  for (let round = 0, unsplitRounds = 0; unsplitRounds < unsplitRoundsBeforeBranching; round++) {
    const subgradient = new Subgradient(byPeriod, time => sizes.get(time)!, root.warmStart);
    yield multipliers;
    const length = round === 0 ? stepLength.first : stepLength.later;
    const steps = firstSteps * (1 + round * stepsGrowth);
    for (const effort of ascend(root, subgradient, { steps, length, targetEffort }, incumbent)) {
      incumbent.raiseBound(root.bound);
      yield effort;
    }
    if (incumbent.isProved) return;
    if (round >= graceRounds && Math.ceil(root.bound) < hopelessShare * incumbent.bound) return;
    if (subgradient.isUnsplit) unsplitRounds++;
    targetEffort *= LAGRANGIAN.targetEffortGrowth;
    for (const [time, spent] of subgradient.effortAt)
      sizes.set(time, resized(sizes.get(time)!, spent / steps / targetEffort));
  }
  yield* using('lagrangian-branching', branch(root, incumbent, targetEffort));
}

function multipliersIn({ options, geometry }: Part): number {
  return sum(options.map(own => own.length * geometry.patterns[own[0].pattern].length));
}

/** Returns a time's next subproblem size. `load` is its effort per step over the next target. */
function resized(size: number, load: number): number {
  const { resizing, overloadedFactor } = LAGRANGIAN;
  const factor = resizing.find(({ loadBelow }) => load < loadBelow)?.factor ?? overloadedFactor;
  return Math.min(MOST_ITEMS, Math.ceil(size * factor));
}

/**
 * Raises a node's lower bound by subgradient steps of shrinking length. The relaxation omits the
 * constraints, so their least penalty adds to its bound.
 */
function* ascend(
  node: Node,
  subgradient: Subgradient,
  { steps, length, targetEffort }: { steps: number; length: number; targetEffort: number },
  incumbent: Incumbent,
): Task {
  const leastPenalty = leastPriceOf(node.part.constraints, node.part.options);
  for (let step = 0; step < steps && node.bound < incumbent.cutoff; step++) {
    const bound = subgradient.step(
      length * LAGRANGIAN.lastShareOfLength ** (step / steps),
      LAGRANGIAN.mostOverTarget * targetEffort,
    );
    node.bound = Math.max(node.bound, bound + leastPenalty);
    yield subgradient.effort;
  }
  node.warmStart = subgradient.warmStart;
}

/**
 * Branch and bound, best first, or depth first when too many nodes are open. The least bound of an
 * open node holds for the part.
 */
function* branch(root: Node, incumbent: Incumbent, targetEffort: number): Task {
  const mostOpen = LAGRANGIAN.mostMultipliersKept / multipliersIn(root.part);
  let open = [root];
  while (open.length > 0) {
    const lowest = maxBy(open, ({ bound }) => -bound);
    incumbent.raiseBound(lowest.bound);
    if (incumbent.isProved) return;
    const node = open.length > mostOpen ? open.at(-1)! : lowest;
    incumbent.offer(
      node.part.options.map((options, discipline) => mostUsed(node, discipline, options)),
    );

    for (const part of halvesOf(node)) {
      const half: Node = { part, bound: node.bound };
      const subgradient = new Subgradient(new ByPeriod(part), () => MOST_ITEMS, node.warmStart);
      yield LAGRANGIAN.nodeEffortPerMultiplier * multipliersIn(part);
      yield* ascend(
        half,
        subgradient,
        { steps: LAGRANGIAN.stepsInNode, length: LAGRANGIAN.stepLength.inNode, targetEffort },
        incumbent,
      );
      open.push(half);
    }
    open = open.filter(other => other !== node && other.bound < incumbent.cutoff);
  }
  incumbent.raiseBound(Infinity);
}

function mostUsed({ warmStart }: Node, discipline: number, options: Option[]): number {
  return maxBy(options, ({ pattern }) => warmStart!.usage[discipline].get(pattern) ?? 0).pattern;
}

/**
 * Branches on whether a costly discipline with a fractional value takes its most used pattern.
 * Returns no branches if every discipline has one option left.
 */
function halvesOf(node: Node): Part[] {
  const { part, warmStart } = node;
  const undecided = range(part.ids.length).filter(
    discipline => part.options[discipline].length > 1,
  );
  if (undecided.length === 0) return [];
  const priorityOf = (discipline: number): number => {
    const most = Math.min(1, Math.max(...warmStart!.usage[discipline].values()));
    return weightOf(part, discipline) * most * (1 + LAGRANGIAN.leastFractionality - most);
  };
  const discipline = maxBy(undecided, priorityOf);
  const options = part.options[discipline];
  const likeliest = mostUsed(node, discipline, options);
  return [true, false].flatMap(has => {
    const kept = options.filter(({ pattern }) => (pattern === likeliest) === has);
    return narrowed({ ...part, options: part.options.with(discipline, kept) }) ?? [];
  });
}

// Proves what it can of a part whose lessons fit no slots: ascents with ever larger crowds, and once those are whole, branching.
import { maxBy, range, sum } from '../../../model/common/collections.js';
import { using } from '../../base/methods.js';
import type { Task } from '../../base/task.js';
import type { Thresholds } from '../../parameters/thresholds.js';
import { leastPriceOf } from '../../problem/constraint.js';
import { Incumbent } from '../../problem/incumbent.js';
import type { Option, Part } from '../../problem/part.js';
import { narrowed } from '../branching.js';
import { ByPeriod } from './by-period.js';
import { MOST_ITEMS } from '../subset-search.js';
import { weightOf } from './grouping.js';
import { Subgradient, type WarmStart } from './subgradient.js';

const FIRST_CROWD = 16;
const STEPS = 100;
const STEPS_IN_A_NODE = 40;
/** Each subgradient's steps shrink from the first length to a share of it. */
const FIRST_LENGTH = 0.6;
const LATER_LENGTH = 0.2;
const NODE_LENGTH = 0.3;
const LAST_SHARE = 0.03;
/** What the crowds of one time should take in one step. It grows from one subgradient to the next. */
const FIRST_EFFORT = 50;
const GROWTH_OF_EFFORT = 1.5;
const MOST_OVER_EFFORT = 20;
/** Where another method has done so much better, this one gives up. */
const HOPELESS = 0.8;
const ASCENTS_OF_GRACE = 3;
const LEAST_DOUBT = 0.05;

/** Of all the open nodes together, which is some hundreds of megabytes. */
const MOST_MULTIPLIERS_KEPT = 2_000_000;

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
  const multipliers = multipliersIn(whole);
  const part = narrowed(whole)!;

  const root: Node = { part, bound: 0 };
  const byPeriod = new ByPeriod(part);
  const sizes = new Map([...byPeriod.entriesAt.keys()].map(time => [time, FIRST_CROWD]));
  let effortEach = FIRST_EFFORT;
  for (let round = 0, wholeRounds = 0; wholeRounds < 2; round++) {
    const subgradient = new Subgradient(byPeriod, time => sizes.get(time)!, root.warmStart);
    yield multipliers;
    const length = round === 0 ? FIRST_LENGTH : LATER_LENGTH;
    const steps = STEPS * (1 + round / 4);
    for (const effort of climb(root, subgradient, { steps, length, effortEach }, incumbent)) {
      incumbent.raiseBound(root.bound);
      yield effort;
    }
    if (incumbent.isProved) return;
    if (round >= ASCENTS_OF_GRACE && Math.ceil(root.bound) < HOPELESS * incumbent.bound) return;
    if (subgradient.isWhole) wholeRounds++;
    effortEach *= GROWTH_OF_EFFORT;
    for (const [time, spent] of subgradient.effortAt)
      sizes.set(time, resized(sizes.get(time)!, spent / steps / effortEach));
  }
  yield* using('lagrangian-branching', branch(root, incumbent, effortEach));
}

function multipliersIn({ options, geometry }: Part): number {
  return sum(options.map(own => own.length * geometry.patterns[own[0].pattern].length));
}

/** `load` is the effort that the crowds took, as a share of what they may take next. */
function resized(size: number, load: number): number {
  const factor = load < 0.4 ? 1.5 : load < 0.8 ? 1.2 : load < 1.5 ? 1 : 0.85;
  return Math.min(MOST_ITEMS, Math.ceil(size * factor));
}

/** The relaxation leaves the constraints out, so their least price adds to its bound. */
function* climb(
  node: Node,
  subgradient: Subgradient,
  { steps, length, effortEach }: { steps: number; length: number; effortEach: number },
  incumbent: Incumbent,
): Task {
  const leastPenalty = leastPriceOf(node.part.constraints, node.part.options);
  for (let step = 0; step < steps && node.bound < incumbent.cutoff; step++) {
    const bound = subgradient.step(
      length * LAST_SHARE ** (step / steps),
      MOST_OVER_EFFORT * effortEach,
    );
    node.bound = Math.max(node.bound, bound + leastPenalty);
    yield subgradient.effort;
  }
  node.warmStart = subgradient.warmStart;
}

/** The lowest bound of an open node is the bound of the part. It works on that node, or on the newest when too many are open. */
function* branch(root: Node, incumbent: Incumbent, effortEach: number): Task {
  const mostOpen = MOST_MULTIPLIERS_KEPT / multipliersIn(root.part);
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
      yield 4 * multipliersIn(part);
      yield* climb(
        half,
        subgradient,
        { steps: STEPS_IN_A_NODE, length: NODE_LENGTH, effortEach },
        incumbent,
      );
      open.push(half);
    }
    open = open.filter(other => other !== node && other.bound < incumbent.cutoff);
  }
  incumbent.raiseBound(Infinity);
}

function mostUsed({ warmStart }: Node, discipline: number, options: Option[]): number {
  return maxBy(options, ({ pattern }) => warmStart!.uses[discipline].get(pattern) ?? 0).pattern;
}

/** A heavy discipline that the crowds are in two minds about has its likeliest pattern, or has not. None if all are settled. */
function halvesOf(node: Node): Part[] {
  const { part, warmStart } = node;
  const undecided = range(part.ids.length).filter(
    discipline => part.options[discipline].length > 1,
  );
  if (undecided.length === 0) return [];
  const doubtAbout = (discipline: number): number => {
    const most = Math.min(1, Math.max(...warmStart!.uses[discipline].values()));
    return weightOf(part, discipline) * most * (1 + LEAST_DOUBT - most);
  };
  const discipline = maxBy(undecided, doubtAbout);
  const options = part.options[discipline];
  const likeliest = mostUsed(node, discipline, options);
  return [true, false].flatMap(has => {
    const kept = options.filter(({ pattern }) => (pattern === likeliest) === has);
    return narrowed({ ...part, options: part.options.with(discipline, kept) }) ?? [];
  });
}

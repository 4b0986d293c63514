// Proves what it can of a part whose lessons fit no slots: ascents with ever larger crowds, and once those are whole, branching.
import { maxBy, range, sum } from '../../model/common/collections.js';
import type { Limits } from '../base/limits.js';
import type { Task } from '../base/task.js';
import { leastPriceOf } from '../problem/constraint.js';
import { Incumbent } from '../problem/incumbent.js';
import type { Option, Part } from '../problem/part.js';
import { Ascent, type Learnt } from './ascent.js';
import { narrowed } from './branching.js';
import { MOST_ITEMS } from './crowd.js';
import { weightOf } from './grouping.js';
import { Meetings } from './meetings.js';

const FIRST_CROWD = 16;
const STEPS = 100;
const STEPS_IN_A_NODE = 40;
/** Each ascent's steps shrink from the first length to a share of it. */
const FIRST_LENGTH = 0.6;
const LATER_LENGTH = 0.2;
const NODE_LENGTH = 0.3;
const LAST_SHARE = 0.03;
/** What the crowds of one time should take in one step. It grows from one ascent to the next. */
const FIRST_EFFORT = 50;
const GROWTH_OF_EFFORT = 1.5;
const MOST_OVER_EFFORT = 20;
/** Where another method has done so much better, this one gives up. */
const HOPELESS = 0.8;
const ASCENTS_OF_GRACE = 3;
const LEAST_DOUBT = 0.05;

/** Of all the open nodes together, which is some hundreds of megabytes. */
const MOST_TICKETS_KEPT = 2_000_000;

interface Node {
  part: Part;
  bound: number;
  learnt?: Learnt;
}

export function* proveByTimes(whole: Part, incumbent: Incumbent, limits: Limits): Task {
  const tickets = ticketsIn(whole);
  if (tickets > limits.tickets) return;
  const part = narrowed(whole)!;

  const root: Node = { part, bound: 0 };
  const meetings = new Meetings(part);
  const sizes = new Map([...meetings.entriesAt.keys()].map(time => [time, FIRST_CROWD]));
  let effortEach = FIRST_EFFORT;
  for (let round = 0, wholeRounds = 0; wholeRounds < 2; round++) {
    const ascent = new Ascent(meetings, time => sizes.get(time)!, root.learnt);
    yield tickets;
    const length = round === 0 ? FIRST_LENGTH : LATER_LENGTH;
    const steps = STEPS * (1 + round / 4);
    for (const effort of climb(root, ascent, { steps, length, effortEach }, incumbent)) {
      incumbent.raiseBound(root.bound);
      yield effort;
    }
    if (incumbent.isProved) return;
    if (round >= ASCENTS_OF_GRACE && Math.ceil(root.bound) < HOPELESS * incumbent.bound) return;
    if (ascent.isWhole) wholeRounds++;
    effortEach *= GROWTH_OF_EFFORT;
    for (const [time, spent] of ascent.effortAt)
      sizes.set(time, resized(sizes.get(time)!, spent / steps / effortEach));
  }
  yield* branch(root, incumbent, effortEach);
}

function ticketsIn({ options, geometry }: Part): number {
  return sum(options.map(own => own.length * geometry.weeks[own[0].week].length));
}

/** `load` is the effort that the crowds took, as a share of what they may take next. */
function resized(size: number, load: number): number {
  const factor = load < 0.4 ? 1.5 : load < 0.8 ? 1.2 : load < 1.5 ? 1 : 0.85;
  return Math.min(MOST_ITEMS, Math.ceil(size * factor));
}

/** The relaxation leaves the constraints out, so their least price adds to its bound. */
function* climb(
  node: Node,
  ascent: Ascent,
  { steps, length, effortEach }: { steps: number; length: number; effortEach: number },
  incumbent: Incumbent,
): Task {
  const leastPenalty = leastPriceOf(node.part.constraints, node.part.options);
  for (let step = 0; step < steps && node.bound < incumbent.cutoff; step++) {
    const bound = ascent.step(length * LAST_SHARE ** (step / steps), MOST_OVER_EFFORT * effortEach);
    node.bound = Math.max(node.bound, bound + leastPenalty);
    yield ascent.effort;
  }
  node.learnt = ascent.learnt;
}

/** The lowest bound of an open node is the bound of the part. It works on that node, or on the newest when too many are open. */
function* branch(root: Node, incumbent: Incumbent, effortEach: number): Task {
  const mostOpen = MOST_TICKETS_KEPT / ticketsIn(root.part);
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
      const ascent = new Ascent(new Meetings(part), () => MOST_ITEMS, node.learnt);
      yield 4 * ticketsIn(part);
      yield* climb(
        half,
        ascent,
        { steps: STEPS_IN_A_NODE, length: NODE_LENGTH, effortEach },
        incumbent,
      );
      open.push(half);
    }
    open = open.filter(other => other !== node && other.bound < incumbent.cutoff);
  }
  incumbent.raiseBound(Infinity);
}

function mostUsed({ learnt }: Node, discipline: number, options: Option[]): number {
  return maxBy(options, ({ week }) => learnt!.uses[discipline].get(week) ?? 0).week;
}

/** A heavy discipline that the crowds are in two minds about has its likeliest week, or has not. None if all are settled. */
function halvesOf(node: Node): Part[] {
  const { part, learnt } = node;
  const undecided = range(part.ids.length).filter(
    discipline => part.options[discipline].length > 1,
  );
  if (undecided.length === 0) return [];
  const doubtAbout = (discipline: number): number => {
    const most = Math.min(1, Math.max(...learnt!.uses[discipline].values()));
    return weightOf(part, discipline) * most * (1 + LEAST_DOUBT - most);
  };
  const discipline = maxBy(undecided, doubtAbout);
  const options = part.options[discipline];
  const likeliest = mostUsed(node, discipline, options);
  return [true, false].flatMap(has => {
    const kept = options.filter(({ week }) => (week === likeliest) === has);
    return narrowed({ ...part, options: part.options.with(discipline, kept) }) ?? [];
  });
}

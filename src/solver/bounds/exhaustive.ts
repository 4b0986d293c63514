// Branch and bound over every timetable of a small part.
import { sum } from '../../model/common/collections.js';
import type { Task } from '../base/task.js';
import { EXHAUSTIVE_SEARCH } from '../parameters/bounds.js';
import { leastDislikeOf } from '../problem/dislikes.js';
import type { Incumbent } from '../problem/incumbent.js';
import { settledIn, TOLERANCE, type Part } from '../problem/part.js';
import type { StudentFigure } from '../search/objectives/student-figure.js';
import { branchesOf, narrowed } from './branching.js';

export function isSmallEnough({ options }: Part): boolean {
  return sum(options.map(({ length }) => Math.log10(length))) <= EXHAUSTIVE_SEARCH.mostDigits;
}

/**
 * Searches depth first, and skips each node that is not promising. `atLeaf` gets the nodes in which
 * every discipline has one option left. Those keep all of the part's rules.
 */
export function* searchExhaustively(
  part: Part,
  isPromising: (node: Part) => boolean,
  atLeaf: (leaf: Part) => void,
): Task {
  const root = narrowed(part);
  const open = root ? [root] : [];
  for (let node = open.pop(); node; node = open.pop()) {
    yield EXHAUSTIVE_SEARCH.nodeEffortPerDiscipline * part.ids.length;
    if (!isPromising(node)) continue;
    const isLeaf = node.options.every(({ length }) => length === 1);
    if (isLeaf) atLeaf(node);
    else open.push(...branchesOf(node).reverse());
  }
}

/** Proves the incumbent. With `alsoTies`, it also finds the least disliked optimal timetable. */
export function* proveExhaustively(
  figure: StudentFigure,
  incumbent: Incumbent,
  alsoTies: boolean,
): Task {
  const { part, tieBreaks, roomCheck } = figure.setting;
  let leastInDoubt = Infinity;

  function mayImprove(node: Part): boolean {
    const bound = Math.max(incumbent.bound, figure.boundOf(node));
    if (bound < incumbent.cost - TOLERANCE) return true;
    const mayTie = alsoTies && bound <= incumbent.cost + TOLERANCE;
    return mayTie && leastDislikeOf(node, tieBreaks) < incumbent.dislike;
  }

  function offer(leaf: Part): void {
    const assignment = settledIn(leaf);
    if (!figure.isAcceptable(assignment)) return;
    incumbent.offer(assignment);
    leastInDoubt = Math.min(leastInDoubt, figure.leastInDoubt);
  }

  for (const effort of searchExhaustively(part, mayImprove, offer))
    yield effort + figure.takeEffort();
  // A timetable rejected by an inconclusive room check may have been better.
  if (roomCheck.isSure) incumbent.raiseBound(leastInDoubt);
}

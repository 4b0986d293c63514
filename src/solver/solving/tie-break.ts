// Finds the least disliked of the cheapest timetables. In order, it has the fewest moves, stranded
// sections, lessons at avoided times, and changes to the saved timetable.
import { maxBy } from '../../model/common/collections.js';
import type { Task } from '../base/task.js';
import type { Tools } from '../base/tools.js';
import { TIE_BREAKING } from '../parameters/solving.js';
import type { Constraint } from '../problem/constraint.js';
import { dislikeOf, leastDislikeOf } from '../problem/dislikes.js';
import { Incumbent } from '../problem/incumbent.js';
import { pairCostsOf } from '../problem/pair-costs.js';
import { costOf, TOLERANCE, type Assignment, type Option, type Part } from '../problem/part.js';
import { annealByChains } from '../search/pair-annealing.js';
import { NO_COURSE } from '../stating/folding.js';
import { solvePart } from './solve-part.js';

/** Far below any real cost, and above the tolerance. */
const COST_OF_DISLIKE = 10 * TOLERANCE;

function withDislike(option: Option): Option {
  const extra = COST_OF_DISLIKE * option.dislike;
  return { ...option, cost: option.cost + extra, shares: [...option.shares, [NO_COURSE, extra]] };
}

export function leastDisliked(part: Part): Assignment {
  return part.options.map(options => maxBy(options, option => -option.dislike).pattern);
}

/**
 * Solves the part again with dislikes as tiny costs, accepting nothing whose real cost is higher.
 * Stops after `effort`, proved or not.
 */
export function* breakTies(
  part: Part,
  tieBreaks: Constraint[],
  incumbent: Incumbent,
  tools: Tools,
  effort: number,
): Task {
  const least = leastDislikeOf(part, tieBreaks);
  const isIdeal = ({ assignment }: Incumbent): boolean =>
    dislikeOf(part, tieBreaks, assignment) === least;
  if (isIdeal(incumbent)) return;
  const priced = tieBreaks.map(own => ({ ...own, weight: COST_OF_DISLIKE * own.weight }));
  const weighed = {
    ...part,
    options: part.options.map(options => options.map(withDislike)),
    constraints: [...part.constraints, ...priced],
  };
  const tied = new Incumbent(weighed, incumbent.assignment, {
    ...pairCostsOf(weighed),
    isAcceptable: assignment => costOf(part, assignment) <= incumbent.cost + TOLERANCE,
  });
  tied.onChange = () => incumbent.replaceByEqual(tied.assignment);
  tied.onChange();
  tied.offer(leastDisliked(part));
  tied.raiseBound(incumbent.cost + COST_OF_DISLIKE * (least - 0.5));
  function* search(): Task {
    // The run is so cold that it accepts no rise in real cost.
    const dislikes = [
      ...part.options.flat().map(({ dislike }) => dislike),
      ...tieBreaks.map(({ weight }) => weight),
    ];
    const hot = COST_OF_DISLIKE * dislikes.reduce((most, dislike) => Math.max(most, dislike), 0);
    const run = {
      steps: tools.thresholds.annealing,
      hot,
      cold: COST_OF_DISLIKE / TIE_BREAKING.coldDivisor,
    };
    yield* annealByChains(weighed, tied.assignment, tools.random, run, found => tied.offer(found));
    yield* solvePart(weighed, tied, tools);
  }
  let spent = 0;
  for (const step of isIdeal(tied) ? [] : search()) {
    spent += step;
    if (spent > effort || isIdeal(tied)) break;
    yield step;
  }
}

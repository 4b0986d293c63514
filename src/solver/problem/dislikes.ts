// Dislikes decide between timetables of equal cost.
import { maxBy, sum } from '../../model/common/collections.js';
import { leastPriceOf, missedIn, type Constraint } from './constraint.js';
import { optionAt, type Assignment, type Part } from './part.js';

export function dislikeOf(part: Part, tieBreaks: Constraint[], assignment: Assignment): number {
  const ofOptions = assignment.map(
    (pattern, discipline) => optionAt(part, discipline, pattern)!.dislike,
  );
  const ofTieBreaks = tieBreaks.map(own => own.weight * missedIn(own, assignment));
  return sum(ofOptions) + sum(ofTieBreaks);
}

/** Returns a lower bound on the dislike of any assignment. */
export function leastDislikeOf({ options }: Part, tieBreaks: Constraint[]): number {
  const ofOptions = options.map(own => maxBy(own, ({ dislike }) => -dislike).dislike);
  return sum(ofOptions) + leastPriceOf(tieBreaks, options);
}

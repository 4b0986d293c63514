// Folds a wish about one discipline into the costs of its options, and a wish that two be apart
// into the cost of their link. In that form the relaxations can price them.
import { unique } from '../../model/common/collections.js';
import { mayUse } from '../base/methods.js';
import { mustHold, type Constraint } from '../problem/constraint.js';
import { FORBIDDEN, type Link, type Part, type Shares } from '../problem/part.js';

export const NO_COURSE = -1;

/** Returns the part with its wishes folded. Every timetable costs the same as before. */
export function withWishesFolded(part: Part): Part {
  const folded = { ...part, options: [...part.options], links: [...part.links] };
  // A price may go to any course that has the discipline.
  const courseOf = (discipline: number): number =>
    part.links[discipline].flatMap(({ shares }) => shares)[0]?.[0] ?? NO_COURSE;

  function foldIntoOptions(constraint: Constraint, discipline: number): void {
    const course = courseOf(discipline);
    folded.options[discipline] = folded.options[discipline].map(option => {
      const price =
        constraint.weight * constraint.tallyAt(constraint.members.map(() => option.pattern)).missed;
      return price === 0
        ? option
        : { ...option, cost: option.cost + price, shares: plus(option.shares, course, price) };
    });
  }

  function foldIntoLink(from: number, other: number, course: number, price: number): void {
    const old: Link = folded.links[from].find(link => link.other === other) ?? {
      other,
      cost: 0,
      shares: [],
    };
    if (old.cost === FORBIDDEN) return;
    const link = { other, cost: old.cost + price, shares: plus(old.shares, course, price) };
    folded.links[from] = [...folded.links[from].filter(own => own !== old), link];
  }

  folded.constraints = part.constraints.filter(constraint => {
    const [a, b] = unique(constraint.members);
    if (mustHold(constraint) || (b !== undefined && !constraint.isClash)) return true;
    if (b === undefined) foldIntoOptions(constraint, a);
    else {
      foldIntoLink(a, b, courseOf(a), constraint.weight);
      foldIntoLink(b, a, courseOf(a), constraint.weight);
    }
    return false;
  });
  const isFolded = folded.constraints.length < part.constraints.length;
  return isFolded && mayUse('wish-folding') ? folded : part;
}

function plus(shares: Shares, course: number, price: number): Shares {
  const before = shares
    .filter(([own]) => own === course)
    .reduce((total, [, cost]) => total + cost, 0);
  return [...shares.filter(([own]) => own !== course), [course, before + price]];
}

// The constraints of every rule in the table, as one score.
import { groupBy } from '../../model/common/collections.js';
import { mustHold, type Constraint, type Tally } from '../problem/constraint.js';
import type { Assignment, Part } from '../problem/part.js';
import type { Problem } from '../problem/problem.js';
import { SOLVER_RULES } from './table.js';

/** Joins each stated constraint to its rule. */
export function constraintsIn(
  problem: Problem,
  kind: 'constraints' | 'tieBreaks' = 'constraints',
): Constraint[] {
  const timesOf = problem.patterns;
  return (problem[kind] ?? []).map(stated => {
    const { rule: name, members, weight = Infinity, data, isClash, tolerated = 0 } = stated;
    const rule = SOLVER_RULES[name];
    const tallyAt = (patterns: number[]): Tally => {
      const tally = rule.tallyOf!(
        data,
        patterns.map(pattern => timesOf[pattern]),
      );
      return {
        get missed() {
          return Math.max(0, tally.missed - tolerated);
        },
        move: (position, pattern) => tally.move(position, timesOf[pattern]),
        isToBlame: position => tally.isToBlame?.(position) ?? true,
      };
    };
    const leastWithin = (patterns: number[][]): number => {
      if (patterns.every(({ length }) => length === 1)) return tallyAt(patterns.flat()).missed;
      const places = patterns.map(own => own.map(pattern => timesOf[pattern]));
      return Math.max(0, (rule.leastWithin?.(data, places) ?? 0) - tolerated);
    };
    return { members, weight, isClash, tallyAt, leastWithin };
  });
}

/** A tally does far more for a member than a look at a link takes. One with many members never looks at them all. */
const MOST_MEMBERS_LOOKED_AT = 40;
const LOOKS_FOR_A_MEMBER = 30;

interface Membership {
  constraint: Constraint;
  tally: Tally;
  /** Where the discipline stands among the members. */
  positions: number[];
}

export class ConstraintScore {
  /** The units missed of those that must hold. */
  breaches = 0;
  penalty = 0;
  private readonly memberships: Membership[][];

  constructor({ constraints }: Part, start: Assignment) {
    this.memberships = start.map(() => []);
    for (const constraint of constraints) {
      const { members } = constraint;
      const tally = constraint.tallyAt(members.map(member => start[member]));
      this.count(constraint, tally.missed);
      for (const [member, positions] of groupBy(members.keys(), position => members[position]))
        this.memberships[member].push({ constraint, tally, positions });
    }
  }

  /** Gives the members looked at, as a measure of effort. */
  move(discipline: number, pattern: number): number {
    let looks = 0;
    for (const { constraint, tally, positions } of this.memberships[discipline]) {
      const before = tally.missed;
      for (const position of positions) tally.move(position, pattern);
      this.count(constraint, tally.missed - before);
      looks += LOOKS_FOR_A_MEMBER * Math.min(constraint.members.length, MOST_MEMBERS_LOOKED_AT);
    }
    return looks;
  }

  private count(constraint: Constraint, missed: number): void {
    if (mustHold(constraint)) this.breaches += missed;
    else this.penalty += constraint.weight * missed;
  }
}

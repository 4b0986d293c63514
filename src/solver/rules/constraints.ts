// The constraints of every rule in the table, as one score.
import { groupBy } from '../../model/common/collections.js';
import { OPERATIONS } from '../parameters/effort.js';
import { mustHold, type Constraint, type Tally } from '../problem/constraint.js';
import type { Assignment, Part } from '../problem/part.js';
import type { Problem } from '../problem/problem.js';
import { SOLVER_RULES } from './table.js';

/** Returns the problem's constraints, each evaluated by its rule. */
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

interface Membership {
  constraint: Constraint;
  tally: Tally;
  /** The discipline's positions in the constraint's `members`. */
  positions: number[];
}

export class ConstraintScore {
  /** The total violation of the constraints that must hold. */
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

  /** Moves a discipline, and returns the operations that this counts as. */
  move(discipline: number, pattern: number): number {
    const { perConstraintMember, maxConstraintMembers } = OPERATIONS;
    let operations = 0;
    for (const { constraint, tally, positions } of this.memberships[discipline]) {
      const before = tally.missed;
      for (const position of positions) tally.move(position, pattern);
      this.count(constraint, tally.missed - before);
      operations += perConstraintMember * Math.min(constraint.members.length, maxConstraintMembers);
    }
    return operations;
  }

  private count(constraint: Constraint, missed: number): void {
    if (mustHold(constraint)) this.breaches += missed;
    else this.penalty += constraint.weight * missed;
  }
}

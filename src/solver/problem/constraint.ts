// A rule over many disciplines, in the abstract form that searches and lower bounds use.

/** An incremental count of the units by which a constraint is missed (its violation). */
export interface Tally<Place = number> {
  /** Never negative, and a whole number if the constraint must hold. */
  readonly missed: number;
  /** Moves the member at `position` in the constraint's `members`. */
  move(position: number, place: Place): void;
  /** Returns whether a member contributes to the violation. If absent, all members are suspects. */
  isToBlame?(position: number): boolean;
}

export interface Constraint {
  members: number[];
  /** The price of each unit missed; infinite if it must hold. */
  weight: number;
  /** Whether the constraint is missed by 1 if its two members clash, and by 0 otherwise. */
  isClash?: boolean;
  /** Returns a new tally. `patterns` is indexed like `members`. */
  tallyAt(patterns: number[]): Tally;
  /**
   * Returns a lower bound on the violation when each member takes one of its `patterns`. The bound
   * is exact when each member has only one.
   */
  leastWithin(patterns: number[][]): number;
}

export function mustHold({ weight }: Constraint): boolean {
  return weight === Infinity;
}

export function missedIn(constraint: Constraint, assignment: number[]): number {
  return constraint.tallyAt(constraint.members.map(member => assignment[member])).missed;
}

/** Returns the price of a violation: 0 or infinity for a constraint that must hold. */
export function priceOfMissing({ weight }: Constraint, missed: number): number {
  return missed === 0 ? 0 : weight * missed;
}

/** Returns a lower bound on the price of the constraints when each discipline takes an option. */
export function leastPriceOf(constraints: Constraint[], options: { pattern: number }[][]): number {
  let price = 0;
  for (const constraint of constraints) {
    const patterns = constraint.members.map(member =>
      options[member].map(({ pattern }) => pattern),
    );
    price += priceOfMissing(constraint, constraint.leastWithin(patterns));
  }
  return price;
}

/**
 * Returns the constraint on the members in `local`, renumbered by it. Every other member is fixed
 * at the pattern `heldAt(member)`.
 */
export function holding(
  constraint: Constraint,
  local: Map<number, number>,
  heldAt: (member: number) => number,
): Constraint {
  const { members, weight } = constraint;
  const positions = [...members.keys()].filter(position => local.has(members[position]));
  const withHeld = <T>(own: T[], held: (pattern: number) => T): T[] => {
    let next = 0;
    return members.map(member => (local.has(member) ? own[next++] : held(heldAt(member))));
  };
  return {
    members: positions.map(position => local.get(members[position])!),
    weight,
    isClash: constraint.isClash,
    leastWithin: patterns => constraint.leastWithin(withHeld(patterns, pattern => [pattern])),
    tallyAt(patterns) {
      const tally = constraint.tallyAt(withHeld(patterns, pattern => pattern));
      return {
        get missed() {
          return tally.missed;
        },
        move: (position, pattern) => tally.move(positions[position], pattern),
        isToBlame: position => tally.isToBlame?.(positions[position]) ?? true,
      };
    },
  };
}

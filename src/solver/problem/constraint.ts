// A rule over many disciplines, as search and proof see it. They know nothing of what it means.
/** Keeps up with how far a constraint is missed, as its members move. */
export interface Tally<Place = number> {
  /** Never negative, and a whole number if the constraint must hold. */
  readonly missed: number;
  /** `position` is the member's, among the constraint's. */
  move(position: number, place: Place): void;
  /** For one with many members, few of which have a hand in missing it. */
  isToBlame?(position: number): boolean;
}

export interface Constraint {
  members: number[];
  /** The price of each unit missed; infinite if it must hold. */
  weight: number;
  /** It is missed once if its two members clash, and not otherwise. */
  isClash?: boolean;
  /** `patterns` runs beside the members. */
  tallyAt(patterns: number[]): Tally;
  /** No timetable in which each member takes one of its patterns misses by less. It is exact where each has one. */
  leastWithin(patterns: number[][]): number;
}

export function mustHold({ weight }: Constraint): boolean {
  return weight === Infinity;
}

export function missedIn(constraint: Constraint, assignment: number[]): number {
  return constraint.tallyAt(constraint.members.map(member => assignment[member])).missed;
}

/** For one that must hold, 0 or infinite. */
export function priceOfMissing({ weight }: Constraint, missed: number): number {
  return missed === 0 ? 0 : weight * missed;
}

/** The least that some constraints cost, if each discipline takes one of its patterns. */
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

/** The constraint on the members that `local` numbers anew, with each of the others held at a pattern. */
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

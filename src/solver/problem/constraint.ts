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
  /** `weeks` runs beside the members. */
  tallyAt(weeks: number[]): Tally;
  /** No timetable in which each member takes one of its weeks misses by less. It is exact where each has one. */
  leastWithin(weeks: number[][]): number;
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

/** The least that some constraints cost, if each discipline takes one of its weeks. */
export function leastPriceOf(constraints: Constraint[], options: { week: number }[][]): number {
  let price = 0;
  for (const constraint of constraints) {
    const weeks = constraint.members.map(member => options[member].map(({ week }) => week));
    price += priceOfMissing(constraint, constraint.leastWithin(weeks));
  }
  return price;
}

/** The constraint on the members that `local` numbers anew, with each of the others held at a week. */
export function holding(
  constraint: Constraint,
  local: Map<number, number>,
  heldAt: (member: number) => number,
): Constraint {
  const { members, weight } = constraint;
  const positions = [...members.keys()].filter(position => local.has(members[position]));
  const withHeld = <T>(own: T[], held: (week: number) => T): T[] => {
    let next = 0;
    return members.map(member => (local.has(member) ? own[next++] : held(heldAt(member))));
  };
  return {
    members: positions.map(position => local.get(members[position])!),
    weight,
    isClash: constraint.isClash,
    leastWithin: weeks => constraint.leastWithin(withHeld(weeks, week => [week])),
    tallyAt(weeks) {
      const tally = constraint.tallyAt(withHeld(weeks, week => week));
      return {
        get missed() {
          return tally.missed;
        },
        move: (position, week) => tally.move(positions[position], week),
        isToBlame: position => tally.isToBlame?.(positions[position]) ?? true,
      };
    },
  };
}

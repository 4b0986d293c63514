// Constraints: rules over any number of disciplines, either hard or with a weight.
import { getOrCreate, sum } from '../common/collections.js';
import type { Costs } from '../costs/costs.js';
import type { Constraint, Violation } from '../rules/rule.js';
import { RULES } from '../rules/table.js';
import type { RoomPlan, Semester, Timetable } from '../semester.js';

const known = new WeakMap<Semester, Constraint[]>();

export function constraintsOf(semester: Semester): Constraint[] {
  return getOrCreate(known, semester, () =>
    Object.values(RULES).flatMap(rule => rule.constraints?.(semester) ?? []),
  );
}

export function mustHold({ weight }: Constraint): boolean {
  return weight === undefined;
}

/** Returns the violations of the hard constraints. */
export function constraintViolations(
  semester: Semester,
  timetable: Timetable,
  rooms: RoomPlan = [],
): Violation[] {
  return constraintsOf(semester)
    .filter(mustHold)
    .flatMap(constraint => constraint.violationsIn(timetable, rooms));
}

export function amountMissed(
  constraint: Constraint,
  timetable: Timetable,
  rooms: RoomPlan = [],
): number {
  return sum(constraint.violationsIn(timetable, rooms).map(({ amount = 1 }) => amount));
}

/** Returns the penalty that a timetable pays for the weighted ones among `constraints`. */
export function penaltyOf(
  constraints: Constraint[],
  timetable: Timetable,
  rooms: RoomPlan = [],
): number {
  const priced = constraints.filter(constraint => !mustHold(constraint));
  return sum(
    priced.map(constraint => constraint.weight! * amountMissed(constraint, timetable, rooms)),
  );
}

export function hasAnythingToMinimise(semester: Semester, costs: Costs): boolean {
  return costs.pairs.length > 0 || !constraintsOf(semester).every(mustHold);
}

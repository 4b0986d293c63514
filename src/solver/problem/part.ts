// A part is a set of disciplines that can be solved independently of the others. Within a part,
// disciplines are numbered from 0. A discipline with only one option is "settled".
import { sum } from '../../model/common/collections.js';
import { missedIn, priceOfMissing, type Constraint } from './constraint.js';
import type { Geometry } from './geometry.js';
import type { Choice, Pair } from './problem.js';

/** A cost, by the course of the students who pay it. */
export type Shares = Pair['shares'];

/** A pattern with its cost. */
export interface Option extends Choice {
  /** What this pattern costs against the disciplines that are already settled. */
  cost: number;
  shares: Shares;
  uses: { budget: number; amount: number }[];
}

export interface Link {
  other: number;
  /** What a clash costs; `FORBIDDEN` for a conflict. */
  cost: number;
  shares: Shares;
}

export const FORBIDDEN = Infinity;

/** A finite cost for a conflict, for running sums from which infinity could not be subtracted. */
export const PROHIBITIVE = 2 ** 30;

/** A limit on what the chosen options use in all: overflows, moves, or some rooms at one time. */
export interface Budget {
  limit: number;
  /** Whether the relaxation has a row for it. Leaving one out only weakens the bound. */
  isPriced: boolean;
}

export interface Part {
  geometry: Geometry;
  /** Each discipline's index in the problem. */
  ids: number[];
  options: Option[][];
  /** Listed at both ends. */
  links: Link[][];
  budgets: Budget[];
  constraints: Constraint[];
}

/** A pattern for each discipline. */
export type Assignment = number[];

/**
 * Two costs this close are equal: it covers rounding in sums, and is below the six decimals shown.
 */
export const TOLERANCE = 1e-7;

/** Stands for the pattern of a discipline that is not yet placed. It clashes with nothing. */
export const UNPLACED = -1;

/** Returns the pattern of each settled discipline, and `UNPLACED` for the others. */
export function settledIn({ options }: Part): Assignment {
  return options.map(own => (own.length === 1 ? own[0].pattern : UNPLACED));
}

export function optionAt(part: Part, discipline: number, pattern: number): Option | undefined {
  return part.options[discipline].find(option => option.pattern === pattern);
}

/** Returns the cost with the penalty, or `FORBIDDEN` if the assignment breaks a rule. */
export function costOf(part: Part, assignment: Assignment): number {
  const chosen = assignment.map((pattern, discipline) => optionAt(part, discipline, pattern)!);
  const used = budgetsUsed(part, chosen);
  if (part.budgets.some(({ limit }, budget) => used[budget] > limit)) return FORBIDDEN;
  let cost = sum(chosen.map(option => option.cost));
  part.links.forEach((links, discipline) => {
    for (const link of links) {
      if (link.other <= discipline) continue;
      if (part.geometry.clash(assignment[discipline], assignment[link.other])) cost += link.cost;
    }
  });
  return cost + penaltyOf(part, assignment);
}

/** Returns the total price of the constraints that an assignment misses. */
export function penaltyOf({ constraints }: Part, assignment: Assignment): number {
  return sum(
    constraints.map(constraint => priceOfMissing(constraint, missedIn(constraint, assignment))),
  );
}

/** Returns the sum of each discipline's cheapest option, a lower bound that ignores the links. */
export function cheapestOptions(part: Part): number {
  return sum(
    part.options.map(options =>
      options.reduce((least, option) => Math.min(least, option.cost), Infinity),
    ),
  );
}

export function budgetsUsed(part: Part, chosen: Option[]): number[] {
  const used = part.budgets.map(() => 0);
  for (const { uses } of chosen) for (const { budget, amount } of uses) used[budget] += amount;
  return used;
}

export function conflictSets(part: Part): Set<number>[] {
  return part.links.map(
    links => new Set(links.filter(link => link.cost === FORBIDDEN).map(link => link.other)),
  );
}

/**
 * Returns the part on `members` alone, with the links and constraints among them. It is a
 * relaxation, since leaving disciplines out of a budget only loosens the budget.
 */
export function restricted(part: Part, members: number[]): Part {
  const local = new Map(members.map((member, index) => [member, index]));
  return {
    ...part,
    ids: members.map(member => part.ids[member]),
    constraints: part.constraints
      .filter(constraint => constraint.members.every(member => local.has(member)))
      .map(constraint => ({
        ...constraint,
        members: constraint.members.map(member => local.get(member)!),
      })),
    options: members.map(member => part.options[member]),
    links: members.map(member =>
      part.links[member].flatMap(link =>
        local.has(link.other) ? [{ ...link, other: local.get(link.other)! }] : [],
      ),
    ),
  };
}

/** Merges the assignments of smaller parts. `members` are indexes in the whole part. */
export function assembled(pieces: { members: number[]; assignment: Assignment }[]): Assignment {
  const whole: Assignment = [];
  for (const { members, assignment } of pieces)
    for (const [at, member] of members.entries()) whole[member] = assignment[at];
  return whole;
}

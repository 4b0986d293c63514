// A part is a set of disciplines that can be solved with no regard to the others. Within it, disciplines are numbered from 0.
import { range, sum } from '../../model/common/collections.js';
import type { Geometry } from './geometry.js';
import type { Choice, Pair } from './problem.js';

/** A cost, by the course of the students who pay it. */
export type Shares = Pair['shares'];

export interface Option extends Choice {
  /** What this week costs against the disciplines that are already settled. */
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
}

/** A week for each discipline. */
export type Assignment = number[];

/** Two costs this close are equal: it covers rounding in sums, and is below the six decimals shown. */
export const TOLERANCE = 1e-7;

export function optionAt(part: Part, discipline: number, week: number): Option | undefined {
  return part.options[discipline].find(option => option.week === week);
}

/** `FORBIDDEN` if the assignment breaks a conflict or a budget. */
export function costOf(part: Part, assignment: Assignment): number {
  const chosen = assignment.map((week, discipline) => optionAt(part, discipline, week)!);
  if (budgetsUsed(part, chosen).some((used, budget) => used > part.budgets[budget].limit))
    return FORBIDDEN;
  let cost = sum(chosen.map(option => option.cost));
  part.links.forEach((links, discipline) => {
    for (const link of links)
      if (
        link.other > discipline &&
        part.geometry.clash(assignment[discipline], assignment[link.other])
      )
        cost += link.cost;
  });
  return cost;
}

/** A bound that ignores every clash within the part. */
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

/** Some of its disciplines, with the links among them. Leaving the others out of a budget only loosens it. */
export function restricted(part: Part, members: number[]): Part {
  const local = new Map(members.map((member, index) => [member, index]));
  return {
    ...part,
    ids: members.map(member => part.ids[member]),
    options: members.map(member => part.options[member]),
    links: members.map(member =>
      part.links[member].flatMap(link =>
        local.has(link.other) ? [{ ...link, other: local.get(link.other)! }] : [],
      ),
    ),
  };
}

/** Takes back each move that gains nothing by itself, since a search that is cut short never gets to break its ties. */
function withoutNeedlessMoves(
  part: Part,
  found: Assignment,
  cost: number,
): { assignment: Assignment; cost: number } {
  const assignment = [...found];
  const priceAt = (discipline: number, { week, cost: own }: Option): number =>
    own +
    sum(
      part.links[discipline]
        .filter(({ other }) => part.geometry.clash(week, assignment[other]))
        .map(link => link.cost),
    );
  const takeBack = (discipline: number): boolean => {
    const now = optionAt(part, discipline, assignment[discipline])!;
    const before = now.moves > 0 && part.options[discipline].find(({ moves }) => moves === 0);
    if (!before || priceAt(discipline, before) > priceAt(discipline, now)) return false;
    const changed = costOf(part, assignment.with(discipline, before.week));
    if (changed === FORBIDDEN) return false;
    [assignment[discipline], cost] = [before.week, changed];
    return true;
  };
  for (let isShrinking = true; isShrinking;)
    isShrinking = range(assignment.length).filter(takeBack).length > 0;
  return { assignment, cost };
}

/** The best that is known of a part: a legal assignment, and a proved bound on the cost of any. */
export class Incumbent {
  cost: number;
  bound: number;

  constructor(
    private readonly part: Part,
    public assignment: Assignment,
    private readonly isAcceptable: (assignment: Assignment) => boolean = () => true,
  ) {
    this.cost = costOf(part, assignment);
    this.bound = cheapestOptions(part);
  }

  /** What a solution must cost less than to be worth finding. */
  get cutoff(): number {
    return this.cost - TOLERANCE;
  }

  get isProved(): boolean {
    return this.bound >= this.cutoff;
  }

  offer(assignment: Assignment): void {
    const cost = costOf(this.part, assignment);
    if (cost >= this.cutoff) return;
    const nearer = withoutNeedlessMoves(this.part, assignment, cost);
    if (this.isAcceptable(nearer.assignment))
      [this.assignment, this.cost] = [nearer.assignment, nearer.cost];
  }

  /** `bound` need only hold for the solutions that beat the best one. */
  raiseBound(bound: number): void {
    this.bound = Math.max(this.bound, Math.min(bound, this.cost));
  }
}

import { t } from '@vscode/l10n';
import { getOrCreate, groupBy, sum } from '../common/collections.js';
import { decimal, plural } from '../common/wording.js';
import type { Course, Discipline } from '../semester.js';

/** Anonymous students of one course who are eligible for the same disciplines. */
export interface StudentGroup {
  course: Course;
  size: number;
  /**
   * Only for a model student (see history/retakes.ts), who takes no seat: the number of students
   * that each of their clashes counts for.
   */
  weight?: number;
  /** In declaration order. */
  eligible: Discipline[];
}

const knownCodes = new WeakMap<StudentGroup, Discipline[][]>();

/** Returns the group's eligible disciplines, grouped by code. */
export function codesOf(group: StudentGroup): Discipline[][] {
  return getOrCreate(knownCodes, group, () => [
    ...groupBy(group.eligible, ({ code }) => code).values(),
  ]);
}

/** A cost split by the students' course, with one entry for each course. */
type Shares = Iterable<[Course, number]>;

/** What a clash of two disciplines costs; `a` is declared first. */
export interface PairCost {
  a: Discipline;
  b: Discipline;
  students: number;
  cost: number;
  /**
   * The cost by course. Each course alone is a smaller problem, which gives the solver a lower
   * bound.
   */
  shares: Shares;
  /**
   * What each student who takes both disciplines pays. Absent for a stated or exported cost, which
   * is paid whenever the two clash.
   */
  each?: { weight: number; course?: Course };
  /**
   * Present if some students can choose other sections: the shares of the students who cannot.
   * `cost` is then an estimate, which spreads students in proportion to the seats.
   */
  sure?: readonly [Course, number][];
  /** Whether the cost is estimated from a curriculum, and so counts no students. */
  isOfRetakes?: boolean;
  /**
   * Under a forecast: the students expected in both disciplines, divided by `cost`. The two differ
   * because `cost` also weighs students who are merely eligible.
   */
  expectedPerCost?: number;
}

export interface Costs {
  /** Absent where only the pairs are known, as with exported costs or `cost` lines alone. */
  groups?: StudentGroup[];
  /** The students that `cost` counts, if they differ from `groups`. */
  counted?: StudentGroup[];
  /**
   * Whether the costs are from a curriculum, or were exported with students shared among sections
   * by the seats.
   */
  areEstimates?: boolean;
  /**
   * Whether the costs are from a curriculum. `counted` then holds model students, and no figure
   * counts people.
   */
  areOfRetakes?: boolean;
  /**
   * Whether the costs are forecast. The pairs then have `expectedPerCost`, which an export drops.
   */
  areForecast?: boolean;
  /** Only the pairs that cost something, in declaration order. */
  pairs: PairCost[];
}

export const NO_COSTS: Costs = { pairs: [] };

/** A cost that the user gives in place of the computed one. */
export interface StatedCost {
  a: Discipline;
  b: Discipline;
  cost: number;
}

/**
 * Returns the pairs that cost something, in declaration order, with the earlier discipline first in
 * each.
 */
export function inDeclarationOrder(pairs: PairCost[]): PairCost[] {
  return pairs
    .filter(pair => pair.cost > 0)
    .map(pair => (pair.a.index < pair.b.index ? pair : { ...pair, a: pair.b, b: pair.a }))
    .sort((x, y) => x.a.index - y.a.index || x.b.index - y.b.index);
}

/**
 * Returns the costs with the stated ones in place of the computed, and without the pairs that may
 * overlap.
 */
export function withStatedCosts(costs: Costs, stated: StatedCost[]): Costs {
  const mustNotOverlap = ({ a, b }: PairCost): boolean => !a.mayOverlap.includes(b);
  if (stated.length === 0) return { ...costs, pairs: costs.pairs.filter(mustNotOverlap) };
  const keyOf = ({ a, b }: StatedCost): string => [a.index, b.index].sort().join();
  const pairs = new Map(costs.pairs.map(pair => [keyOf(pair), pair]));
  for (const given of stated) {
    const computed = pairs.get(keyOf(given));
    const [[course]] = computed?.shares ?? [[given.a.turma.course]];
    pairs.set(keyOf(given), {
      ...given,
      students: computed?.students ?? 0,
      expectedPerCost:
        computed?.expectedPerCost && (computed.expectedPerCost * computed.cost) / given.cost,
      shares: [[course, given.cost]],
    });
  }
  return {
    ...costs,
    pairs: inDeclarationOrder([...pairs.values()].filter(mustNotOverlap)),
  };
}

/** Returns the part of each pair's cost that is paid whichever sections the students choose. */
export function surePairsOf({ pairs }: Costs): PairCost[] {
  return pairs.flatMap(pair => {
    if (!pair.sure) return pair;
    const { sure: shares } = pair;
    return shares.length === 0
      ? []
      : { ...pair, shares, cost: sum(shares.map(([, cost]) => cost)) };
  });
}

/** Rounds a cost to six decimals, which hides floating-point noise. */
export function roundCost(cost: number): number {
  return Number(cost.toFixed(6));
}

/**
 * Returns text such as "12 students, cost 9.7". A count of 0 is omitted, since a `cost` line may
 * price a pair that has no students.
 */
export function pairText({
  students,
  cost,
  sure,
  isOfRetakes = false,
}: Pick<PairCost, 'students' | 'cost' | 'sure' | 'isOfRetakes'>): string {
  const price = costText(cost, isOfRetakes || sure !== undefined);
  return students === 0 ? price : `${plural(students, t`student`, t`students`)}, ${price}`;
}

export function costText(cost: number, isEstimate: boolean): string {
  return isEstimate ? t`cost about ${decimal(cost, 1)}` : t`cost ${decimal(cost, 1)}`;
}

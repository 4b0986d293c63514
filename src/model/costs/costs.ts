import { t } from '@vscode/l10n';
import { getOrCreate, groupBy, sum } from '../common/collections.js';
import { decimal, plural } from '../common/wording.js';
import type { Course, Discipline } from '../semester.js';

/** Students of one course who are eligible for the same disciplines. Nothing in it identifies them. */
export interface StudentGroup {
  course: Course;
  size: number;
  /** Only for a model student, who takes no seat: how many students' clashes theirs count as. */
  weight?: number;
  /** In declaration order. */
  eligible: Discipline[];
}

const knownCodes = new WeakMap<StudentGroup, Discipline[][]>();

/** Its eligible disciplines, by code. */
export function codesOf(group: StudentGroup): Discipline[][] {
  return getOrCreate(knownCodes, group, () => [
    ...groupBy(group.eligible, ({ code }) => code).values(),
  ]);
}

/** Costs by the students' course, each course once. */
export type Shares = Iterable<[Course, number]>;

/** What a clash of two disciplines costs; `a` is declared first. */
export interface PairCost {
  a: Discipline;
  b: Discipline;
  students: number;
  cost: number;
  /** Each course alone is a smaller problem, which gives the solver a bound. */
  shares: Shares;
  /** What each student pays who has both. Absent for a cost that is stated or exported, which is paid whenever the two clash. */
  each?: { weight: number; course?: Course };
  /** Where some students can choose other sections: the shares of those who cannot. `cost` is then an estimate, by the seats. */
  sure?: readonly [Course, number][];
  /** From a curriculum, which counts no students. */
  isOfRetakes?: boolean;
  /** Under a forecast: the students expected in both, for each unit of `cost`. That also weighs those who only could enrol. */
  expectedPerCost?: number;
}

export interface Costs {
  /** Absent where only the pairs are known, as with exported costs or `cost` lines alone. */
  groups?: StudentGroup[];
  /** The students that `cost` counts, where they are not those. */
  counted?: StudentGroup[];
  /** From a curriculum, or else exported and shared among sections by their seats. */
  areEstimates?: boolean;
  /** From a curriculum: `counted` are model students, and no figure counts people. */
  areOfRetakes?: boolean;
  /** The pairs then say who is expected. An export does not keep that. */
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

/** Also puts the earlier discipline first in each pair, and drops the pairs that cost nothing. */
export function inDeclarationOrder(pairs: PairCost[]): PairCost[] {
  return pairs
    .filter(pair => pair.cost > 0)
    .map(pair => (pair.a.index < pair.b.index ? pair : { ...pair, a: pair.b, b: pair.a }))
    .sort((x, y) => x.a.index - y.a.index || x.b.index - y.b.index);
}

/** Also drops the pairs that may overlap. */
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

/** What is paid whichever sections the students choose. */
export function surePairsOf({ pairs }: Costs): PairCost[] {
  return pairs.flatMap(pair => {
    if (!pair.sure) return pair;
    const { sure: shares } = pair;
    return shares.length === 0
      ? []
      : { ...pair, shares, cost: sum(shares.map(([, cost]) => cost)) };
  });
}

/** Costs are shown to six decimals, which hides floating-point noise. */
export function roundCost(cost: number): number {
  return Number(cost.toFixed(6));
}

/** "12 students, cost 9.7". A `cost` line may price a pair for which nobody was counted. */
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

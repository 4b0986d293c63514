import type { Course, Discipline } from './semester.js';

/** Students of one course who are eligible for the same disciplines. Nothing in it identifies them. */
export interface StudentGroup {
  course: Course;
  size: number;
  /** In declaration order. */
  eligible: Discipline[];
}

/** What a clash of two disciplines costs; `a` is declared first. */
export interface PairCost {
  a: Discipline;
  b: Discipline;
  students: number;
  cost: number;
  /** The cost by the students' course. Each course alone is a smaller problem, which gives the solver a bound. */
  shares: Map<Course, number>;
}

export interface Costs {
  groups: StudentGroup[];
  /** Only the pairs that cost something, in declaration order. */
  pairs: PairCost[];
}

export const NO_COSTS: Costs = { groups: [], pairs: [] };

/** Costs are shown to six decimals, which hides floating-point noise. */
export function roundCost(cost: number): number {
  return Number(cost.toFixed(6));
}

// Kempe chains while the students stay in their sections. Chains keep a full turma legal.
import { sum } from '../../../model/common/collections.js';
import type { Random } from '../../../model/common/random.js';
import type { ClashPrices } from '../../../model/sectioning/clash-prices.js';
import type { Students } from '../../../model/sectioning/students.js';
import type { SectionedFigure } from '../objectives/sections.js';
import type { SharedStudents } from '../objectives/shared-students.js';
import type { WorkingSolution } from '../working-solution.js';
import { KempeChains } from './kempe-chains.js';

const CHAINS_FOR_A_DISCIPLINE = 8;
const LOOKS_PER_EFFORT = 100;

/** The students' present choices, and what clashes cost under them. */
export interface Sectioning {
  students: Students;
  prices: ClashPrices;
  shared: SharedStudents;
}

export class SectionChains extends KempeChains {
  private effortToReprice = 0;

  constructor(
    solution: WorkingSolution,
    random: Random,
    private readonly figure: SectionedFigure,
    private readonly sectioning: Sectioning,
  ) {
    const movable = solution.part.options.filter(({ length }) => length > 1);
    super(solution, random, CHAINS_FOR_A_DISCIPLINE * movable.length);
  }

  /** Makes each pair of disciplines cost what it does with the students where they are now. */
  beforeRound(): void {
    const { shared, students } = this.sectioning;
    const looks = shared.count(students);
    // Two buffers for all, since making small typed arrays would take longer than filling them.
    const length = sum(shared.partners.map(own => own.length));
    const others = new Int32Array(length);
    const costs = new Float64Array(length);
    let next = 0;
    for (const [discipline, own] of shared.partners.entries()) {
      const first = next;
      for (const other of own) {
        others[next] = other;
        costs[next++] = shared.costBetween(discipline, other);
      }
      this.solution.reprice(discipline, others.subarray(first, next), costs.subarray(first, next));
    }
    this.solution.looks = 0;
    this.effortToReprice = 1 + (looks + length) / LOOKS_PER_EFFORT;
  }

  override afterRound(): number {
    this.sectioning.prices.follow(this.figure.timetableOf(this.solution.patterns));
    return this.effortToReprice + super.afterRound();
  }
}

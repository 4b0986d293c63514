// Kempe chains with every student's sections fixed. They keep a turma with no free slot feasible.
import { sum } from '../../../model/common/collections.js';
import type { Random } from '../../../model/common/random.js';
import type { ClashPrices } from '../../../model/sectioning/clash-prices.js';
import type { Students } from '../../../model/sectioning/students.js';
import { OPERATIONS_PER_EFFORT } from '../../parameters/effort.js';
import { SECTION_ANNEALING } from '../../parameters/search.js';
import type { SectionedFigure } from '../objectives/sections.js';
import type { SharedStudents } from '../objectives/shared-students.js';
import type { WorkingSolution } from '../working-solution.js';
import { KempeChains } from './kempe-chains.js';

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
    super(solution, random, SECTION_ANNEALING.chainsPerDiscipline * movable.length);
  }

  /** Makes each pair of disciplines cost what it does with the students where they are now. */
  beforeRound(): void {
    const { shared, students } = this.sectioning;
    const operations = shared.count(students);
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
    this.solution.operations = 0;
    this.effortToReprice = 1 + (operations + length) / OPERATIONS_PER_EFFORT.sharedStudents;
  }

  override afterRound(): number {
    this.sectioning.prices.follow(this.figure.timetableOf(this.solution.patterns));
    return this.effortToReprice + super.afterRound();
  }
}

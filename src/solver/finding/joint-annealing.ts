// Annealing on times and sections together. They take turns: disciplines move while the students stay, and then the other way round.
import { sum } from '../../model/common/collections.js';
import { pick, type Random } from '../../model/common/random.js';
import { ClashPrices } from '../../model/sectioning/clash-prices.js';
import { usualWeightIn } from '../../model/sectioning/enrolment.js';
import { Students, type Slot } from '../../model/sectioning/students.js';
import { Transfers } from '../../model/sectioning/transfers.js';
import type { Task } from '../base/task.js';
import { TOLERANCE, type Assignment, type Part } from '../problem/part.js';
import { Moves } from './moves.js';
import { scoreChecks, scoresMustAgree } from './score-checks.js';
import type { SectionedIncumbent } from './sectioned-incumbent.js';
import { SharedStudents } from './shared-students.js';
import { WorkingSolution } from './working-solution.js';

/** The temperatures of the times: from a share of what a clash of two disciplines costs, to a share of what one student's does. */
const HOT = 1.5;
const COLD = 0.12;
/** Students any warmer would only hide from the times which clashes are real. */
const WARMEST_STUDENTS = 0.3;
const COLDEST_STUDENTS = 0.08;
/** In each turn. */
const MOVES_FOR_A_DISCIPLINE = 8;
const TRANSFERS_FOR_A_SLOT = 1;
const SHARE_OF_CHAINS = 0.1;
const TURNS_BETWEEN_OFFERS = 8;
const LOOKS_PER_EFFORT = 100;
const TRANSFERS_PER_EFFORT = 4;

export class JointAnnealing {
  private readonly prices: ClashPrices;
  private readonly students: Students;
  private readonly slots: Slot[];
  private readonly transfers: Transfers;
  private readonly shared: SharedStudents;
  private readonly movable: number[];

  private readonly weight: number;

  constructor(
    private readonly incumbent: SectionedIncumbent,
    private readonly random: Random,
  ) {
    const { enrolment, part } = incumbent.setting;
    this.prices = new ClashPrices(enrolment);
    this.students = new Students(enrolment, this.prices);
    this.slots = this.students.all.flatMap(({ slots }) => slots);
    this.transfers = new Transfers(this.students, random);
    this.shared = new SharedStudents(incumbent.setting);
    this.movable = part.ids.filter(id => part.options[id].length > 1);
    this.weight = usualWeightIn(enrolment);
  }

  /** One run from the best timetable so far. Gives where it ended. */
  *run(turns: number): Task<Assignment> {
    const { incumbent, weight } = this;
    const solution = new WorkingSolution(incumbent.setting.part, incumbent.assignment);
    const moves = new Moves(solution, this.random);
    yield this.reprice(solution);
    const cold = COLD * weight;
    const hot = Math.max(HOT * typicalCostIn(solution), cold);
    for (let turn = 1; turn <= turns && !incumbent.isProved; turn++) {
      const progress = turn / turns;
      const ofStudents =
        weight * WARMEST_STUDENTS * (COLDEST_STUDENTS / WARMEST_STUDENTS) ** progress;
      yield this.moveDisciplines(solution, moves, hot * (cold / hot) ** progress);
      yield this.moveStudents(solution.weeks, turn === turns ? 0 : ofStudents);
      if (turn % TURNS_BETWEEN_OFFERS === 0 || turn === turns) this.offer(solution.weeks);
      yield this.reprice(solution);
    }
    return solution.weeks;
  }

  /** The part in which the students stay in their best sections for this timetable. */
  partAround(assignment: Assignment): Part {
    const { sectioner, setting } = this.incumbent;
    this.incumbent.consider(assignment);
    this.shared.count(sectioner.students);
    return { ...setting.part, links: this.shared.asLinks() };
  }

  private offer(assignment: Assignment): void {
    const ofStudents = this.students.value;
    if (ofStudents > this.incumbent.cost + TOLERANCE) return;
    this.incumbent.offer(
      assignment,
      this.students,
      this.incumbent.baseCostOf(assignment) + ofStudents,
    );
  }

  private moveDisciplines(solution: WorkingSolution, moves: Moves, temperature: number): number {
    const { random, movable } = this;
    const steps = MOVES_FOR_A_DISCIPLINE * movable.length;
    solution.looks = 0;
    for (let step = 0; step < steps; step++) {
      const { cost } = solution;
      if (random() < SHARE_OF_CHAINS) moves.make(temperature);
      else moves.relocateOneOf(movable);
      const rise = solution.cost - cost;
      if (solution.breaches > 0 || (rise > 0 && random() >= Math.exp(-rise / temperature)))
        solution.undo();
    }
    return steps / 2 + solution.looks / LOOKS_PER_EFFORT;
  }

  private moveStudents(assignment: Assignment, temperature: number): number {
    const { random, slots, transfers, students } = this;
    const looks = this.prices.follow(this.incumbent.timetableOf(assignment));
    const before = scoreChecks.areOn ? students.value : 0;
    const steps = TRANSFERS_FOR_A_SLOT * slots.length;
    let change = 0;
    for (let step = 0; step < steps; step++)
      change += transfers.attempt(pick(random, slots), temperature);
    if (scoreChecks.areOn) scoresMustAgree('cost of the sections', before + change, students.value);
    return steps / TRANSFERS_PER_EFFORT + looks / LOOKS_PER_EFFORT;
  }

  private reprice(solution: WorkingSolution): number {
    const { shared } = this;
    const looks = shared.count(this.students);
    // Two buffers for all, since making small typed arrays would take longer than filling them.
    const length = sum(shared.partners.map(own => own.length));
    const [others, costs] = [new Int32Array(length), new Float64Array(length)];
    let next = 0;
    for (const [discipline, own] of shared.partners.entries()) {
      const first = next;
      for (const other of own) {
        others[next] = other;
        costs[next++] = shared.costBetween(discipline, other);
      }
      solution.reprice(discipline, others.subarray(first, next), costs.subarray(first, next));
    }
    return 1 + (looks + length) / LOOKS_PER_EFFORT;
  }
}

function typicalCostIn({ partnerCosts }: WorkingSolution): number {
  const count = sum(partnerCosts.map(({ length }) => length));
  return sum(partnerCosts.map(costs => sum(costs))) / Math.max(1, count);
}

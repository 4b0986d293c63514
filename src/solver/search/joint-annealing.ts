// Annealing on times and sections together. In each turn the classes move, and then the students.
import { sum } from '../../model/common/collections.js';
import { pick, type Random } from '../../model/common/random.js';
import { ClashPrices, COST_OF_A_LOST_OPTION } from '../../model/sectioning/clash-prices.js';
import { usualWeightIn } from '../../model/sectioning/enrolment.js';
import { Students } from '../../model/sectioning/students.js';
import { Transfers } from '../../model/sectioning/transfers.js';
import type { Pace } from '../base/pace.js';
import type { Task } from '../base/task.js';
import { TOLERANCE, type Assignment, type Part } from '../problem/part.js';
import { ClassMoves } from './moves/class-moves.js';
import { isInSlots, KempeChains } from './moves/kempe-chains.js';
import { Relocations, Strictness } from './moves/relocations.js';
import { scoreChecks, scoresMustAgree } from './score-checks.js';
import type { SectionedIncumbent } from './sectioned-incumbent.js';
import { SharedStudents } from './objectives/shared-students.js';
import { WorkingSolution } from './working-solution.js';

/** The temperatures of the times: from a share of what a clash of two disciplines costs, to a share of what one student's does. */
const HOT = 0.6;
const COLD = 0.15;
/** Where polishing starts. */
const WARM = 0.5;
/** Students any warmer would only hide from the times which clashes are real. */
const WARMEST_STUDENTS = 0.2;
const COLDEST_STUDENTS = 0.08;

/** A student who has dropped a code no longer pulls its class towards a better time. So until the end, dropping costs this much more than one clash. */
const RELUCTANCE_TO_DROP = 0.5;

/** In each turn. */
const CHAINS_FOR_A_DISCIPLINE = 8;
const TRANSFERS_FOR_A_SLOT = 0.4;
const TURNS_BETWEEN_OFFERS = 8;
const LOOKS_PER_EFFORT = 100;
const TRANSFERS_PER_EFFORT = 4;

export interface Manner {
  /** It starts from a good timetable, and is never warm enough to undo it. */
  isPolishing: boolean;
  /** Whether it steps over conflicts even in slots. That suits loose turmas, and chains alone suit full ones. */
  isBold: boolean;
}

export class JointAnnealing {
  private readonly prices: ClashPrices;
  private readonly students: Students;
  private readonly transfers: Transfers;
  private readonly shared: SharedStudents;
  private readonly movable: number[];
  private readonly weight: number;
  private readonly strictness = new Strictness();

  constructor(
    private readonly incumbent: SectionedIncumbent,
    private readonly random: Random,
    private readonly manner: Manner,
  ) {
    const { enrolment, part } = incumbent.setting;
    this.prices = new ClashPrices(enrolment);
    this.students = new Students(enrolment, this.prices);
    this.transfers = new Transfers(this.students, random);
    this.shared = new SharedStudents(incumbent.setting, this.prices);
    this.movable = part.ids.filter(id => part.options[id].length > 1);
    this.weight = usualWeightIn(enrolment);
  }

  /** One run from the best timetable so far. Gives where it ended. */
  *run(pace: Pace): Task<Assignment> {
    const { incumbent, weight, random, students, prices, shared } = this;
    const { setting } = incumbent;
    const solution = new WorkingSolution(setting.part, incumbent.assignment);
    const relocations = new Relocations(solution, random);
    const classMoves = new ClassMoves(setting, relocations, students, prices, random);
    const chains = isInSlots(setting.part) ? new KempeChains(solution, random) : undefined;
    const isCautious = chains !== undefined && !this.manner.isBold;
    prices.follow(incumbent.timetableOf(solution.patterns));
    if (incumbent.sectioning) students.restore(incumbent.sectioning);
    yield shared.count(students) / LOOKS_PER_EFFORT;

    const cold = COLD * weight;
    const hot = Math.max(this.manner.isPolishing ? 0 : HOT * shared.weightyCost, WARM * weight);
    for (let turn = 1, progress = 0; progress < 1 && !incumbent.isProved; turn++) {
      progress = Math.min(1, pace(turn));
      const ofTimes = hot * (cold / hot) ** progress;
      const ofStudents =
        weight * WARMEST_STUDENTS * (COLDEST_STUDENTS / WARMEST_STUDENTS) ** progress;
      relocations.isStrict = isCautious || this.strictness.holdsAt(progress);
      prices.ofALostOption = COST_OF_A_LOST_OPTION + RELUCTANCE_TO_DROP * Math.sqrt(1 - progress);
      if (chains) yield this.exchangeSlots(solution, chains, ofTimes);
      yield this.moveClasses(classMoves, relocations, ofTimes);
      yield this.moveStudents(progress === 1 ? 0 : ofStudents);
      if (turn % TURNS_BETWEEN_OFFERS === 0 || progress === 1) this.offer(solution);
    }
    this.strictness.learnFrom(solution);
    return solution.patterns;
  }

  /** The part in which the students stay in their best sections for this timetable. */
  partAround(assignment: Assignment): Part {
    const { sectioner, setting } = this.incumbent;
    this.incumbent.consider(assignment);
    this.shared.count(sectioner.students);
    return { ...setting.part, links: this.shared.asLinks() };
  }

  private offer({ patterns: assignment, breaches }: WorkingSolution): void {
    if (breaches > 0) return;
    this.prices.ofALostOption = COST_OF_A_LOST_OPTION;
    const ofStudents = this.students.value;
    if (ofStudents > this.incumbent.cost + TOLERANCE) return;
    this.incumbent.offer(
      assignment,
      this.students,
      this.incumbent.baseCostOf(assignment) + ofStudents,
    );
  }

  /** Kempe chains, which keep a full turma legal. The students stay where they are. */
  private exchangeSlots(
    solution: WorkingSolution,
    moves: KempeChains,
    temperature: number,
  ): number {
    const steps = CHAINS_FOR_A_DISCIPLINE * this.movable.length;
    const toReprice = this.reprice(solution);
    solution.looks = 0;
    for (let step = 0; step < steps; step++) {
      const { cost, breaches } = solution;
      moves.make(temperature);
      const rise = solution.cost - cost;
      const isTooDear = rise > 0 && this.random() >= Math.exp(-rise / temperature);
      if (solution.breaches > breaches || isTooDear) solution.undo();
    }
    this.prices.follow(this.incumbent.timetableOf(solution.patterns));
    return toReprice + steps / 2 + solution.looks / LOOKS_PER_EFFORT;
  }

  private moveClasses(moves: ClassMoves, relocations: Relocations, temperature: number): number {
    const { random, movable, students } = this;
    const isChecked = scoreChecks.areOn && this.prices.holdAllTerm;
    const before = isChecked ? students.value : 0;
    moves.effort = 0;
    relocations.effort = 0;
    let change = 0;
    for (let step = 0; step < movable.length; step++)
      change += moves.attempt(pick(random, movable), temperature);
    if (isChecked) scoresMustAgree('cost of the sections', before + change, students.value);
    return moves.effort + relocations.effort;
  }

  private moveStudents(temperature: number): number {
    const { random, transfers, students } = this;
    const before = scoreChecks.areOn ? students.value : 0;
    const slots = students.wayOf.length;
    const steps = Math.ceil(TRANSFERS_FOR_A_SLOT * slots);
    // In a row, since a student's slots lie together in memory.
    const first = Math.floor(random() * slots);
    let change = 0;
    for (let step = 0; step < steps; step++)
      change += transfers.attempt((first + step) % slots, temperature);
    if (scoreChecks.areOn) scoresMustAgree('cost of the sections', before + change, students.value);
    return steps / TRANSFERS_PER_EFFORT;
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

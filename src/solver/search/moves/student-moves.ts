// Students change sections while the classes stay where they are.
import type { Random } from '../../../model/common/random.js';
import { COST_OF_A_LOST_OPTION, type ClashPrices } from '../../../model/sectioning/clash-prices.js';
import type { Students } from '../../../model/sectioning/students.js';
import { Transfers } from '../../../model/sectioning/transfers.js';
import { OPERATIONS_PER_EFFORT } from '../../parameters/effort.js';
import { STUDENT_MOVES } from '../../parameters/search.js';
import { cooling, type Move } from '../annealing.js';
import { scoreChecks, scoresMustAgree } from '../score-checks.js';

/** These moves have a cooler temperature of their own, so they do not ask the acceptor. */
export class StudentMoves implements Move {
  readonly attemptsPerRound: number;
  private readonly transfers: Transfers;
  private temperature = 0;
  private slot = 0;
  /** The students' cost as a sum of changes, for the score checks. */
  private runningCost = 0;

  /** `weight` is what one student's clash usually costs. */
  constructor(
    private readonly students: Students,
    private readonly prices: ClashPrices,
    private readonly weight: number,
    private readonly random: Random,
  ) {
    this.transfers = new Transfers(students, random);
    this.attemptsPerRound = Math.ceil(STUDENT_MOVES.attemptsPerRequest * students.wayOf.length);
  }

  beforeRound(progress: number): void {
    this.temperature =
      progress === 1 ? 0 : this.weight * cooling(STUDENT_MOVES.hot, STUDENT_MOVES.cold)(progress);
    this.prices.ofALostOption =
      COST_OF_A_LOST_OPTION + STUDENT_MOVES.dropSurcharge * Math.sqrt(1 - progress);
    // A slot here is one request of one student. Slots are visited in order, for memory locality.
    this.slot = Math.floor(this.random() * this.students.wayOf.length);
    if (scoreChecks.areOn) this.runningCost = this.students.value;
  }

  attempt(): boolean {
    const slot = this.slot++ % this.students.wayOf.length;
    const change = this.transfers.attempt(slot, this.temperature);
    this.runningCost += change;
    return change !== 0;
  }

  afterRound(): number {
    if (scoreChecks.areOn)
      scoresMustAgree('cost of the sections', this.runningCost, this.students.value);
    return this.attemptsPerRound / OPERATIONS_PER_EFFORT.studentTransfers;
  }
}

// Students change sections while the classes stay where they are.
import type { Random } from '../../../model/common/random.js';
import { COST_OF_A_LOST_OPTION, type ClashPrices } from '../../../model/sectioning/clash-prices.js';
import type { Students } from '../../../model/sectioning/students.js';
import { Transfers } from '../../../model/sectioning/transfers.js';
import { cooling, type Move } from '../annealing.js';
import { scoreChecks, scoresMustAgree } from '../score-checks.js';

/** Students any warmer would only hide from the times which clashes are real. */
const WARMEST = 0.2;
const COLDEST = 0.08;
/** A student who has dropped a code no longer pulls its class towards a better time. So until the end, dropping costs this much more than one clash. */
const RELUCTANCE_TO_DROP = 0.5;
const TRANSFERS_FOR_A_SLOT = 0.4;
const TRANSFERS_PER_EFFORT = 4;

/** These moves have a cooler temperature of their own, so they do not ask the acceptor. */
export class StudentMoves implements Move {
  readonly attemptsPerRound: number;
  private readonly transfers: Transfers;
  private temperature = 0;
  private slot = 0;
  /** The students' cost by the sum of its changes, while scores are being checked. */
  private runningCost = 0;

  /** `weight` is what one student's clash usually costs. */
  constructor(
    private readonly students: Students,
    private readonly prices: ClashPrices,
    private readonly weight: number,
    private readonly random: Random,
  ) {
    this.transfers = new Transfers(students, random);
    this.attemptsPerRound = Math.ceil(TRANSFERS_FOR_A_SLOT * students.wayOf.length);
  }

  beforeRound(progress: number): void {
    this.temperature = progress === 1 ? 0 : this.weight * cooling(WARMEST, COLDEST)(progress);
    this.prices.ofALostOption =
      COST_OF_A_LOST_OPTION + RELUCTANCE_TO_DROP * Math.sqrt(1 - progress);
    // Slots are taken in a row, since a student's lie together in memory.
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
    return this.attemptsPerRound / TRANSFERS_PER_EFFORT;
  }
}

// Judges an ejection chain by its cost, by the classes that it moves, and by its dislikes.
import type { Random } from '../../model/common/random.js';
import type { Acceptor, Move } from '../search/annealing.js';
import { EjectionChains } from './changes.js';
import { Dislikes } from './dislikes.js';
import type { Trial } from './trial.js';

const ATTEMPTS_PER_ROUND = 50;
const EFFORT_OF_A_STEP = 3;

export class NearbyMove implements Move {
  readonly attemptsPerRound: number;
  readonly dislikes: Dislikes;
  private readonly chains: EjectionChains;
  private priceOfAMove = 0;

  /** `priceAt` gives what moving one class counts as, at each point of the run. */
  constructor(
    private readonly trial: Trial,
    random: Random,
    private readonly priceAt: (progress: number) => number,
  ) {
    this.chains = new EjectionChains(trial, random);
    this.dislikes = new Dislikes(trial);
    this.attemptsPerRound = this.chains.areNone ? 0 : ATTEMPTS_PER_ROUND;
  }

  beforeRound(progress: number): void {
    this.priceOfAMove = this.priceAt(progress);
    this.chains.refreshBlame();
  }

  /** A change stays if it mends a rule or is cheap enough. */
  attempt(acceptor: Acceptor): boolean {
    const { trial, dislikes, priceOfAMove } = this;
    const { cost, moves, solution } = trial;
    const { breaches } = solution;
    const allowedRise = acceptor.drawAllowedRise();
    const isLegal = this.chains.make(trial.setting.nearby.mostMoves);
    const mendsARule = solution.breaches < breaches;
    const limit = mendsARule ? Infinity : cost + allowedRise - priceOfAMove * (trial.moves - moves);
    if (!isLegal || !trial.price(limit + priceOfAMove * dislikes.mostRelief())) {
      trial.undo();
      return false;
    }

    const before = dislikes.price;
    dislikes.follow();
    if (trial.cost + priceOfAMove * (dislikes.price - before) <= limit) return true;
    trial.undo();
    dislikes.follow();
    return false;
  }

  afterRound(): number {
    return this.attemptsPerRound * EFFORT_OF_A_STEP + this.trial.takeEffort();
  }
}

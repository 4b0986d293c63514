// Judges an ejection chain by its cost, by the classes that it moves, and by its dislikes.
import type { Random } from '../../model/common/random.js';
import { EFFORT } from '../parameters/effort.js';
import { NEARBY_SEARCH } from '../parameters/search.js';
import type { Acceptor, Move } from '../search/annealing.js';
import { EjectionChains } from './ejection-chains.js';
import { Dislikes } from './dislikes.js';
import type { Trial } from './trial.js';

export class NearbyMove implements Move {
  readonly attemptsPerRound: number;
  readonly dislikes: Dislikes;
  private readonly chains: EjectionChains;
  private priceOfAMove = 0;

  /** `priceAt` returns the price of moving one class, given the run's progress. */
  constructor(
    private readonly trial: Trial,
    random: Random,
    private readonly priceAt: (progress: number) => number,
  ) {
    this.chains = new EjectionChains(trial, random);
    this.dislikes = new Dislikes(trial);
    this.attemptsPerRound = this.chains.areNone ? 0 : NEARBY_SEARCH.attemptsPerRound;
  }

  beforeRound(progress: number): void {
    this.priceOfAMove = this.priceAt(progress);
    this.chains.refreshBlame();
  }

  /** Keeps a chain that repairs a rule or is cheap enough. */
  attempt(acceptor: Acceptor): boolean {
    const { trial, dislikes, priceOfAMove } = this;
    const { cost, moves, solution } = trial;
    const { breaches } = solution;
    const allowedRise = acceptor.drawAllowedRise();
    const isFeasible = this.chains.make(trial.setting.nearby.mostMoves);
    const repairsARule = solution.breaches < breaches;
    const limit = repairsARule
      ? Infinity
      : cost + allowedRise - priceOfAMove * (trial.moves - moves);
    if (!isFeasible || !trial.price(limit + priceOfAMove * dislikes.mostRelief())) {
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
    return this.attemptsPerRound * EFFORT.perEjectionChain + this.trial.takeEffort();
  }
}

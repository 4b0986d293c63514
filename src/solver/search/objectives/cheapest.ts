import { TOLERANCE, type Assignment } from '../../problem/part.js';
import type { Objective } from '../annealing.js';
import type { WorkingSolution } from '../working-solution.js';

export interface Attempt {
  assignment: Assignment;
  breaches: number;
  cost: number;
}

/** Remembers the best state of a working solution: fewest breaches first, and then least cost. */
export class Cheapest implements Objective {
  best: Attempt;
  private isOffered = true;

  constructor(
    private readonly solution: WorkingSolution,
    readonly roundsBetweenOffers: number,
    private readonly onBetter?: (assignment: Assignment) => void,
  ) {
    this.best = this.snapshot();
  }

  get isReached(): boolean {
    return this.best.breaches === 0 && this.best.cost <= TOLERANCE;
  }

  record(): void {
    const { best } = this;
    const { breaches, cost } = this.solution;
    const isCheaper = breaches === best.breaches && cost < best.cost - TOLERANCE;
    if (breaches >= best.breaches && !isCheaper) return;
    this.best = this.snapshot();
    this.isOffered = false;
  }

  offerBest(): void {
    if (!this.isOffered) this.onBetter?.(this.best.assignment);
    this.isOffered = true;
  }

  private snapshot(): Attempt {
    const { patterns, breaches, cost } = this.solution;
    return { assignment: [...patterns], breaches, cost };
  }
}

// Column generation: the master problem proposes duals, pricing finds columns for them, and the
// duals with the best lower bound are kept.
import { range } from '../../../model/common/collections.js';
import { CUT_SHORT, EffortLimit, type Limited } from '../../base/effort.js';
import type { Glpk } from '../../base/glpk.js';
import type { Task } from '../../base/task.js';
import { COLUMN_GENERATION } from '../../parameters/bounds.js';
import type { Option } from '../../problem/part.js';
import type { Decomposition, Duals } from './decomposition.js';
import { HeuristicPricing } from './heuristic-pricing.js';
import { gainOf, Master } from './master.js';
import { itemsOf } from '../subset-search.js';

export interface Relaxed {
  decomposition: Decomposition;
  /** A lower bound, proved by exact pricing. */
  bound: number;
  duals: Duals;
  /** The most that a column of each block gains under the duals. */
  bestGains: number[];
  weights: Map<Option, number>;
}

export interface Goal {
  /** A bound that reaches this needs no more work. */
  cutoff(): number;
  onBound(bound: number): void;
}

export class Relaxation {
  private readonly master: Master;
  private readonly heuristics: HeuristicPricing[];
  private effort = 0;

  constructor(
    private readonly decomposition: Decomposition,
    glpk: Glpk,
    private readonly pricingLimit: number,
  ) {
    this.master = new Master(decomposition, glpk);
    this.heuristics = decomposition.blocks.map(block => new HeuristicPricing(block.pricing));
  }

  /** Returns the best relaxation found, or `CUT_SHORT` if the first exact pricing is too slow. */
  *solve(start: Duals, goal: Goal): Task<Limited<Relaxed>> {
    const { mostRounds, roundsBetweenProofs, negligibleShareOfGap, negligibleShareOfCost } =
      COLUMN_GENERATION;
    const { firstRadius, narrowBox, widen, shrink } = COLUMN_GENERATION;
    this.priceHeuristically(start);
    const first = yield* this.certify(start);
    yield this.takeEffort();
    if (first === CUT_SHORT) return CUT_SHORT;
    let proved = first;
    goal.onBound(proved.bound);
    // Heuristic pricing may miss a column, so the centre's bound is an estimate until certified.
    let centre = { duals: start, estimate: proved.bound };
    const usualRadius =
      (firstRadius * Math.max(goal.cutoff() - Math.min(0, proved.bound), 1e-6)) / start.length;
    let radius = usualRadius;
    let weights = new Map<Option, number>();

    for (let round = 1; round <= mostRounds && proved.bound < goal.cutoff(); round++) {
      const solution = this.master.solve(centre.duals, radius);
      if (!solution) break;
      ({ weights } = solution);
      this.effort += solution.effort;
      const predicted = solution.ceiling - centre.estimate;
      // A small box predicts little improvement even far from the optimum.
      const negligible = negligibleShareOfGap * (goal.cutoff() - centre.estimate);
      const shareOfUsualBox = Math.min(1, radius / narrowBox / usualRadius);
      const hasConverged = predicted <= Math.max(1e-9, negligible * shareOfUsualBox);
      if (!hasConverged) {
        const estimate = this.decomposition.bound(
          solution.duals,
          this.priceHeuristically(solution.duals, solution.gainsToEnter),
        );
        const achieved = (estimate - centre.estimate) / predicted;
        if (achieved > 0) centre = { duals: solution.duals, estimate };
        if (achieved > widen.above) radius *= widen.factor;
        else if (achieved < shrink.below) radius *= shrink.factor;
      }
      const seemsDone =
        hasConverged || centre.estimate > (1 - negligibleShareOfCost) * goal.cutoff();
      if (seemsDone || round % roundsBetweenProofs === 0) {
        const certified: Limited<Relaxed> =
          centre.duals === proved.duals ? proved : yield* this.certify(centre.duals);
        if (certified === CUT_SHORT) break;
        if (certified.bound > proved.bound) proved = certified;
        goal.onBound(proved.bound);
        if (seemsDone && certified.bound >= centre.estimate - 1e-6) break;
        centre = { duals: proved.duals, estimate: proved.bound };
      }
      yield this.takeEffort();
    }
    return { ...proved, weights };
  }

  /**
   * Prices each block by local search, and returns the best gain found in each. The best columns
   * that beat `gainsToEnter` enter the master problem.
   */
  private priceHeuristically(duals: Duals, gainsToEnter?: number[]): number[] {
    const { decomposition, master } = this;
    decomposition.blocks.forEach((block, index) => {
      const gains = decomposition.gainsIn(block, duals);
      const starts = master
        .bestColumns(index, duals, COLUMN_GENERATION.pricingStarts)
        .map(column => column.items);
      for (const item of range(block.pieces.length)) {
        const holding = this.heuristics[index].from(
          starts[item % starts.length] ?? [],
          gains,
          item,
        );
        this.offer(index, holding);
        this.offer(index, this.heuristics[index].from(holding, gains));
      }
      this.effort += block.pieces.length ** 2;
    });
    return decomposition.blocks.map((_, index) => {
      const best = master.bestColumns(index, duals, COLUMN_GENERATION.columnsPerRound);
      for (const column of best)
        if (!gainsToEnter || gainOf(column, duals) > gainsToEnter[index] + 1e-9)
          master.keep(column);
      return gainOf(best[0], duals);
    });
  }

  /** Pools a column, with a copy for each similar block, since blocks of a shift are much alike. */
  private offer(index: number, items: number[]): void {
    const { blocks } = this.decomposition;
    const { leastShareCopied } = COLUMN_GENERATION;
    if (this.master.knows(index, items)) return;
    blocks.forEach((block, other) => {
      const copy = items.flatMap(item => block.itemWithShape.get(blocks[index].shapes[item]) ?? []);
      if (copy.length >= leastShareCopied * items.length)
        this.master.columnOf(
          other,
          copy.sort((a, b) => a - b),
        );
    });
  }

  /** Returns the lower bound that these duals prove, by exact pricing of every block. */
  private *certify(duals: Duals): Task<Limited<Relaxed>> {
    const { decomposition, master } = this;
    const bestGains: number[] = [];
    for (const [index, block] of decomposition.blocks.entries()) {
      const gains = decomposition.gainsIn(block, duals);
      const items = block.pricing.order.filter(item => gains[item] > 0);
      const known = master.bestColumns(index, duals, 1)[0];
      const effort = new EffortLimit(this.pricingLimit);
      const better = block.pricing.best(
        items,
        items.map(item => gains[item]),
        gainOf(known, duals),
        effort,
      );
      yield effort.spent;
      if (better === CUT_SHORT) return CUT_SHORT;
      if (better) {
        this.offer(index, itemsOf(better));
        master.keep(master.columnOf(index, itemsOf(better))!);
      }
      bestGains.push(better?.value ?? gainOf(known, duals));
    }
    return {
      decomposition,
      bound: decomposition.bound(duals, bestGains),
      duals,
      bestGains,
      weights: new Map(),
    };
  }

  private takeEffort(): number {
    const { effort } = this;
    this.effort = 0;
    return effort;
  }
}

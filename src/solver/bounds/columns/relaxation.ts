// Column generation: the master proposes duals, pricing answers with columns, and the duals with the best bound are kept.
import { range } from '../../../model/common/collections.js';
import { CUT_SHORT, EffortLimit, type Limited } from '../../base/effort.js';
import type { Glpk } from '../../base/glpk.js';
import type { Task } from '../../base/task.js';
import type { Option } from '../../problem/part.js';
import type { Decomposition, Duals } from './decomposition.js';
import { HeuristicPricing } from './heuristic-pricing.js';
import { gainOf, Master } from './master.js';
import { itemsOf } from '../subset-search.js';

export interface Relaxed {
  decomposition: Decomposition;
  /** Proved, by exact pricing. */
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

const MOST_ROUNDS = 400;
const ROUNDS_BETWEEN_PROOFS = 10;
const COLUMNS_PER_ROUND = 12;
/** Listing closes what is left, so the last few percent of the gap, or a thousandth of the cost, are not worth more rounds. */
const NEGLIGIBLE_SHARE_OF_GAP = 0.03;
const NEGLIGIBLE_SHARE_OF_COST = 0.001;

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

  /** It is cut short if exact pricing is out of reach from the start. */
  *solve(start: Duals, goal: Goal): Task<Limited<Relaxed>> {
    this.priceRoughly(start);
    const first = yield* this.certify(start);
    yield this.takeEffort();
    if (first === CUT_SHORT) return CUT_SHORT;
    let proved = first;
    goal.onBound(proved.bound);
    // Rough pricing may miss a column, so the centre's bound is only an estimate until it is certified.
    let centre = { duals: start, estimate: proved.bound };
    const usualRadius =
      (0.1 * Math.max(goal.cutoff() - Math.min(0, proved.bound), 1e-6)) / start.length;
    let radius = usualRadius;
    let weights = new Map<Option, number>();

    for (let round = 1; round <= MOST_ROUNDS && proved.bound < goal.cutoff(); round++) {
      const solution = this.master.solve(centre.duals, radius);
      if (!solution) break;
      ({ weights } = solution);
      this.effort += solution.effort;
      const promised = solution.ceiling - centre.estimate;
      // A small box promises little even far from the optimum.
      const negligible = NEGLIGIBLE_SHARE_OF_GAP * (goal.cutoff() - centre.estimate);
      const shareOfUsualBox = Math.min(1, (2 * radius) / usualRadius);
      const hasConverged = promised <= Math.max(1e-9, negligible * shareOfUsualBox);
      if (!hasConverged) {
        const estimate = this.decomposition.bound(
          solution.duals,
          this.priceRoughly(solution.duals, solution.thresholds),
        );
        const achieved = (estimate - centre.estimate) / promised;
        if (achieved > 0) centre = { duals: solution.duals, estimate };
        radius *= achieved > 0.5 ? 1.5 : achieved < -1 ? 0.8 : 1;
      }
      const seemsDone =
        hasConverged || centre.estimate > (1 - NEGLIGIBLE_SHARE_OF_COST) * goal.cutoff();
      if (seemsDone || round % ROUNDS_BETWEEN_PROOFS === 0) {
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

  /** Finds good columns quickly, and gives the best gain found in each block. Those that beat `thresholds` go to the master. */
  private priceRoughly(duals: Duals, thresholds?: number[]): number[] {
    const { decomposition, master } = this;
    decomposition.blocks.forEach((block, index) => {
      const gains = decomposition.gainsIn(block, duals);
      const starts = master.bestColumns(index, duals, 3).map(column => column.items);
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
      const best = master.bestColumns(index, duals, COLUMNS_PER_ROUND);
      for (const column of best)
        if (!thresholds || gainOf(column, duals) > thresholds[index] + 1e-9) master.insist(column);
      return gainOf(best[0], duals);
    });
  }

  /** Blocks of one shift are much alike, so a good column of one is tried in the others. */
  private offer(index: number, items: number[]): void {
    const { blocks } = this.decomposition;
    if (this.master.knows(index, items)) return;
    blocks.forEach((block, other) => {
      const copy = items.flatMap(item => block.itemWithShape.get(blocks[index].shapes[item]) ?? []);
      if (2 * copy.length >= items.length)
        this.master.columnOf(
          other,
          copy.sort((a, b) => a - b),
        );
    });
  }

  /** The bound that these duals prove, by exact pricing of every block. */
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
        master.insist(master.columnOf(index, itemsOf(better))!);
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

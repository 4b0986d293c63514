// Branch and price. Column generation bounds each node. Enumeration then closes the node if its gap
// is small, and otherwise the node is split.
import { maxBy } from '../../../model/common/collections.js';
import { CUT_SHORT, EffortLimit } from '../../base/effort.js';
import type { Glpk } from '../../base/glpk.js';
import { mayUse, using } from '../../base/methods.js';
import type { Task } from '../../base/task.js';
import { COLUMN_GENERATION, ENUMERATION } from '../../parameters/bounds.js';
import type { Thresholds } from '../../parameters/thresholds.js';
import { leastPriceOf } from '../../problem/constraint.js';
import type { Incumbent } from '../../problem/incumbent.js';
import type { Part } from '../../problem/part.js';
import { branchesOf, narrowed } from '../branching.js';
import type { Collector } from '../enumeration/completion.js';
import { Enumeration } from '../enumeration/enumeration.js';
import { Decomposition } from './decomposition.js';
import { firstPrices } from './first-prices.js';
import { Relaxation, type Relaxed } from './relaxation.js';

/** A warm start for the duals: each piece's dual less its cost, by the piece's key. */
export type Prices = Map<string, number>;

interface Node {
  part: Part;
  bound: number;
  prices?: Prices;
}

export class BranchAndPrice {
  /** The relaxation of the whole part, once it is known. */
  root?: Relaxed;
  private isRelaxed = false;
  private open: Node[] = [];
  private readonly first: Node;

  constructor(
    part: Part,
    private readonly incumbent: Incumbent,
    private readonly glpk: Glpk,
    private readonly thresholds: Thresholds,
    prices?: Prices,
  ) {
    this.first = { part: narrowed(part)!, bound: incumbent.bound, prices };
  }

  get prices(): Prices | undefined {
    return this.root?.decomposition.pricesFrom(this.root.duals);
  }

  *relax(): Task {
    if (!this.isRelaxed) this.root = yield* this.relaxNode(this.first);
    this.isRelaxed = true;
  }

  /** Ends when the incumbent is proved, or at once if exact pricing is too slow at the root. */
  *run(): Task {
    if (!this.incumbent.isProved) yield* this.relax();
    if (!this.root) return;
    let node: Node | undefined = this.first;
    while (node && !this.incumbent.isProved) {
      yield* this.closeOrSplit(node);
      node = this.takeLowest();
    }
    // No node that could hold a better timetable is left.
    this.incumbent.raiseBound(Infinity);
  }

  private *closeOrSplit(node: Node): Task {
    const { options } = node.part;
    if (options.every(({ length }) => length === 1))
      return this.incumbent.offer(options.map(([only]) => only.pattern));

    const isRoot = node === this.first;
    const relaxed = isRoot ? this.root : yield* this.relaxNode(node);
    if (relaxed) yield* using('enumeration', this.closeByEnumeration(node, relaxed));
    if (node.bound >= this.incumbent.cutoff) return;

    const prices = relaxed?.decomposition.pricesFrom(relaxed.duals) ?? node.prices;
    const branches = branchesOf(node.part, relaxed?.weights);
    this.open.push(...branches.map(part => ({ part, bound: node.bound, prices })).reverse());
    yield COLUMN_GENERATION.effortPerSplit;
  }

  private guessPrices(decomposition: Decomposition): Prices {
    if (!mayUse('first-prices')) return new Map();
    return firstPrices(decomposition, this.incumbent.assignment);
  }

  private takeLowest(): Node | undefined {
    // Ties go to the newest node, since going depth first keeps few nodes open.
    const open = this.open.filter(node => node.bound < this.incumbent.cutoff);
    const lowest = maxBy(open.toReversed(), node => -node.bound);
    this.open = open.filter(node => node !== lowest);
    return lowest;
  }

  /**
   * Raises a node's lower bound, and the part's. Any better timetable lies in this node or in an
   * open one, so the least of their bounds holds for the part.
   */
  private raise(node: Node, bound: number): void {
    node.bound = Math.max(node.bound, bound);
    const lowest = this.open.reduce((least, other) => Math.min(least, other.bound), node.bound);
    this.incumbent.raiseBound(lowest);
  }

  /**
   * Bounds a node by column generation. That omits the constraints, so their least penalty adds to
   * its bound.
   */
  private *relaxNode(node: Node): Task<Relaxed | undefined> {
    const decomposition = new Decomposition(node.part);
    const prices = node.prices ?? this.guessPrices(decomposition);
    const leastPenalty = leastPriceOf(node.part.constraints, node.part.options);
    const relaxation = new Relaxation(decomposition, this.glpk, this.thresholds.pricing);
    const relaxed = yield* relaxation.solve(decomposition.dualsFrom(prices), {
      cutoff: () => this.incumbent.cutoff - leastPenalty,
      onBound: bound => this.raise(node, bound + leastPenalty),
    });
    return relaxed === CUT_SHORT ? undefined : { ...relaxed, bound: relaxed.bound + leastPenalty };
  }

  /**
   * Enumerates the timetables within a growing slack of the relaxation's bound. Each slack that is
   * finished raises the node's bound.
   */
  private *closeByEnumeration(node: Node, relaxed: Relaxed): Task {
    const { incumbent, thresholds } = this;
    const { firstSlack, slackGrowth, looseEffortDivisor } = ENUMERATION;
    // Budgets and constraints weaken the relaxation, so branching handles them better.
    const isLoose = relaxed.decomposition.budgetRows > 0 || node.part.constraints.length > 0;
    const effort = new EffortLimit(
      isLoose ? thresholds.enumeration / looseEffortDivisor : thresholds.enumeration,
    );
    const collector: Collector = {
      get cutoff() {
        return incumbent.cutoff;
      },
      offer: assignment => incumbent.offer(assignment),
    };
    const enumeration = new Enumeration(relaxed, collector, effort);
    for (
      let slack = firstSlack * incumbent.cost;
      node.bound < incumbent.cutoff;
      slack *= slackGrowth
    ) {
      const isLast = relaxed.bound + slackGrowth * slack >= incumbent.cutoff;
      const limit = isLast ? incumbent.cutoff : relaxed.bound + slack;
      if (limit <= node.bound) continue;
      const bound = yield* enumeration.below(limit);
      if (bound === CUT_SHORT) return;
      this.raise(node, bound);
    }
  }
}

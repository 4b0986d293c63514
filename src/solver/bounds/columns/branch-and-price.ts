// Branch and price. Each node is bounded by the relaxation, closed by listing where its gap is small, and split where it is not.
import { maxBy } from '../../../model/common/collections.js';
import { CUT_SHORT, EffortLimit } from '../../base/effort.js';
import type { Glpk } from '../../base/glpk.js';
import { mayUse, using } from '../../base/methods.js';
import type { Task } from '../../base/task.js';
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

export type Prices = Map<string, number>;

interface Node {
  part: Part;
  bound: number;
  prices?: Prices;
}

/** The first slack to list within, as a share of the best cost. */
const FIRST_SLACK = 0.002;
const SLACK_GROWTH = 1.6;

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

  /** Ends when the incumbent is proved, or at once if the relaxation is out of reach. */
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
    yield 100;
  }

  private guessPrices(decomposition: Decomposition): Prices {
    if (!mayUse('first-prices')) return new Map();
    return firstPrices(decomposition, this.incumbent.assignment);
  }

  private takeLowest(): Node | undefined {
    // Among equals, the newest: going deep keeps the list short.
    const open = this.open.filter(node => node.bound < this.incumbent.cutoff);
    const lowest = maxBy(open.toReversed(), node => -node.bound);
    this.open = open.filter(node => node !== lowest);
    return lowest;
  }

  /** Any better timetable lies in this node or in an open one, so the least of their bounds holds for the part. */
  private raise(node: Node, bound: number): void {
    node.bound = Math.max(node.bound, bound);
    const lowest = this.open.reduce((least, other) => Math.min(least, other.bound), node.bound);
    this.incumbent.raiseBound(lowest);
  }

  /** The relaxation leaves the constraints out. A timetable pays at least their least price on top, so the two bounds add up. */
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

  /** Tries every timetable within a growing slack of the relaxation's bound. Each slack that is finished becomes part of the bound. */
  private *closeByEnumeration(node: Node, relaxed: Relaxed): Task {
    const { incumbent, thresholds } = this;
    // What the relaxation sees poorly is better settled by branching.
    const isLoose = relaxed.decomposition.budgetRows > 0 || node.part.constraints.length > 0;
    const effort = new EffortLimit(isLoose ? thresholds.listing / 30 : thresholds.listing);
    const collector: Collector = {
      get cutoff() {
        return incumbent.cutoff;
      },
      offer: assignment => incumbent.offer(assignment),
    };
    const listing = new Enumeration(relaxed, collector, effort);
    for (
      let slack = FIRST_SLACK * incumbent.cost;
      node.bound < incumbent.cutoff;
      slack *= SLACK_GROWTH
    ) {
      const isLast = relaxed.bound + SLACK_GROWTH * slack >= incumbent.cutoff;
      const reach = isLast ? incumbent.cutoff : relaxed.bound + slack;
      if (reach <= node.bound) continue;
      const bound = yield* listing.below(reach);
      if (bound === CUT_SHORT) return;
      this.raise(node, bound);
    }
  }
}

// Branch and price. Each node is bounded by the relaxation, closed by listing where its gap is small, and split where it is not.
import { maxBy } from '../../model/common/collections.js';
import type { Glpk } from '../base/glpk.js';
import { EffortLimit, type Limits, type Task } from '../base/task.js';
import type { Incumbent, Part } from '../problem/part.js';
import { branchesOf, narrowed } from './branching.js';
import { Completion } from './completion.js';
import { Decomposition } from './decomposition.js';
import { firstPrices } from './first-prices.js';
import { Listing } from './listing.js';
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
    private readonly limits: Limits,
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
    for (
      let node: Node | undefined = this.first;
      node && !this.incumbent.isProved;
      node = this.takeLowest()
    ) {
      if (node.part.options.every(options => options.length === 1)) {
        this.incumbent.offer(node.part.options.map(([only]) => only.week));
        continue;
      }
      if (node === this.first && this.root.decomposition.budgetRows > 0)
        yield* this.closeDirectly(node);
      const relaxed: Relaxed | undefined =
        node === this.first ? this.root : yield* this.relaxNode(node);
      if (relaxed) yield* this.closeByListing(node, relaxed);
      if (node.bound >= this.incumbent.cutoff) continue;
      const inherited = {
        bound: node.bound,
        prices: relaxed?.decomposition.pricesFrom(relaxed.duals) ?? node.prices,
      };
      this.open.push(
        ...branchesOf(node.part, relaxed?.weights ?? new Map<never, never>())
          .map(part => ({ part, ...inherited }))
          .reverse(),
      );
      yield 100;
    }
    this.incumbent.raiseBound(Infinity);
  }

  /** A tight budget of moves leaves so few timetables that all can be tried. */
  private *closeDirectly(node: Node): Task {
    const effort = new EffortLimit(this.limits.listing / 30);
    new Completion(node.part, this.incumbent).complete([], effort);
    if (!effort.isUsedUp) this.raise(node, Infinity);
    yield effort.spent;
  }

  private takeLowest(): Node | undefined {
    // Among equals, the newest: going deep keeps the list short.
    const open = this.open.filter(node => node.bound < this.incumbent.cutoff);
    const lowest = maxBy(open.toReversed(), node => -node.bound);
    this.open = open.filter(node => node !== lowest);
    return lowest;
  }

  /** Any better timetable lies in this node or in an open one. */
  private raise(node: Node, bound: number): void {
    node.bound = Math.max(node.bound, bound);
    this.incumbent.raiseBound(
      this.open.reduce((least, other) => Math.min(least, other.bound), node.bound),
    );
  }

  private relaxNode(node: Node): Task<Relaxed | undefined> {
    const decomposition = new Decomposition(node.part);
    const duals = decomposition.dualsFrom(
      node.prices ?? firstPrices(decomposition, this.incumbent.assignment),
    );
    return new Relaxation(decomposition, this.glpk, this.limits.pricing).solve(duals, {
      cutoff: () => this.incumbent.cutoff,
      onBound: bound => this.raise(node, bound),
    });
  }

  /** Tries every timetable within a growing slack of the relaxation's bound. Each slack that is finished becomes part of the bound. */
  private *closeByListing(node: Node, relaxed: Relaxed): Task {
    const { incumbent } = this;
    const effort = new EffortLimit(
      relaxed.decomposition.budgetRows > 0 ? this.limits.listing / 30 : this.limits.listing,
    );
    const listing = new Listing(relaxed, incumbent, effort);
    for (
      let slack = FIRST_SLACK * incumbent.cost;
      node.bound < incumbent.cutoff;
      slack *= SLACK_GROWTH
    ) {
      const reach =
        relaxed.bound + SLACK_GROWTH * slack >= incumbent.cutoff
          ? incumbent.cutoff
          : relaxed.bound + slack;
      if (reach <= node.bound) continue;
      yield* listing.below(reach);
      if (effort.isUsedUp) return;
      this.raise(node, reach);
    }
  }
}

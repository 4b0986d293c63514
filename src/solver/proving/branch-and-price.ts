// Branch and price. Each node is bounded by the relaxation, closed by listing where its gap is small, and split where it is not.
import { maxBy } from '../../model/common/collections.js';
import { branchesOf, narrowed } from './branching.js';
import { Completion } from './completion.js';
import { Decomposition } from './decomposition.js';
import { firstPrices } from './first-prices.js';
import type { Glpk } from '../base/glpk.js';
import { Listing } from './listing.js';
import type { Part, Standing } from '../problem/part.js';
import { Relaxation, type Relaxed } from './relaxation.js';
import { Allowance, type Limits, type Task } from '../base/task.js';

export type Prices = Map<string, number>;

interface Node {
  part: Part;
  bound: number;
  prices?: Prices;
}

/** The first slack to list within, as a share of the best cost. */
const FIRST_SLACK = 0.002;
const SLACK_GROWTH = 1.6;

export class Proof {
  /** The relaxation of the whole part, once it is known. */
  root?: Relaxed;
  private isRelaxed = false;
  private open: Node[] = [];
  private readonly first: Node;

  constructor(
    part: Part,
    private readonly standing: Standing,
    private readonly glpk: Glpk,
    private readonly limits: Limits,
    prices?: Prices,
  ) {
    this.first = { part: narrowed(part)!, bound: standing.bound, prices };
  }

  get prices(): Prices | undefined {
    return this.root?.decomposition.pricesFrom(this.root.duals);
  }

  *relax(): Task {
    if (!this.isRelaxed) this.root = yield* this.relaxNode(this.first);
    this.isRelaxed = true;
  }

  /** Ends when the standing is proved, or at once if the relaxation is out of reach. */
  *run(): Task {
    if (!this.standing.isProved) yield* this.relax();
    if (!this.root) return;
    for (
      let node: Node | undefined = this.first;
      node && !this.standing.isProved;
      node = this.takeLowest()
    ) {
      if (node.part.options.every(options => options.length === 1)) {
        this.standing.offer(node.part.options.map(([only]) => only.week));
        continue;
      }
      if (node === this.first && this.root.decomposition.budgetRows > 0)
        yield* this.closeDirectly(node);
      const relaxed: Relaxed | undefined =
        node === this.first ? this.root : yield* this.relaxNode(node);
      if (relaxed) yield* this.closeByListing(node, relaxed);
      if (node.bound >= this.standing.cutoff) continue;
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
    this.standing.raiseBound(Infinity);
  }

  /** A tight budget of moves leaves so few timetables that all can be tried. */
  private *closeDirectly(node: Node): Task {
    const allowance = new Allowance(this.limits.listing / 30);
    new Completion(node.part, this.standing).complete([], allowance);
    if (!allowance.isUsedUp) this.raise(node, Infinity);
    yield allowance.spent;
  }

  private takeLowest(): Node | undefined {
    // Among equals, the newest: going deep keeps the list short.
    const open = this.open.filter(node => node.bound < this.standing.cutoff);
    const lowest = maxBy(open.toReversed(), node => -node.bound);
    this.open = open.filter(node => node !== lowest);
    return lowest;
  }

  /** Any better timetable lies in this node or in an open one. */
  private raise(node: Node, bound: number): void {
    node.bound = Math.max(node.bound, bound);
    this.standing.raiseBound(
      this.open.reduce((least, other) => Math.min(least, other.bound), node.bound),
    );
  }

  private relaxNode(node: Node): Task<Relaxed | undefined> {
    const decomposition = new Decomposition(node.part);
    const duals = decomposition.dualsFrom(
      node.prices ?? firstPrices(decomposition, this.standing.assignment),
    );
    return new Relaxation(decomposition, this.glpk, this.limits.pricing).solve(duals, {
      cutoff: () => this.standing.cutoff,
      onBound: bound => this.raise(node, bound),
    });
  }

  /** Tries every timetable within a growing slack of the relaxation's bound. Each slack that is finished becomes part of the bound. */
  private *closeByListing(node: Node, relaxed: Relaxed): Task {
    const { standing } = this;
    const allowance = new Allowance(
      relaxed.decomposition.budgetRows > 0 ? this.limits.listing / 30 : this.limits.listing,
    );
    const listing = new Listing(relaxed, standing, allowance);
    for (
      let slack = FIRST_SLACK * standing.cost;
      node.bound < standing.cutoff;
      slack *= SLACK_GROWTH
    ) {
      const reach =
        relaxed.bound + SLACK_GROWTH * slack >= standing.cutoff
          ? standing.cutoff
          : relaxed.bound + slack;
      if (reach <= node.bound) continue;
      yield* listing.below(reach);
      if (allowance.isUsedUp) return;
      this.raise(node, reach);
    }
  }
}

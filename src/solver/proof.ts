// Branch and price. Each node is bounded by the relaxation, closed by listing where its gap is small, and split where it is not.
import { maxBy } from '../model/collections.js';
import { branchesOf, narrowed } from './branching.js';
import { Completion } from './completion.js';
import { listCores } from './cores.js';
import { Decomposition } from './decomposition.js';
import { firstPrices } from './first-prices.js';
import type { Glpk } from './glpk.js';
import { groupingsOf } from './groupings.js';
import type { Part, Standing } from './part.js';
import { Relaxation, type Relaxed } from './relaxation.js';
import { Allowance, type Limits, type Task } from './task.js';

export type Prices = Map<string, number>;

interface Node {
  part: Part;
  bound: number;
  prices?: Prices;
}

/** The first slack to list within, as a share of the best cost. */
const FIRST_SLACK = 0.001;

export class Proof {
  private open: Node[] = [];

  constructor(private readonly part: Part, private readonly standing: Standing, private readonly glpk: Glpk, private readonly limits: Limits) {}

  /** The relaxation alone. Gives its prices, or undefined if it is out of reach. */
  * relax(): Task<Prices | undefined> {
    const decomposition = new Decomposition(this.part);
    const relaxed = yield* this.relaxNode({ part: this.part, bound: this.standing.bound }, decomposition);
    return relaxed && decomposition.pricesFrom(relaxed.duals);
  }

  /** Ends when the standing is proved, or at once if the relaxation is out of reach. */
  * run(prices?: Prices): Task {
    const root = { part: narrowed(this.part)!, bound: this.standing.bound, prices };
    for (let node: Node | undefined = root; node && !this.standing.isProved; node = this.takeLowest()) {
      if (node.part.options.every(options => options.length === 1)) {
        this.standing.offer(node.part.options.map(([only]) => only.week));
        continue;
      }
      const decomposition = new Decomposition(node.part);
      const relaxed: Relaxed | undefined = yield* this.relaxNode(node, decomposition);
      if (!relaxed && node === root) return;
      if (relaxed && decomposition.budgetRows === 0) yield* this.closeByListing(node, decomposition, relaxed);
      else if (node === root) yield* this.closeDirectly(node);
      if (node.bound >= this.standing.cutoff) continue;
      const inherited = { bound: node.bound, prices: relaxed ? decomposition.pricesFrom(relaxed.duals) : node.prices };
      this.open.push(...branchesOf(node.part, relaxed?.weights ?? new Map<never, never>()).map(part => ({ part, ...inherited })).reverse());
      yield 100;
    }
    this.standing.raiseBound(Infinity);
  }

  /** A tight budget of moves leaves so few timetables that all can be tried. */
  private* closeDirectly(node: Node): Task {
    const allowance = new Allowance(this.limits.listing / 10);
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
    this.standing.raiseBound(this.open.reduce((least, other) => Math.min(least, other.bound), node.bound));
  }

  private relaxNode(node: Node, decomposition: Decomposition): Task<Relaxed | undefined> {
    const duals = decomposition.dualsFrom(node.prices ?? firstPrices(decomposition, this.standing.assignment));
    return new Relaxation(decomposition, this.glpk, this.limits.pricing).solve(duals, { cutoff: () => this.standing.cutoff, onBound: bound => this.raise(node, bound) });
  }

  /** Tries every timetable within a growing slack of the relaxation's bound. Each slack that is finished becomes part of the bound. */
  private* closeByListing(node: Node, decomposition: Decomposition, relaxed: Relaxed): Task {
    const { standing } = this;
    const completion = new Completion(node.part, standing);
    const allowance = new Allowance(this.limits.listing);
    for (let slack = FIRST_SLACK * standing.cost; node.bound < standing.cutoff; slack *= 2) {
      const reach = relaxed.bound + 1.3 * slack >= standing.cutoff ? standing.cutoff : relaxed.bound + slack;
      if (reach <= node.bound) continue;
      const families = yield* listCores(decomposition, relaxed, reach - relaxed.bound, allowance);
      let paid = allowance.spent;
      for (const groups of groupingsOf(families, node.part.ids.length, () => Math.min(reach, standing.cutoff) - relaxed.bound, allowance)) {
        if (groups) completion.complete(groups, allowance);
        yield allowance.spent - paid;
        paid = allowance.spent;
      }
      if (allowance.isUsedUp) return;
      this.raise(node, reach);
    }
  }
}

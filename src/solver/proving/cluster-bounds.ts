// A part's clusters, each being solved as a part of its own. The sum of their bounds is a bound of the whole.
import { pairsOf, sum } from '../../model/common/collections.js';
import type { Task } from '../base/task.js';
import type { Tools } from '../base/tools.js';
import { improve } from '../finding/annealing.js';
import { costOf, Incumbent, type Part } from '../problem/part.js';
import { mergerOf, partOfCluster, sharedAmong, type Cluster } from '../stating/clusters.js';
import { BranchAndPrice, type Prices } from './branch-and-price.js';
import { isWithinReach } from './decomposition.js';

export interface Subproblem {
  cluster: Cluster;
  part: Part;
  incumbent: Incumbent;
  proof: BranchAndPrice;
}

const FEWEST_SHARED_TO_MERGE = 2;
const LARGEST_MERGER = 34;

export function pricesOf(subproblems: Subproblem[]): Prices | undefined {
  const prices: Prices = new Map();
  for (const { proof } of subproblems)
    for (const [key, price] of proof.prices ?? []) prices.set(key, (prices.get(key) ?? 0) + price);
  return prices.size > 0 ? prices : undefined;
}

export class ClusterBounds {
  constructor(
    private readonly whole: Part,
    private readonly incumbent: Incumbent,
    private readonly tools: Tools,
  ) {}

  /** A cluster made of `earlier` ones starts from their prices, which is far better than a guess, and from their bounds. */
  subproblemOf(cluster: Cluster, earlier: Subproblem[] = []): Subproblem {
    const part = partOfCluster(this.whole, cluster);
    const incumbent = new Incumbent(
      part,
      cluster.members.map(member => this.incumbent.assignment[member]),
    );
    incumbent.raiseBound(sum(earlier.map(subproblem => subproblem.incumbent.bound)));
    return {
      cluster,
      part,
      incumbent,
      proof: new BranchAndPrice(
        part,
        incumbent,
        this.tools.glpk,
        this.tools.limits,
        pricesOf(earlier),
      ),
    };
  }

  relaxAll(subproblems: Subproblem[]): Task {
    return this.addingUp(subproblems, subproblem => this.relax(subproblem));
  }

  proveAll(subproblems: Subproblem[]): Task {
    return this.addingUp(subproblems, ({ proof }) => proof.run());
  }

  /** For a part too large to relax: merges two clusters at a time, first those that pay most for agreeing with the rest. */
  *mergeInPairs(start: Subproblem[]): Task {
    let subproblems = start;
    const tried = new Set<string>();
    for (;;) {
      const excess = new Map(
        subproblems.map(subproblem => [
          subproblem,
          costOf(
            subproblem.part,
            subproblem.cluster.members.map(member => this.incumbent.assignment[member]),
          ) - subproblem.incumbent.bound,
        ]),
      );
      const promiseOf = ([a, b]: Subproblem[]): number => {
        const shared = sharedAmong([a.cluster, b.cluster]).length;
        return shared < FEWEST_SHARED_TO_MERGE
          ? 0
          : sum(
              [a, b].map(
                subproblem =>
                  excess.get(subproblem)! * (shared / subproblem.cluster.members.length) ** 2,
              ),
            );
      };
      const candidates = [...pairsOf(subproblems)]
        .map(pair => ({
          pair,
          cluster: mergerOf(pair.map(subproblem => subproblem.cluster)),
          promise: promiseOf(pair),
        }))
        .filter(
          ({ promise, cluster }) =>
            promise > 0 &&
            cluster.members.length <= LARGEST_MERGER &&
            !tried.has(cluster.members.join()),
        )
        .sort((x, y) => y.promise - x.promise);
      if (candidates.length === 0) return;
      const [{ pair, cluster }] = candidates;
      tried.add(cluster.members.join());
      const merged = this.subproblemOf(cluster, pair);
      const others = subproblems.filter(subproblem => !pair.includes(subproblem));
      const floor = merged.incumbent.bound;
      let spent = 0;
      for (const task of isWithinReach(merged.part, this.tools.limits)
        ? [this.relax(merged), merged.proof.run()]
        : []) {
        for (const effort of task) {
          if ((spent += effort) > this.tools.limits.listing / 10) break;
          yield effort;
        }
      }
      if (merged.incumbent.bound > floor) subproblems = [...others, merged];
      this.incumbent.raiseBound(sum(subproblems.map(subproblem => subproblem.incumbent.bound)));
      yield subproblems.length ** 2;
    }
  }

  private *relax({ part, incumbent, proof }: Subproblem): Task {
    if (!incumbent.isProved)
      yield* improve(part, incumbent, this.tools.random, this.tools.limits.annealing / 2);
    yield* proof.relax();
  }

  private *addingUp(subproblems: Subproblem[], taskOf: (subproblem: Subproblem) => Task): Task {
    for (const subproblem of subproblems.filter(({ part }) =>
      isWithinReach(part, this.tools.limits),
    )) {
      for (const effort of taskOf(subproblem)) {
        this.incumbent.raiseBound(sum(subproblems.map(other => other.incumbent.bound)));
        yield effort;
      }
      this.incumbent.raiseBound(sum(subproblems.map(other => other.incumbent.bound)));
    }
  }
}

// A part's clusters, each being solved as a part of its own. The sum of their bounds is a bound of the whole.
import { maxBy, memoize, pairsOf, sum } from '../../../model/common/collections.js';
import { forAtMost, type Task } from '../../base/task.js';
import type { Tools } from '../../base/tools.js';
import { improve } from '../../search/annealing.js';
import { Incumbent } from '../../problem/incumbent.js';
import { costOf, type Part } from '../../problem/part.js';
import { mergerOf, partOfCluster, sharedAmong, type Cluster } from '../../stating/clusters.js';
import { BranchAndPrice, type Prices } from '../columns/branch-and-price.js';
import { isWithinReach } from '../columns/decomposition.js';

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

/** Each cost is in exactly one cluster, and a legal timetable is legal in each. So it costs at least the sum of their bounds. */
function boundOfAll(subproblems: Subproblem[]): number {
  return sum(subproblems.map(({ incumbent }) => incumbent.bound));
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
    incumbent.raiseBound(boundOfAll(earlier));
    return {
      cluster,
      part,
      incumbent,
      proof: new BranchAndPrice(
        part,
        incumbent,
        this.tools.glpk,
        this.tools.thresholds,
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
    const { thresholds } = this.tools;
    let subproblems = start;
    const tried = new Set<string>();
    for (;;) {
      const pair = this.mostPromisingPair(subproblems, tried);
      if (!pair) return;
      const cluster = mergerOf(pair.map(subproblem => subproblem.cluster));
      tried.add(cluster.members.join());
      const merged = this.subproblemOf(cluster, pair);
      const boundApart = merged.incumbent.bound;
      if (isWithinReach(merged.part, thresholds))
        yield* forAtMost(thresholds.listing / 10, this.relaxAndProve(merged));
      if (merged.incumbent.bound > boundApart)
        subproblems = [...subproblems.filter(subproblem => !pair.includes(subproblem)), merged];
      this.incumbent.raiseBound(boundOfAll(subproblems));
      yield subproblems.length ** 2;
    }
  }

  private mostPromisingPair(
    subproblems: Subproblem[],
    tried: Set<string>,
  ): Subproblem[] | undefined {
    const excessOf = memoize(({ part, cluster, incumbent }: Subproblem) => {
      const inWhole = cluster.members.map(member => this.incumbent.assignment[member]);
      return costOf(part, inWhole) - incumbent.bound;
    });
    const promiseOf = (pair: Subproblem[]): number => {
      const clusters = pair.map(({ cluster }) => cluster);
      const shared = sharedAmong(clusters).length;
      if (shared < FEWEST_SHARED_TO_MERGE) return 0;
      const { members } = mergerOf(clusters);
      if (members.length > LARGEST_MERGER || tried.has(members.join())) return 0;
      return sum(pair.map(one => excessOf(one) * (shared / one.cluster.members.length) ** 2));
    };
    const candidates = [...pairsOf(subproblems)].map(pair => ({ pair, promise: promiseOf(pair) }));
    const promising = candidates.filter(({ promise }) => promise > 0);
    return promising.length > 0 ? maxBy(promising, ({ promise }) => promise).pair : undefined;
  }

  private *relaxAndProve(subproblem: Subproblem): Task {
    yield* this.relax(subproblem);
    yield* subproblem.proof.run();
  }

  private *relax({ part, incumbent, proof }: Subproblem): Task {
    if (!incumbent.isProved)
      yield* improve(part, incumbent, this.tools.random, this.tools.thresholds.annealing / 2);
    yield* proof.relax();
  }

  private *addingUp(subproblems: Subproblem[], taskOf: (subproblem: Subproblem) => Task): Task {
    for (const subproblem of subproblems.filter(({ part }) =>
      isWithinReach(part, this.tools.thresholds),
    )) {
      for (const effort of taskOf(subproblem)) {
        this.incumbent.raiseBound(boundOfAll(subproblems));
        yield effort;
      }
      this.incumbent.raiseBound(boundOfAll(subproblems));
    }
  }
}

// A part's clusters, each being solved as a part of its own. The sum of their bounds is a bound of the whole.
import { pairsOf, sum } from '../../model/common/collections.js';
import { improve } from '../finding/annealing.js';
import { mergerOf, partOfCluster, sharedAmong, type Cluster } from '../stating/clusters.js';
import { isWithinReach } from './decomposition.js';
import { costOf, Standing, type Part } from '../problem/part.js';
import { Proof, type Prices } from './branch-and-price.js';
import type { Task } from '../base/task.js';
import type { Tools } from '../base/tools.js';

export interface Work {
  cluster: Cluster;
  part: Part;
  standing: Standing;
  proof: Proof;
}

const FEWEST_SHARED_TO_MERGE = 2;
const LARGEST_MERGER = 34;

export function pricesOf(works: Work[]): Prices | undefined {
  const prices: Prices = new Map();
  for (const { proof } of works)
    for (const [key, price] of proof.prices ?? []) prices.set(key, (prices.get(key) ?? 0) + price);
  return prices.size > 0 ? prices : undefined;
}

export class Clusterwork {
  constructor(
    private readonly whole: Part,
    private readonly standing: Standing,
    private readonly tools: Tools,
  ) {}

  /** A cluster made of `earlier` ones starts from their prices, which is far better than a guess, and from their bounds. */
  workOn(cluster: Cluster, earlier: Work[] = []): Work {
    const part = partOfCluster(this.whole, cluster);
    const standing = new Standing(
      part,
      cluster.members.map(member => this.standing.assignment[member]),
    );
    standing.raiseBound(sum(earlier.map(work => work.standing.bound)));
    return {
      cluster,
      part,
      standing,
      proof: new Proof(part, standing, this.tools.glpk, this.tools.limits, pricesOf(earlier)),
    };
  }

  relaxAll(works: Work[]): Task {
    return this.addingUp(works, work => this.relax(work));
  }

  proveAll(works: Work[]): Task {
    return this.addingUp(works, ({ proof }) => proof.run());
  }

  /** For a part too large to relax: merges two clusters at a time, first those that pay most for agreeing with the rest. */
  *mergeInPairs(start: Work[]): Task {
    let works = start;
    const tried = new Set<string>();
    for (;;) {
      const excess = new Map(
        works.map(work => [
          work,
          costOf(
            work.part,
            work.cluster.members.map(member => this.standing.assignment[member]),
          ) - work.standing.bound,
        ]),
      );
      const promiseOf = ([a, b]: Work[]): number => {
        const shared = sharedAmong([a.cluster, b.cluster]).length;
        return shared < FEWEST_SHARED_TO_MERGE
          ? 0
          : sum(
              [a, b].map(work => excess.get(work)! * (shared / work.cluster.members.length) ** 2),
            );
      };
      const candidates = [...pairsOf(works)]
        .map(pair => ({
          pair,
          cluster: mergerOf(pair.map(work => work.cluster)),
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
      const merged = this.workOn(cluster, pair);
      const others = works.filter(work => !pair.includes(work));
      const floor = merged.standing.bound;
      let spent = 0;
      for (const task of isWithinReach(merged.part, this.tools.limits)
        ? [this.relax(merged), merged.proof.run()]
        : []) {
        for (const effort of task) {
          if ((spent += effort) > this.tools.limits.listing / 10) break;
          yield effort;
        }
      }
      if (merged.standing.bound > floor) works = [...others, merged];
      this.standing.raiseBound(sum(works.map(work => work.standing.bound)));
      yield works.length ** 2;
    }
  }

  private *relax({ part, standing, proof }: Work): Task {
    if (!standing.isProved)
      yield* improve(part, standing, this.tools.random, this.tools.limits.annealing / 2);
    yield* proof.relax();
  }

  private *addingUp(works: Work[], taskOf: (work: Work) => Task): Task {
    for (const work of works.filter(({ part }) => isWithinReach(part, this.tools.limits))) {
      for (const effort of taskOf(work)) {
        this.standing.raiseBound(sum(works.map(other => other.standing.bound)));
        yield effort;
      }
      this.standing.raiseBound(sum(works.map(other => other.standing.bound)));
    }
  }
}

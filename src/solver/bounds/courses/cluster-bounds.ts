// Solves each cluster of a part separately. Their lower bounds add up to one for the part.
import { sum } from '../../../model/common/collections.js';
import { type Task } from '../../base/task.js';
import type { Tools } from '../../base/tools.js';
import { COURSES } from '../../parameters/bounds.js';
import { Incumbent } from '../../problem/incumbent.js';
import { type Part } from '../../problem/part.js';
import { improveByChains } from '../../search/pair-annealing.js';
import { partOfCluster, type Cluster } from '../../stating/clusters.js';
import { BranchAndPrice, type Prices } from '../columns/branch-and-price.js';
import { isWithinReach } from '../columns/decomposition.js';

export interface Subproblem {
  cluster: Cluster;
  part: Part;
  incumbent: Incumbent;
  proof: BranchAndPrice;
}

export function pricesOf(subproblems: Subproblem[]): Prices | undefined {
  const prices: Prices = new Map();
  for (const { proof } of subproblems)
    for (const [key, price] of proof.prices ?? []) prices.set(key, (prices.get(key) ?? 0) + price);
  return prices.size > 0 ? prices : undefined;
}

/**
 * Returns a lower bound for the whole part. Each cost is in exactly one cluster, and a legal
 * timetable is legal in every cluster.
 */
function boundOfAll(subproblems: Subproblem[]): number {
  return sum(subproblems.map(({ incumbent }) => incumbent.bound));
}

export class ClusterBounds {
  constructor(
    private readonly whole: Part,
    private readonly incumbent: Incumbent,
    private readonly tools: Tools,
  ) {}

  /** A cluster merged from `earlier` ones gets their prices and bounds as a warm start. */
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

  private *relax({ part, incumbent, proof }: Subproblem): Task {
    if (!incumbent.isProved)
      yield* improveByChains(
        part,
        incumbent,
        this.tools.random,
        this.tools.thresholds.annealing * COURSES.annealingRun,
      );
    yield* proof.relax();
  }

  private *addingUp(subproblems: Subproblem[], taskOf: (subproblem: Subproblem) => Task): Task {
    for (const subproblem of subproblems.filter(({ part }) =>
      isWithinReach(part, this.tools.thresholds),
    )) {
      for (const effort of taskOf(subproblem)) {
        this.incumbent.raiseBound(boundOfAll(subproblems), 'course-bounds');
        yield effort;
      }
      this.incumbent.raiseBound(boundOfAll(subproblems), 'course-bounds');
    }
  }
}

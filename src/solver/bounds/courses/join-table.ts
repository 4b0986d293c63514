// A cluster's least cost for each placement of its shared disciplines, up to a cutoff.
import { getOrCreate } from '../../../model/common/collections.js';
import { TOLERANCE, type Assignment } from '../../problem/part.js';
import type { Collector } from '../enumeration/completion.js';

export interface Entry {
  cost: number;
  assignment: Assignment;
}

/** A trie node: the entries whose keys start with given patterns, and their least cost. */
export interface Branch {
  least: number;
  next: Map<number, Branch>;
  entry?: Entry;
}

const emptyBranch = (): Branch => ({ least: Infinity, next: new Map() });

export class Table implements Collector {
  readonly root = emptyBranch();

  /**
   * `keys` are the shared disciplines, as the cluster numbers them. The caller must offer every
   * timetable below `cutoff`.
   */
  constructor(
    readonly keys: number[],
    readonly cutoff: number,
  ) {}

  cutoffWith(assignment: Assignment): number {
    let branch: Branch | undefined = this.root;
    for (const key of this.keys) branch = branch?.next.get(assignment[key]);
    return branch?.entry ? branch.entry.cost - TOLERANCE / 100 : this.cutoff;
  }

  offer(assignment: Assignment, cost: number): void {
    let branch = this.root;
    for (const key of this.keys) {
      branch.least = Math.min(branch.least, cost);
      branch = getOrCreate(branch.next, assignment[key], emptyBranch);
    }
    branch.least = cost;
    branch.entry = { cost, assignment: [...assignment] };
  }

  /**
   * Returns a lower bound for the placements under a branch. Each is either in the table, or was
   * not offered and so costs at least the cutoff.
   */
  boundUnder(branch: Branch | undefined): number {
    return Math.min(branch?.least ?? Infinity, this.cutoff);
  }
}

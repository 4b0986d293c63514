// A cluster's best cost for every placing of the disciplines that it shares, as far as some cutoff.
import { getOrCreate } from '../../../model/common/collections.js';
import { TOLERANCE, type Assignment } from '../../problem/part.js';
import type { Collector } from '../enumeration/completion.js';

export interface Entry {
  cost: number;
  assignment: Assignment;
}

/** The entries that start with some patterns, and the least cost among them. */
export interface Branch {
  least: number;
  next: Map<number, Branch>;
  entry?: Entry;
}

const emptyBranch = (): Branch => ({ least: Infinity, next: new Map() });

export class Table implements Collector {
  readonly root = emptyBranch();

  /** `keys` are the shared disciplines, as the cluster numbers them. Every timetable below `cutoff` is to be offered. */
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

  /** A placing under the branch is either in the table, at no less than its least, or was not offered, and so costs the cutoff or more. */
  boundUnder(branch: Branch | undefined): number {
    return Math.min(branch?.least ?? Infinity, this.cutoff);
  }
}

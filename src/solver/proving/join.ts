// Clusters that share few disciplines. Each tabulates its best cost for every placing of those, as far as some slack above its
// optimum; a placing that is not in the table costs at least that much. The cheapest agreement of the tables is then a bound,
// and if it is in all the tables, it is a timetable. Otherwise the tables that lacked it are made longer.
import { range, sum, unique } from '../../model/common/collections.js';
import { EffortLimit, type Limits, type Task } from '../base/task.js';
import {
  conflictSets,
  TOLERANCE,
  type Assignment,
  type Incumbent,
  type Part,
} from '../problem/part.js';
import { sharedAmong, type Cluster } from '../stating/clusters.js';
import type { Collector } from './completion.js';
import { Listing } from './listing.js';
import type { Relaxed } from './relaxation.js';

export interface Solved {
  cluster: Cluster;
  optimum: number;
  relaxed: Relaxed;
}

interface Row {
  cost: number;
  assignment: Assignment;
}

/** The least cost of the rows that start with some weeks. */
interface Branch {
  least: number;
  next: Map<number, Branch>;
  row?: Row;
}

const FIRST_SHARE_OF_GAP = 1 / 8;

class Table implements Collector {
  readonly root: Branch = { least: Infinity, next: new Map() };

  /** `keys` are the shared disciplines, as the cluster numbers them. Every timetable below `cutoff` is offered. */
  constructor(
    readonly keys: number[],
    readonly cutoff: number,
  ) {}

  cutoffWith(assignment: Assignment): number {
    let branch: Branch | undefined = this.root;
    for (const key of this.keys) branch = branch?.next.get(assignment[key]);
    return branch?.row ? branch.row.cost - TOLERANCE / 100 : this.cutoff;
  }

  offer(assignment: Assignment, cost: number): void {
    let branch = this.root;
    for (const key of this.keys) {
      branch.least = Math.min(branch.least, cost);
      if (!branch.next.has(assignment[key]))
        branch.next.set(assignment[key], { least: Infinity, next: new Map() });
      branch = branch.next.get(assignment[key])!;
    }
    Object.assign(branch, { least: cost, row: { cost, assignment: [...assignment] } });
  }
}

/** Ends when the incumbent is proved, or when the tables grow too long. */
export function* join(part: Part, solved: Solved[], incumbent: Incumbent, limits: Limits): Task {
  const effort = new EffortLimit(limits.listing);
  const rivals = conflictSets(part);
  const floor = sum(solved.map(({ optimum }) => optimum));
  const slacks = solved.map(() => FIRST_SHARE_OF_GAP * (incumbent.cost - floor));
  const tables: (Table | undefined)[] = [];
  let shared = sharedAmong(solved.map(({ cluster }) => cluster));

  while (!incumbent.isProved) {
    for (const [
      index,
      {
        cluster: { members },
        optimum,
        relaxed,
      },
    ] of solved.entries()) {
      const keys = shared
        .filter(discipline => members.includes(discipline))
        .map(discipline => members.indexOf(discipline));
      if (tables[index]?.keys.length === keys.length) continue;
      const table = (tables[index] = new Table(
        keys,
        optimum + Math.min(slacks[index], incumbent.cost - floor) + TOLERANCE,
      ));
      yield* new Listing(relaxed, table, effort).below(Infinity);
    }
    const before = effort.spent;
    const agreed = cheapestAgreement(
      part,
      shared,
      solved.map(({ cluster }) => cluster),
      tables as Table[],
      rivals,
      incumbent.cutoff,
      effort,
    );
    if (effort.isUsedUp) return;
    incumbent.raiseBound(agreed?.cost ?? Infinity);
    yield effort.spent - before;
    if (!agreed) return;

    const lacking = range(solved.length).filter(index => !agreed.rows[index]);
    for (const index of lacking) [slacks[index], tables[index]] = [2 * slacks[index], undefined];
    if (lacking.length > 0) continue;
    const assignment: Assignment = [];
    solved.forEach(({ cluster }, index) =>
      cluster.members.forEach((member, at) => {
        assignment[member] = agreed.rows[index]!.assignment[at];
      }),
    );
    incumbent.offer(assignment);
    // Rivals in different clusters, as a teacher makes them, were ignored. Two that clash are shared from now on.
    const clashing = assignment.flatMap((week, discipline) =>
      [...rivals[discipline]]
        .filter(rival => part.geometry.clash(week, assignment[rival]))
        .map(rival => [discipline, rival]),
    );
    if (clashing.length === 0) return;
    shared = unique([...shared, ...clashing[0]]);
  }
}

/** Undefined if none is below the cutoff. */
function cheapestAgreement(
  part: Part,
  shared: number[],
  clusters: Cluster[],
  tables: Table[],
  rivals: Set<number>[],
  cutoff: number,
  effort: EffortLimit,
): { cost: number; rows: (Row | undefined)[] } | undefined {
  const holds = shared.map(discipline =>
    clusters.map(({ members }) => members.includes(discipline)),
  );
  const weeks: number[] = [];
  let best: ReturnType<typeof cheapestAgreement>;
  const costOf = (branches: (Branch | undefined)[]): number =>
    sum(branches.map((branch, index) => Math.min(branch?.least ?? Infinity, tables[index].cutoff)));

  function place(depth: number, branches: (Branch | undefined)[], cost: number): void {
    if (cost >= (best ? best.cost - TOLERANCE / 100 : cutoff) || effort.isUsedUp) return;
    if (depth === shared.length)
      return void (best = { cost, rows: branches.map(branch => branch?.row) });
    const tries = part.options[shared[depth]]
      .filter(({ week }) =>
        range(depth).every(
          at => !rivals[shared[depth]].has(shared[at]) || !part.geometry.clash(week, weeks[at]),
        ),
      )
      .map(({ week }) => ({
        week,
        next: branches.map((branch, index) =>
          holds[depth][index] ? branch?.next.get(week) : branch,
        ),
      }))
      .map(next => ({ ...next, cost: costOf(next.next) }));
    effort.spent += 1 + tries.length / 2;
    for (const next of tries.sort((a, b) => a.cost - b.cost)) {
      weeks[depth] = next.week;
      place(depth + 1, next.next, next.cost);
    }
  }
  const roots = tables.map(({ root }) => root);
  place(0, roots, costOf(roots));
  return best;
}

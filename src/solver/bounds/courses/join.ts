// Joins clusters that share few disciplines. Each cluster tabulates its least cost for every
// placement of those, up to some slack above its optimum. A placement that is missing costs at
// least that much. The cheapest placement over all tables is then a lower bound, and a timetable if
// every table has it. Otherwise the tables that lack it are extended.
import { range, sum, unique } from '../../../model/common/collections.js';
import { CUT_SHORT, EffortLimit, type Limited } from '../../base/effort.js';
import { COURSES } from '../../parameters/bounds.js';
import type { Thresholds } from '../../parameters/thresholds.js';
import type { Task } from '../../base/task.js';
import { Incumbent } from '../../problem/incumbent.js';
import {
  assembled,
  conflictSets,
  TOLERANCE,
  type Assignment,
  type Part,
} from '../../problem/part.js';
import { sharedAmong, type Cluster } from '../../stating/clusters.js';
import { Table, type Branch, type Entry } from './join-table.js';
import { Enumeration } from '../enumeration/enumeration.js';
import type { Relaxed } from '../columns/relaxation.js';

export interface Solved {
  cluster: Cluster;
  optimum: number;
  relaxed: Relaxed;
}

interface Agreement {
  cost: number;
  /** Each cluster's entry, or undefined where its table lacks this placement. */
  entries: (Entry | undefined)[];
}

/** Ends when the incumbent is proved, or when the tables grow too long. */
export function* join(
  part: Part,
  solved: Solved[],
  incumbent: Incumbent,
  thresholds: Thresholds,
): Task {
  const effort = new EffortLimit(thresholds.enumeration);
  const rivals = conflictSets(part);
  const clusters = solved.map(({ cluster }) => cluster);
  const floor = sum(solved.map(({ optimum }) => optimum));
  const slacks = solved.map(() => COURSES.firstShareOfGap * (incumbent.cost - floor));
  const tables: Table[] = [];
  let shared = sharedAmong(clusters);
  let lacking = range(solved.length);

  while (!incumbent.isProved) {
    for (const [index, { cluster, optimum, relaxed }] of solved.entries()) {
      const keys = shared
        .map(discipline => cluster.members.indexOf(discipline))
        .filter(key => key >= 0);
      if (!lacking.includes(index) && tables[index].keys.length === keys.length) continue;
      // The other clusters cost at least their optima, so in a better timetable this cluster
      // exceeds its own optimum by less than the gap.
      const slack = Math.min(slacks[index], incumbent.cost - floor);
      const table = new Table(keys, optimum + slack + TOLERANCE);
      const reached = yield* new Enumeration(relaxed, table, effort).below(Infinity);
      if (reached === CUT_SHORT) return;
      tables[index] = table;
    }

    const before = effort.spent;
    const agreed = cheapestAgreement(
      { part, shared, clusters, tables, rivals },
      incumbent.cutoff,
      effort,
    );
    if (agreed === CUT_SHORT) return;
    incumbent.raiseBound(agreed?.cost ?? Infinity);
    yield effort.spent - before;
    if (!agreed) return;

    lacking = range(solved.length).filter(index => !agreed.entries[index]);
    for (const index of lacking) slacks[index] *= COURSES.slackGrowth;
    if (lacking.length > 0) continue;
    const assignment = assembled(
      clusters.map(({ members }, index) => ({
        members,
        assignment: agreed.entries[index]!.assignment,
      })),
    );
    incumbent.offer(assignment);
    // The tables ignore conflicts between clusters, such as a teacher's. Two rivals that clash
    // become shared disciplines.
    const clashing = firstConflict(part, rivals, assignment);
    if (!clashing) return;
    shared = unique([...shared, ...clashing]);
  }
}

function firstConflict(
  part: Part,
  rivals: Set<number>[],
  assignment: Assignment,
): number[] | undefined {
  for (const [discipline, pattern] of assignment.entries()) {
    const rival = [...rivals[discipline]].find(other =>
      part.geometry.clash(pattern, assignment[other]),
    );
    if (rival !== undefined) return [discipline, rival];
  }
  return undefined;
}

interface Tabulated {
  part: Part;
  shared: number[];
  clusters: Cluster[];
  tables: Table[];
  rivals: Set<number>[];
}

/**
 * Returns the cheapest placement of the shared disciplines, if it is below the cutoff. Each cost is
 * in exactly one cluster, so the tables' lower bounds add up.
 */
function cheapestAgreement(
  { part, shared, clusters, tables, rivals }: Tabulated,
  cutoff: number,
  effort: EffortLimit,
): Limited<Agreement | undefined> {
  type Branches = (Branch | undefined)[];
  const { effortPerNode, effortPerPattern } = COURSES;
  const patterns: number[] = [];
  let best: Agreement | undefined;
  const holders = shared.map(discipline =>
    clusters.map(({ members }) => members.includes(discipline)),
  );
  const boundOf = (branches: Branches): number =>
    sum(branches.map((branch, index) => tables[index].boundUnder(branch)));
  const isFree = (depth: number, pattern: number): boolean =>
    range(depth).every(
      at => !rivals[shared[depth]].has(shared[at]) || !part.geometry.clash(pattern, patterns[at]),
    );

  function place(depth: number, branches: Branches, cost: number): void {
    const toBeat = best ? best.cost - TOLERANCE / 100 : cutoff;
    if (cost >= toBeat || effort.isReached) return;
    if (depth === shared.length) {
      best = { cost, entries: branches.map(branch => branch?.entry) };
      return;
    }
    const tries = part.options[shared[depth]]
      .filter(({ pattern }) => isFree(depth, pattern))
      .map(({ pattern }) => {
        const next = branches.map((branch, index) =>
          holders[depth][index] ? branch?.next.get(pattern) : branch,
        );
        return { pattern, next, bound: boundOf(next) };
      })
      .sort((a, b) => a.bound - b.bound);
    effort.spent += effortPerNode + effortPerPattern * tries.length;
    for (const { pattern, next, bound } of tries) {
      patterns[depth] = pattern;
      place(depth + 1, next, bound);
    }
  }

  const roots = tables.map(({ root }) => root);
  place(0, roots, boundOf(roots));
  return effort.conclude(best);
}

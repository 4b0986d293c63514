// A lower bound on the enrolment options lost. Each student belongs to one course, and their losses
// in different shifts are independent. So the least losses of each course in each shift, which are
// small enough to search for, add up to a bound.
import {
  groupBy,
  joinedBy,
  maxBy,
  memoize,
  range,
  sum,
  unique,
} from '../../../model/common/collections.js';
import { mayUse } from '../../base/methods.js';
import { interleave, type Task } from '../../base/task.js';
import { LOST_BY_COURSES } from '../../parameters/bounds.js';
import type { Cohort } from '../../problem/cohorts.js';
import { Geometry } from '../../problem/geometry.js';
import { UNPLACED } from '../../problem/part.js';
import type { Domains } from '../../problem/problem.js';
import { Losses } from '../../search/objectives/losses.js';
import { leastLosses } from '../counting.js';
import { isMirrorImage, madeSymmetric, withNoTwins, type Symmetric } from './symmetry.js';

export interface LostProblem {
  cohorts: Cohort[];
  geometry: Geometry;
  domains: Domains;
  conflicts: [number, number][];
}

/**
 * Reports each lower bound to `onBound`. After the single courses, it searches all courses
 * together, which relaxes only budgets and constraints.
 */
export function* boundLostByCourses(problem: LostProblem, onBound: (bound: number) => void): Task {
  const byCourse = [...groupBy(problem.cohorts, ({ course }) => course).values()];
  for (const courses of byCourse.length > 1 ? [byCourse, [problem.cohorts]] : [byCourse]) {
    const searches = courses
      .flatMap(cohorts => byShift({ ...problem, cohorts }))
      .map(cohorts => new LeastLoss({ ...problem, cohorts }));
    const report = (): void => onBound(sum(searches.map(({ bound }) => bound)));
    report();
    yield* interleave(searches.map(search => search.run(report)));
  }
}

/**
 * Returns the cohorts restricted to each set of disciplines that shares no time with the rest.
 * Cohorts that become identical are merged.
 */
function byShift({ cohorts, geometry, domains }: LostProblem): Cohort[][] {
  const ids = unique(cohorts.flatMap(({ offers }) => offers.map(({ id }) => id)));
  const timesOf = memoize((id: number) =>
    unique(domains[id].flatMap(({ pattern }) => geometry.patterns[pattern])),
  );
  return joinedBy(ids, timesOf).map(members => {
    const inside = new Set(members);
    const cut = cohorts
      .map(cohort => ({ ...cohort, offers: cohort.offers.filter(({ id }) => inside.has(id)) }))
      .filter(({ offers }) => offers.length > 1);
    const alike = groupBy(cut, ({ offers }) => offers.map(({ index }) => index).join());
    return [...alike.values()].map(same => ({
      ...same[0],
      size: sum(same.map(({ size }) => size)),
    }));
  });
}

/**
 * Branch and bound for the least loss, below a growing cutoff. A partial timetable's loss is a
 * lower bound, since placing a discipline never lowers it. So is each cohort's counting bound.
 */
class LeastLoss {
  /** The lower bound proved so far. */
  bound: number;
  private readonly symmetric: Symmetric;
  private readonly losses: Losses;
  private readonly counted: number[];
  private readonly rivals: number[][];
  private readonly order: number[];
  private readonly patterns: number[];
  private readonly occupancy: Int32Array;
  /** A lower bound on each cohort's loss, given the placed disciplines. */
  private readonly lost: number[];
  private cutoff = 0;
  private effort = 0;

  constructor({ cohorts: whole, geometry, domains, conflicts }: LostProblem) {
    const ids = unique(whole.flatMap(({ offers }) => offers.map(({ id }) => id)));
    const local = new Map(ids.map((id, at) => [id, at]));
    const cohorts = whole.map(cohort => ({
      ...cohort,
      offers: cohort.offers.map(offer => ({ ...offer, id: local.get(offer.id)! })),
    }));
    this.counted = leastLosses(
      cohorts,
      geometry,
      ids.map(id => domains[id]),
    );

    // Symmetry is broken by a pair of disciplines that can clash only at certain times.
    const namesTimes = cohorts.some(({ offers }) =>
      offers.some(({ exceptions }) => exceptions.some(([, atRisk]) => atRisk.length > 0)),
    );
    const patternsOf = ids.map(id => domains[id].map(({ pattern }) => pattern));
    const isSmall =
      patternsOf.filter(({ length }) => length > 1).length <= LOST_BY_COURSES.mostOpenDisciplines;
    const usesSymmetry = isSmall && !namesTimes && mayUse('symmetry');
    this.symmetric = (usesSymmetry ? madeSymmetric : withNoTwins)(geometry, patternsOf);
    const choices = this.symmetric.domains.map(patterns => patterns.map(pattern => ({ pattern })));
    this.losses = new Losses(cohorts, this.symmetric.geometry, choices);

    this.rivals = ids.map(() => []);
    for (const [a, b] of conflicts.filter(ends => ends.every(id => local.has(id)))) {
      this.rivals[local.get(a)!].push(local.get(b)!);
      this.rivals[local.get(b)!].push(local.get(a)!);
    }
    this.occupancy = new Int32Array(geometry.blocks.length);
    this.patterns = this.symmetric.domains.map(patterns =>
      patterns.length === 1 ? patterns[0] : UNPLACED,
    );
    for (const pattern of this.patterns) if (pattern !== UNPLACED) this.occupy(pattern, 1);
    this.lost = cohorts.map((_, cohort) => this.lostBy(cohort));
    this.bound = sum(this.lost);
    this.order = isSmall ? this.orderOfPlacing() : [];
  }

  *run(onBound: () => void): Task {
    const root = this.bound;
    for (
      let slack = 1;
      this.order.length > 0;
      slack = Math.ceil(slack * LOST_BY_COURSES.slackGrowth)
    ) {
      const tried = root + slack;
      this.cutoff = tried;
      yield* this.place(0, root);
      this.bound = this.cutoff;
      onBound();
      if (this.cutoff < tried) return;
    }
  }

  /** Searches depth first. Each complete timetable lowers the cutoff to its own loss. */
  private *place(depth: number, lost: number): Task {
    if (depth === this.order.length) {
      this.cutoff = lost;
      return;
    }
    const { effortBetweenPauses, effortPerCohort } = LOST_BY_COURSES;
    if (this.effort > effortBetweenPauses) {
      yield this.effort;
      this.effort = 0;
    }
    const { symmetric, patterns } = this;
    const discipline = this.order[depth];
    const cohorts = this.losses.cohortsOf[discipline];
    const before = cohorts.map(cohort => this.lost[cohort]);
    for (const pattern of symmetric.domains[discipline]) {
      if (this.cutoff <= this.bound) break;
      if (
        this.meetsARival(discipline, pattern) ||
        isMirrorImage(symmetric, pattern, this.occupancy)
      )
        continue;
      patterns[discipline] = pattern;
      let total = lost;
      for (let at = 0; at < cohorts.length && total < this.cutoff; at++) {
        this.lost[cohorts[at]] = this.lostBy(cohorts[at]);
        total += this.lost[cohorts[at]] - before[at];
        this.effort += effortPerCohort;
      }
      if (total >= this.cutoff) continue;
      this.occupy(pattern, 1);
      yield* this.place(depth + 1, total);
      this.occupy(pattern, -1);
    }
    patterns[discipline] = UNPLACED;
    for (let at = 0; at < cohorts.length; at++) this.lost[cohorts[at]] = before[at];
    this.effort++;
  }

  private lostBy(cohort: number): number {
    return Math.max(this.counted[cohort], this.losses.of(cohort, this.patterns));
  }

  private meetsARival(discipline: number, pattern: number): boolean {
    const { patterns, symmetric } = this;
    return this.rivals[discipline].some(
      rival => patterns[rival] !== UNPLACED && symmetric.geometry.clash(pattern, patterns[rival]),
    );
  }

  private occupy(pattern: number, sign: number): void {
    for (const { block } of this.symmetric.geometry.portions[pattern])
      this.occupancy[block] += sign;
  }

  /**
   * Returns a greedy branching order. It favours disciplines that nearly complete large cohorts,
   * and that have few patterns left by their rivals.
   */
  private orderOfPlacing(): number[] {
    const { losses, rivals, symmetric } = this;
    const left = new Set(range(this.patterns.length).filter(at => this.patterns[at] === UNPLACED));
    const leftOf = losses.cohorts.map(
      ({ offers }) => offers.filter(({ id }) => left.has(id)).length,
    );
    const order: number[] = [];
    const priorityOf = (discipline: number): number => {
      const completing = losses.cohortsOf[discipline].map(
        cohort => losses.cohorts[cohort].size / Math.max(1, leftOf[cohort]) ** 2,
      );
      const patterns = symmetric.domains[discipline].length;
      const open = Math.max(
        1,
        patterns - rivals[discipline].filter(rival => !left.has(rival)).length,
      );
      return sum(completing) / open;
    };
    while (left.size > 0) {
      const next = maxBy([...left], priorityOf);
      left.delete(next);
      order.push(next);
      for (const cohort of losses.cohortsOf[next]) leftOf[cohort]--;
    }
    return order;
  }
}

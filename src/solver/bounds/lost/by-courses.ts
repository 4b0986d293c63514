// A bound on the options lost. Each student is of one course, and what they lose in one shift owes nothing to another.
// So the least that each course can lose in each shift, by itself, adds up to a bound. Those are small enough to search.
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
import type { Cohort } from '../../problem/cohorts.js';
import { Geometry } from '../../problem/geometry.js';
import { UNPLACED } from '../../problem/part.js';
import type { Domains } from '../../problem/problem.js';
import { Losses } from '../../search/objectives/losses.js';
import { leastLosses } from '../counting.js';
import { isMirrorImage, madeSymmetric, withNoTwins, type Symmetric } from './symmetry.js';

/** The search would never leave its first levels. */
const MOST_OPEN_DISCIPLINES = 60;
const GROWTH_OF_REACH = 1.4;
const EFFORT_FOR_A_COHORT = 0.25;

export interface LostProblem {
  cohorts: Cohort[];
  geometry: Geometry;
  domains: Domains;
  conflicts: [number, number][];
}

/** Tells each bound as it is reached. It ends with all the courses together, which leaves out only budgets and constraints. */
export function* boundLostByCourses(problem: LostProblem, onBound: (bound: number) => void): Task {
  const byCourse = [...groupBy(problem.cohorts, ({ course }) => course).values()];
  for (const courses of byCourse.length > 1 ? [byCourse, [problem.cohorts]] : [byCourse]) {
    const searches = courses
      .flatMap(cohorts => byShift({ ...problem, cohorts }))
      .map(cohorts => new LeastLoss({ ...problem, cohorts }));
    const tell = (): void => onBound(sum(searches.map(({ bound }) => bound)));
    tell();
    yield* interleave(searches.map(search => search.run(tell)));
  }
}

/** The cohorts cut down to each set of disciplines that share no time with the others. Those that become alike are joined. */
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

/** Branch and bound, below a reach that grows. Placing a discipline never lowers a loss, and no cohort loses less than counting says. */
class LeastLoss {
  /** Proved, and the optimum once the run has ended. */
  bound: number;
  private readonly symmetric: Symmetric;
  private readonly losses: Losses;
  private readonly counted: number[];
  private readonly rivals: number[][];
  private readonly order: number[];
  private readonly patterns: number[];
  private readonly uses: Int32Array;
  /** By cohort, beside what is placed. */
  private readonly lost: number[];
  private reach = 0;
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

    // Two that can clash only at some times tell those times from their twins.
    const namesTimes = cohorts.some(({ offers }) =>
      offers.some(({ exceptions }) => exceptions.some(([, atRisk]) => atRisk.length > 0)),
    );
    const patternsOf = ids.map(id => domains[id].map(({ pattern }) => pattern));
    const isSmall = patternsOf.filter(({ length }) => length > 1).length <= MOST_OPEN_DISCIPLINES;
    const usesSymmetry = isSmall && !namesTimes && mayUse('symmetry');
    this.symmetric = (usesSymmetry ? madeSymmetric : withNoTwins)(geometry, patternsOf);
    const choices = this.symmetric.domains.map(patterns => patterns.map(pattern => ({ pattern })));
    this.losses = new Losses(cohorts, this.symmetric.geometry, choices);

    this.rivals = ids.map(() => []);
    for (const [a, b] of conflicts.filter(ends => ends.every(id => local.has(id)))) {
      this.rivals[local.get(a)!].push(local.get(b)!);
      this.rivals[local.get(b)!].push(local.get(a)!);
    }
    this.uses = new Int32Array(geometry.blocks.length);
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
    for (let slack = 1; this.order.length > 0; slack = Math.ceil(slack * GROWTH_OF_REACH)) {
      const tried = root + slack;
      this.reach = tried;
      yield* this.place(0, root);
      this.bound = this.reach;
      onBound();
      if (this.reach < tried) return;
    }
  }

  /** Each timetable that it meets lowers the reach to its own loss. */
  private *place(depth: number, lost: number): Task {
    if (depth === this.order.length) {
      this.reach = lost;
      return;
    }
    if (this.effort > 1000) {
      yield this.effort;
      this.effort = 0;
    }
    const { symmetric, patterns } = this;
    const discipline = this.order[depth];
    const cohorts = this.losses.cohortsOf[discipline];
    const before = cohorts.map(cohort => this.lost[cohort]);
    for (const pattern of symmetric.domains[discipline]) {
      if (this.reach <= this.bound) break;
      if (this.meetsARival(discipline, pattern) || isMirrorImage(symmetric, pattern, this.uses))
        continue;
      patterns[discipline] = pattern;
      let total = lost;
      for (let at = 0; at < cohorts.length && total < this.reach; at++) {
        this.lost[cohorts[at]] = this.lostBy(cohorts[at]);
        total += this.lost[cohorts[at]] - before[at];
        this.effort += EFFORT_FOR_A_COHORT;
      }
      if (total >= this.reach) continue;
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
    for (const { block } of this.symmetric.geometry.portions[pattern]) this.uses[block] += sign;
  }

  /** Next, always the one that is most tied to those before it, for the patterns that it adds. */
  private orderOfPlacing(): number[] {
    const { losses, rivals, symmetric } = this;
    const left = new Set(range(this.patterns.length).filter(at => this.patterns[at] === UNPLACED));
    const leftOf = losses.cohorts.map(
      ({ offers }) => offers.filter(({ id }) => left.has(id)).length,
    );
    const order: number[] = [];
    const promiseOf = (discipline: number): number => {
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
      const next = maxBy([...left], promiseOf);
      left.delete(next);
      order.push(next);
      for (const cohort of losses.cohortsOf[next]) leftOf[cohort]--;
    }
    return order;
  }
}

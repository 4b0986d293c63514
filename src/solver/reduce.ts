// From a problem to its parts: settled disciplines become costs of the others, and what is left falls apart, mostly by shift.
import { components, getOrCreate, range, sum, unique } from '../model/collections.js';
import type { Geometry } from './geometry.js';
import { FORBIDDEN, type Budget, type Link, type Part } from './part.js';
import type { Pair, Problem } from './problem.js';

/** The weeks that each discipline of the problem may still take. */
export type Domains = number[][];

export class Reduction {
  readonly rivals: number[][];
  private readonly pairs: Pair[][];
  private readonly reaches = new WeakMap<Domains, bigint[]>();

  constructor(private readonly problem: Problem, private readonly geometry: Geometry) {
    this.rivals = problem.disciplines.map(() => []);
    this.pairs = problem.disciplines.map(() => []);
    for (const [a, b] of problem.conflicts) {
      this.rivals[a].push(b);
      this.rivals[b].push(a);
    }
    for (const pair of problem.pairs) {
      this.pairs[pair.a].push(pair);
      this.pairs[pair.b].push(pair);
    }
  }

  /** Removes the weeks that clash with a rival's only week, until none does. Undefined if a discipline is left with none. */
  propagate(start: Domains): Domains | undefined {
    const domains = [...start];
    const settled = range(domains.length).filter(id => domains[id].length <= 1);
    for (const id of settled) {
      if (domains[id].length === 0) return undefined;
      for (const rival of this.rivals[id]) {
        const before = domains[rival].length;
        domains[rival] = domains[rival].filter(week => !this.geometry.clash(week, domains[id][0]));
        if (domains[rival].length <= 1 && domains[rival].length < before) settled.push(rival);
      }
    }
    return domains;
  }

  /** What the clashes among settled disciplines cost. */
  settledCost(domains: Domains): number {
    const clashing = this.problem.pairs.filter(({ a, b }) => domains[a].length === 1 && domains[b].length === 1 && this.geometry.clash(domains[a][0], domains[b][0]));
    return sum(clashing.map(pair => pair.cost));
  }

  /** The unsettled disciplines, in groups that cannot affect each other. `budgets` name disciplines as the problem does. */
  independentSets(domains: Domains, budgets: Budget[], linked: 'by conflicts' | 'by anything'): number[][] {
    const reach = this.reachOf(domains);
    return components(range(domains.length).filter(id => domains[id].length > 1), id => [
      ...[...this.rivals[id], ...linked === 'by anything' ? this.pairs[id].map(({ a, b }) => a + b - id) : []].filter(other => mayMeet(reach, id, other)),
      ...budgets.find(budget => budget.members.includes(id))?.members ?? [],
    ]);
  }

  /** `costOf` picks the whole cost of a pair, one course's share of it, or nothing. */
  partOf(ids: number[], domains: Domains, budgets: Budget[], costOf: (pair: Pair) => number): Part {
    const local = new Map(ids.map((id, index) => [id, index]));
    const reach = this.reachOf(domains);
    const linksOf = (id: number): Link[] => {
      const costs = new Map([
        ...this.pairs[id].map((pair): [number, number] => [pair.a + pair.b - id, costOf(pair)]),
        ...this.rivals[id].map((rival): [number, number] => [rival, FORBIDDEN]),
      ]);
      return [...costs].filter(([other, cost]) => cost > 0 && local.has(other) && mayMeet(reach, id, other)).map(([other, cost]) => ({ other: local.get(other)!, cost }));
    };
    return {
      geometry: this.geometry,
      ids,
      options: ids.map(id => {
        const overflow = new Set(this.problem.disciplines[id].overflow);
        const withSettled = this.pairs[id].filter(({ a, b }) => domains[a + b - id].length === 1);
        return domains[id].map(week => ({
          week,
          cost: sum(withSettled.filter(({ a, b }) => this.geometry.clash(week, domains[a + b - id][0])).map(costOf)),
          isOverflow: overflow.has(week),
        }));
      }),
      links: ids.map(linksOf),
      budgets: budgets.map(({ members, limit }) => ({ members: members.flatMap(id => local.get(id) ?? []), limit })).filter(({ members }) => members.length > 0),
      isShared: ids.map(id => this.coursesOf(id).length > 1),
    };
  }

  /** One part for each course, with that course's share of the costs. The shares add up to the whole, so the optima add up to a bound. */
  coursePartsOf(ids: number[], domains: Domains, budgets: Budget[]): Part[] {
    const courses = ids.map(id => this.coursesOf(id));
    return unique(courses.flat()).map(course => {
      const members = ids.filter((_, index) => courses[index].includes(course));
      const part = this.partOf(members, domains, budgets, pair => pair.shares.find(([owner]) => owner === course)?.[1] ?? 0);
      return { ...part, isShared: members.map(() => false) };
    });
  }

  private coursesOf(id: number): number[] {
    const courses = new Set<number>();
    for (const pair of this.pairs[id]) for (const [course] of pair.shares) courses.add(course);
    return [...courses];
  }

  /** For each discipline, the times that it may take, as bits. */
  private reachOf(domains: Domains): bigint[] {
    const timesOf = (weeks: number[]): number[] => unique(weeks.flatMap(week => this.geometry.weeks[week]));
    return getOrCreate(this.reaches, domains, () => domains.map(weeks => timesOf(weeks).reduce((bits, time) => bits | (1n << BigInt(time)), 0n)));
  }
}

function mayMeet(reach: bigint[], a: number, b: number): boolean {
  return (reach[a] & reach[b]) !== 0n;
}

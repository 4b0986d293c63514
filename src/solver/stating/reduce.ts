// Reduces a problem to independent parts, mostly one per shift. Clashes with settled disciplines,
// which have one pattern left, become option costs of the others.
import { components, getOrCreate, range, sum } from '../../model/common/collections.js';
import type { Time } from '../../model/time/week.js';
import { holding, leastPriceOf, mustHold, type Constraint } from '../problem/constraint.js';
import type { Geometry } from '../problem/geometry.js';
import { FORBIDDEN, type Link, type Option, type Part, type Shares } from '../problem/part.js';
import type { Domains, Pair, Problem } from '../problem/problem.js';
import type { Quota } from '../problem/quota.js';
import { constraintsIn } from '../rules/constraints.js';
import { usesFinder } from './uses.js';

const NO_SHARES: Shares = [];

type Linkage = 'by rules' | 'by anything';

function otherIn({ a, b }: Pair, id: number): number {
  return a === id ? b : a;
}

export class Reduction {
  private readonly rivals: number[][];
  private readonly pairs: Pair[][];
  /** For each discipline, the times that it may take, as bits. */
  private readonly reach: bigint[];
  /**
   * The quotas that can still be exceeded, less what the settled disciplines use. Each keeps only
   * the members that can still use it.
   */
  private readonly binding: Quota[];
  private readonly constraints: Constraint[];

  constructor(
    readonly problem: Problem,
    private readonly geometry: Geometry,
    readonly domains: Domains,
    readonly quotas: Quota[],
  ) {
    this.rivals = domains.map(() => []);
    this.pairs = domains.map(() => []);
    for (const [a, b] of problem.conflicts) {
      this.rivals[a].push(b);
      this.rivals[b].push(a);
    }
    for (const pair of problem.pairs) {
      this.pairs[pair.a].push(pair);
      this.pairs[pair.b].push(pair);
    }
    this.constraints = constraintsIn(problem);
    this.domains = this.propagated();
    const reachable = this.domains.map(choices => {
      const times = new Set<Time>();
      for (const { pattern } of choices)
        for (const time of geometry.patterns[pattern]) times.add(time);
      return times;
    });
    this.reach = reachable.map(times =>
      [...times].reduce((bits, time) => bits | (1n << BigInt(time)), 0n),
    );
    this.binding = quotas.flatMap(quota => this.stillBinding(quota, reachable) ?? []);
  }

  /** Returns a reduction with fewer choices or more quotas. */
  narrowedTo(domains: Domains, quotas: Quota[]): Reduction {
    return new Reduction(this.problem, this.geometry, domains, [...this.quotas, ...quotas]);
  }

  get isPlainlyInfeasible(): boolean {
    return (
      this.domains.some(choices => choices.length === 0) ||
      this.binding.some(({ limit }) => limit < 0) ||
      leastPriceOf(this.constraints.filter(mustHold), this.domains) > 0
    );
  }

  get unsettled(): number[] {
    return range(this.domains.length).filter(id => this.domains[id].length > 1);
  }

  /** What the constraints among settled disciplines cost. */
  get settledPenalty(): number {
    const settled = this.constraints.filter(({ members }) =>
      members.every(id => this.domains[id].length === 1),
    );
    return leastPriceOf(settled, this.domains);
  }

  /** `settledPenalty`, plus the clashes among settled disciplines and the problem's constant. */
  get settledCost(): number {
    const { domains } = this;
    const clashing = this.problem.pairs.filter(
      ({ a, b }) =>
        domains[a].length === 1 &&
        domains[b].length === 1 &&
        this.geometry.clash(domains[a][0].pattern, domains[b][0].pattern),
    );
    return this.problem.constant + sum(clashing.map(pair => pair.cost)) + this.settledPenalty;
  }

  /** Returns the unsettled disciplines, in groups that cannot affect each other. */
  independentSets(linked: Linkage): number[][] {
    const sharing = new Map<number, number[]>();
    const constrained = this.constraintsUnder(linked).map(({ members }) =>
      members.filter(id => this.domains[id].length > 1),
    );
    for (const members of [...this.binding.map(quota => quota.members), ...constrained]) {
      for (const member of members) {
        getOrCreate(sharing, member, (): number[] => []).push(members[0]);
        getOrCreate(sharing, members[0], (): number[] => []).push(member);
      }
    }
    return components(this.unsettled, id => {
      const partners = this.pairsUnder(linked, id).map(pair => otherIn(pair, id));
      const met = [...this.rivals[id], ...partners].filter(other => this.mayMeet(id, other));
      return [...met, ...(sharing.get(id) ?? [])];
    });
  }

  partOf(ids: number[], linked: Linkage): Part {
    const { domains } = this;
    const pairsOf = (id: number): Pair[] => this.pairsUnder(linked, id);
    const local = new Map(ids.map((id, index) => [id, index]));
    const quotas = this.binding
      .map(quota => ({ ...quota, inside: new Set(quota.members.filter(id => local.has(id))) }))
      .filter(({ inside }) => inside.size > 0);
    const linksOf = (id: number): Link[] => {
      const links = new Map(
        pairsOf(id).map(pair => [otherIn(pair, id), { cost: pair.cost, shares: pair.shares }]),
      );
      // A conflict keeps its shares. They are never paid, but tell which courses it concerns.
      for (const rival of this.rivals[id])
        links.set(rival, { cost: FORBIDDEN, shares: links.get(rival)?.shares ?? [] });
      return [...links]
        .filter(([other]) => local.has(other) && this.mayMeet(id, other))
        .map(([other, link]) => ({ ...link, other: local.get(other)! }));
    };
    const usesBy = usesFinder(quotas, this.geometry);
    const optionsOf = (id: number): Option[] => {
      const withSettled = pairsOf(id).filter(pair => domains[otherIn(pair, id)].length === 1);
      const usesOf = usesBy(id);
      return domains[id].map(choice => {
        const { pattern, overflow, moves, dislike } = choice;
        const clashing = withSettled.filter(pair =>
          this.geometry.clash(pattern, domains[otherIn(pair, id)][0].pattern),
        );
        const cost = sum(clashing.map(pair => pair.cost));
        const shares = clashing.length > 0 ? clashing.flatMap(pair => pair.shares) : NO_SHARES;
        // Fields are spelt out: there may be half a million options, and spreading is ten times
        // slower.
        return { pattern, overflow, moves, dislike, cost, shares, uses: usesOf(choice) };
      });
    };
    return {
      geometry: this.geometry,
      ids,
      options: ids.map(optionsOf),
      links: ids.map(linksOf),
      budgets: quotas.map(({ limit, isPriced }) => ({ limit, isPriced })),
      constraints: this.bearingOn(ids, this.constraintsUnder(linked)),
    };
  }

  /**
   * Returns the tie-breaks of the part with these ids, in its numbering. A tie-break has the same
   * members as some constraint, so it never spans two parts.
   */
  tieBreaksOf(ids: number[]): Constraint[] {
    return this.bearingOn(ids, constraintsIn(this.problem, 'tieBreaks'));
  }

  private bearingOn(ids: number[], constraints: Constraint[]): Constraint[] {
    const local = new Map(ids.map((id, index) => [id, index]));
    return constraints
      .filter(({ members }) => members.some(id => local.has(id)))
      .map(constraint => holding(constraint, local, id => this.domains[id][0].pattern));
  }

  private pairsUnder(linked: Linkage, id: number): Pair[] {
    return linked === 'by rules' ? [] : this.pairs[id];
  }

  private constraintsUnder(linked: Linkage): Constraint[] {
    return linked === 'by rules' ? this.constraints.filter(mustHold) : this.constraints;
  }

  /** Returns the quota left for the unsettled members, or undefined if they cannot exceed it. */
  private stillBinding(quota: Quota, reachable: Set<Time>[]): Quota | undefined {
    const { domains } = this;
    const { at } = quota;
    const mostUsedBy = (id: number): number => {
      if (at) return reachable[id].has(at.time) ? at.amounts.get(id)! : 0;
      return domains[id].reduce((most, choice) => Math.max(most, quota.amountOf(id, choice)), 0);
    };
    const settled = quota.members.filter(id => domains[id].length === 1);
    const members = quota.members.filter(id => domains[id].length > 1 && mostUsedBy(id) > 0);
    const limit = quota.limit - sum(settled.map(mostUsedBy));
    return sum(members.map(mostUsedBy)) > limit ? { ...quota, members, limit } : undefined;
  }

  /** Removes the patterns that clash with a rival's only pattern, until none does. */
  private propagated(): Domains {
    const domains = [...this.domains];
    const settled = range(domains.length).filter(id => domains[id].length === 1);
    for (const id of settled) {
      for (const rival of domains[id].length === 1 ? this.rivals[id] : []) {
        const before = domains[rival].length;
        domains[rival] = domains[rival].filter(
          ({ pattern }) => !this.geometry.clash(pattern, domains[id][0].pattern),
        );
        if (domains[rival].length === 1 && before > 1) settled.push(rival);
      }
    }
    return domains;
  }

  private mayMeet(a: number, b: number): boolean {
    return (this.reach[a] & this.reach[b]) !== 0n;
  }
}

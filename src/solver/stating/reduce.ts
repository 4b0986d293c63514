// From a problem to its parts: settled disciplines become costs of the others, and what is left falls apart, mostly by shift.
import { components, getOrCreate, range, sum } from '../../model/common/collections.js';
import type { Time } from '../../model/time/week.js';
import type { Geometry } from '../problem/geometry.js';
import { FORBIDDEN, type Link, type Option, type Part, type Shares } from '../problem/part.js';
import type { Choice, Pair, Problem } from '../problem/problem.js';
import { usesFinder } from './uses.js';

/** What each discipline of the problem may still take. */
export type Domains = Choice[][];

/** A limit on what some disciplines use between them, in the problem's own terms. */
export interface Quota {
  members: number[];
  limit: number;
  /** If it counts only what meets at one time: that time, and what each member uses then. */
  at?: { time: Time; amounts: Map<number, number> };
  amountOf(id: number, choice: Choice): number;
  isPriced: boolean;
}

const NO_SHARES: Shares = [];

type Linkage = 'by rules' | 'by anything';

export class Reduction {
  private readonly rivals: number[][];
  private readonly pairs: Pair[][];
  /** For each discipline, the times that it may take, as bits. */
  private readonly reach: bigint[];
  /** Those that can still be exceeded, less what settled disciplines use, with only the members that can use them. */
  private readonly binding: Quota[];

  constructor(
    private readonly problem: Problem,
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
    this.domains = this.propagated();
    const reachable = this.domains.map(choices => {
      const times = new Set<Time>();
      for (const { week } of choices) for (const time of geometry.weeks[week]) times.add(time);
      return times;
    });
    this.reach = reachable.map(times =>
      [...times].reduce((bits, time) => bits | (1n << BigInt(time)), 0n),
    );
    this.binding = quotas.flatMap(quota => {
      const most = (id: number): number => {
        const { at } = quota;
        if (at) return reachable[id].has(at.time) ? at.amounts.get(id)! : 0;
        return this.domains[id].reduce(
          (largest, choice) => Math.max(largest, quota.amountOf(id, choice)),
          0,
        );
      };
      const members = quota.members.filter(id => this.domains[id].length > 1 && most(id) > 0);
      const limit =
        quota.limit - sum(quota.members.filter(id => this.domains[id].length === 1).map(most));
      return sum(members.map(most)) > limit ? [{ ...quota, members, limit }] : [];
    });
  }

  /** With fewer choices or more quotas. */
  narrowedTo(domains: Domains, quotas: Quota[]): Reduction {
    return new Reduction(this.problem, this.geometry, domains, [...this.quotas, ...quotas]);
  }

  get isPlainlyInfeasible(): boolean {
    return (
      this.domains.some(choices => choices.length === 0) ||
      this.binding.some(({ limit }) => limit < 0)
    );
  }

  get unsettled(): number[] {
    return range(this.domains.length).filter(id => this.domains[id].length > 1);
  }

  /** What the clashes among settled disciplines cost. */
  get settledCost(): number {
    const { domains } = this;
    const clashing = this.problem.pairs.filter(
      ({ a, b }) =>
        domains[a].length === 1 &&
        domains[b].length === 1 &&
        this.geometry.clash(domains[a][0].week, domains[b][0].week),
    );
    return this.problem.constant + sum(clashing.map(pair => pair.cost));
  }

  /** The unsettled disciplines, in groups that cannot affect each other. */
  independentSets(linked: Linkage): number[][] {
    const sharing = new Map<number, number[]>();
    for (const { members } of this.binding) {
      for (const member of members) {
        getOrCreate(sharing, member, (): number[] => []).push(members[0]);
        getOrCreate(sharing, members[0], (): number[] => []).push(member);
      }
    }
    return components(this.unsettled, id => [
      ...[
        ...this.rivals[id],
        ...(linked === 'by anything' ? this.pairs[id].map(({ a, b }) => a + b - id) : []),
      ].filter(other => this.mayMeet(id, other)),
      ...(sharing.get(id) ?? []),
    ]);
  }

  partOf(ids: number[], linked: Linkage): Part {
    const { domains } = this;
    const pairsOf = (id: number): Pair[] => (linked === 'by rules' ? [] : this.pairs[id]);
    const local = new Map(ids.map((id, index) => [id, index]));
    const quotas = this.binding
      .map(quota => ({ ...quota, inside: new Set(quota.members.filter(id => local.has(id))) }))
      .filter(({ inside }) => inside.size > 0);
    const linksOf = (id: number): Link[] => {
      const links = new Map(
        pairsOf(id).map(({ a, b, cost, shares }) => [a + b - id, { cost, shares }]),
      );
      // A conflict keeps its shares, which are never paid but tell whose discipline it is.
      for (const rival of this.rivals[id])
        links.set(rival, { cost: FORBIDDEN, shares: links.get(rival)?.shares ?? [] });
      return [...links]
        .filter(([other]) => local.has(other) && this.mayMeet(id, other))
        .map(([other, link]) => ({ ...link, other: local.get(other)! }));
    };
    const usesBy = usesFinder(quotas, this.geometry);
    const optionsOf = (id: number): Option[] => {
      const withSettled = pairsOf(id).filter(({ a, b }) => domains[a + b - id].length === 1);
      const usesOf = usesBy(id);
      return domains[id].map(choice => {
        const { week, overflow, moves, dislike } = choice;
        const clashing = withSettled.filter(({ a, b }) =>
          this.geometry.clash(week, domains[a + b - id][0].week),
        );
        const cost = sum(clashing.map(pair => pair.cost));
        const shares = clashing.length > 0 ? clashing.flatMap(pair => pair.shares) : NO_SHARES;
        // Spelt out, since a fine week has half a million of these and spreading is ten times slower.
        return { week, overflow, moves, dislike, cost, shares, uses: usesOf(choice) };
      });
    };
    return {
      geometry: this.geometry,
      ids,
      options: ids.map(optionsOf),
      links: ids.map(linksOf),
      budgets: quotas.map(({ limit, isPriced }) => ({ limit, isPriced })),
    };
  }

  /** Removes the weeks that clash with a rival's only week, until none does. */
  private propagated(): Domains {
    const domains = [...this.domains];
    const settled = range(domains.length).filter(id => domains[id].length === 1);
    for (const id of settled) {
      for (const rival of domains[id].length === 1 ? this.rivals[id] : []) {
        const before = domains[rival].length;
        domains[rival] = domains[rival].filter(
          ({ week }) => !this.geometry.clash(week, domains[id][0].week),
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

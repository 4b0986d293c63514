// A region's rules as an integer program: one pattern for each discipline, at most one member of a
// clique of rivals at each time, and the budgets. Constraints are added lazily: a solution that
// breaks one yields a no-good row, which excludes that solution and no legal one.
import { getOrCreate, range, sum } from '../../../model/common/collections.js';
import type { Time } from '../../../model/time/week.js';
import { cliqueCover } from '../../base/cliques.js';
import type { Glpk, Row, Variable } from '../../base/glpk.js';
import type { Task } from '../../base/task.js';
import { FEASIBILITY } from '../../parameters/bounds.js';
import type { Constraint } from '../../problem/constraint.js';
import type { Option, Part } from '../../problem/part.js';
import type { Fewest } from './fewest.js';
import type { Overfull } from './overfull.js';

/** Patterns, by discipline, that no legal timetable has all at once. */
export type NoGood = Map<number, number>;

type Chosen = Map<number, Option>;

interface Candidate {
  discipline: number;
  option: Option;
  entries: Variable['entries'];
}

export class IntegerProgram {
  private readonly rows: Row[] = [];
  private readonly candidates = new Map<number, Candidate[]>();

  /** The program appends the no-goods that it learns to `noGoods`. */
  constructor(
    private readonly part: Part,
    region: number[],
    rivals: Set<number>[],
    private readonly noGoods: NoGood[],
    private readonly glpk: Glpk,
  ) {
    const ownRows = region.map(() => this.addRow('=', 1));
    const budgetRows = part.budgets.map(({ limit }) => this.addRow('<=', limit));
    for (const [at, discipline] of region.entries()) {
      const candidates = part.options[discipline].map((option): Candidate => {
        const uses = option.uses.map(({ budget, amount }): [number, number] => [
          budgetRows[budget],
          amount,
        ]);
        return { discipline, option, entries: [[ownRows[at], 1], ...uses] };
      });
      this.candidates.set(discipline, candidates);
    }

    const rivalsInside = region.map(
      discipline => new Set(range(region.length).filter(at => rivals[discipline].has(region[at]))),
    );
    for (const clique of cliqueCover(rivalsInside)) this.addClique(clique.map(at => region[at]));
    for (const noGood of noGoods) this.addNoGood(noGood);
  }

  /**
   * Adds an overfull clique's count as a cut, if the region has the whole clique. The cut excludes
   * no timetable, and tightens the linear relaxation.
   */
  require({ members, least }: Overfull): void {
    if (!members.every(member => this.candidates.has(member))) return;
    const row = this.addRow('<=', members.length - least);
    for (const { option, entries } of members.flatMap(member => this.candidates.get(member)!))
      if (option.cost === 0) entries.push([row, 1]);
  }

  /**
   * Returns the least count, or only a lower bound if `rounds` solves find no legal solution.
   * Returns undefined if the region has no timetable.
   */
  *leastCount(rounds: number): Task<Fewest | undefined> {
    for (let round = 1; ; round++) {
      const chosen = this.solve(({ option }) => option.cost);
      yield FEASIBILITY.effortPerSolve;
      if (!chosen) return undefined;
      const least = sum([...chosen.values()].map(option => option.cost));
      const learnt = this.part.constraints.flatMap(
        constraint => this.noGoodFrom(constraint, chosen) ?? [],
      );
      if (learnt.length === 0) return { least, legal: chosen };
      if (learnt.some(({ size }) => size === 0)) return undefined;
      this.noGoods.push(...learnt);
      for (const noGood of learnt) this.addNoGood(noGood);
      if (round === rounds) return { least };
    }
  }

  /**
   * Returns the disciplines that add to the count in some solution whose count is `least`. The
   * region alone needs that count, so no discipline outside it can add any.
   */
  whoMayCount(least: number): number[] {
    const seen = new Set<number>();
    const isNew = ({ discipline, option }: Candidate): boolean =>
      option.cost > 0 && !seen.has(discipline);
    for (let known = -1; seen.size > known;) {
      known = seen.size;
      const found = this.solve(candidate => (isNew(candidate) ? -1 : 0), least)!;
      for (const [discipline, option] of found) if (option.cost > 0) seen.add(discipline);
    }
    return [...seen];
  }

  private addRow(sense: Row['sense'], value: number): number {
    return this.rows.push({ sense, value }) - 1;
  }

  private addClique(members: number[]): void {
    const rowAt = new Map<Time, number>();
    for (const { option, entries } of members.flatMap(member => this.candidates.get(member)!)) {
      for (const time of this.part.geometry.patterns[option.pattern]) {
        const row = getOrCreate(rowAt, time, () => this.addRow('<=', 1));
        entries.push([row, 1]);
      }
    }
  }

  private addNoGood(noGood: NoGood): void {
    const row = this.addRow('<=', noGood.size - 1);
    for (const [discipline, pattern] of noGood) {
      const candidate = this.candidates
        .get(discipline)
        ?.find(({ option }) => option.pattern === pattern);
      candidate?.entries.push([row, 1]);
    }
  }

  /**
   * Returns a no-good if the chosen patterns are sure to break the constraint. It omits each member
   * whose pattern makes no difference to that.
   */
  private noGoodFrom(constraint: Constraint, chosen: Chosen): NoGood | undefined {
    const inside = constraint.members.filter(member => chosen.has(member));
    const noGood: NoGood = new Map(inside.map(member => [member, chosen.get(member)!.pattern]));
    const patternsOf = (member: number): number[] =>
      noGood.has(member)
        ? [noGood.get(member)!]
        : this.part.options[member].map(({ pattern }) => pattern);
    const isBroken = (): boolean => constraint.leastWithin(constraint.members.map(patternsOf)) > 0;
    if (!isBroken()) return undefined;
    for (const [member, pattern] of [...noGood]) {
      noGood.delete(member);
      if (!isBroken()) noGood.set(member, pattern);
    }
    return noGood;
  }

  private solve(costOf: (candidate: Candidate) => number, mostCount?: number): Chosen | undefined {
    const candidates = [...this.candidates.values()].flat();
    const countRows: Row[] = mostCount === undefined ? [] : [{ sense: '<=', value: mostCount }];
    const entriesOf = ({ option, entries }: Candidate): Variable['entries'] =>
      countRows.length > 0 && option.cost > 0
        ? [...entries, [this.rows.length, option.cost]]
        : entries;
    const taken = this.glpk.solveBinary({
      constraints: [...this.rows, ...countRows],
      variables: candidates.map(candidate => ({
        cost: costOf(candidate),
        entries: entriesOf(candidate),
      })),
    });
    return taken && new Map(taken.map(at => [candidates[at].discipline, candidates[at].option]));
  }
}

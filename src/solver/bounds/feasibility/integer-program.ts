// The rules alone, for some disciplines, as an integer program: one pattern each, each time used once by a clique of rivals, and the budgets.
// A constraint has no rows at first. Each solution that breaks it gives one that rules out that solution, and no legal one.
import { getOrCreate, range, sum } from '../../../model/common/collections.js';
import type { Time } from '../../../model/time/week.js';
import { cliqueCover } from '../../base/cliques.js';
import type { Glpk, Row, Variable } from '../../base/glpk.js';
import type { Task } from '../../base/task.js';
import type { Constraint } from '../../problem/constraint.js';
import type { Option, Part } from '../../problem/part.js';
import type { Fewest } from './fewest.js';
import type { Overfull } from './overfull.js';

/** Patterns, by discipline, that no legal timetable has all of. */
export type NoGood = Map<number, number>;

type Chosen = Map<number, Option>;

interface Column {
  discipline: number;
  option: Option;
  entries: Variable['entries'];
}

const EFFORT_TO_SOLVE = 10_000;

export class IntegerProgram {
  private readonly rows: Row[] = [];
  private readonly columns = new Map<number, Column[]>();

  /** It adds to `noGoods` those that it learns. */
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
      const columns = part.options[discipline].map((option): Column => {
        const uses = option.uses.map(({ budget, amount }): [number, number] => [
          budgetRows[budget],
          amount,
        ]);
        return { discipline, option, entries: [[ownRows[at], 1], ...uses] };
      });
      this.columns.set(discipline, columns);
    }

    const rivalsInside = region.map(
      discipline => new Set(range(region.length).filter(at => rivals[discipline].has(region[at]))),
    );
    for (const clique of cliqueCover(rivalsInside)) this.addClique(clique.map(at => region[at]));
    for (const noGood of noGoods) this.addNoGood(noGood);
  }

  /** What counting has shown, if the region has all of that clique. It rules out no timetable, and much of the relaxation. */
  require({ members, least }: Overfull): void {
    if (!members.every(member => this.columns.has(member))) return;
    const row = this.addRow('<=', members.length - least);
    for (const { option, entries } of members.flatMap(member => this.columns.get(member)!))
      if (option.cost === 0) entries.push([row, 1]);
  }

  /** Undefined if the region has no timetable. After so many rounds it gives only a bound. */
  *leastCount(rounds: number): Task<Fewest | undefined> {
    for (let round = 1; ; round++) {
      const chosen = this.solve(({ option }) => option.cost);
      yield EFFORT_TO_SOLVE;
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

  /** The region needs the whole count by itself, so nobody outside it can add any. */
  whoMayCount(least: number): number[] {
    const seen = new Set<number>();
    const isNew = ({ discipline, option }: Column): boolean =>
      option.cost > 0 && !seen.has(discipline);
    for (let known = -1; seen.size > known;) {
      known = seen.size;
      const found = this.solve(column => (isNew(column) ? -1 : 0), least)!;
      for (const [discipline, option] of found) if (option.cost > 0) seen.add(discipline);
    }
    return [...seen];
  }

  private addRow(sense: Row['sense'], value: number): number {
    return this.rows.push({ sense, value }) - 1;
  }

  private addClique(members: number[]): void {
    const rowAt = new Map<Time, number>();
    for (const { option, entries } of members.flatMap(member => this.columns.get(member)!)) {
      for (const time of this.part.geometry.patterns[option.pattern]) {
        const row = getOrCreate(rowAt, time, () => this.addRow('<=', 1));
        entries.push([row, 1]);
      }
    }
  }

  private addNoGood(noGood: NoGood): void {
    const row = this.addRow('<=', noGood.size - 1);
    for (const [discipline, pattern] of noGood) {
      const column = this.columns.get(discipline)?.find(({ option }) => option.pattern === pattern);
      column?.entries.push([row, 1]);
    }
  }

  /** Undefined unless the constraint is surely broken. A member is left out if it would be broken wherever that one went. */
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

  private solve(costOf: (column: Column) => number, mostCount?: number): Chosen | undefined {
    const columns = [...this.columns.values()].flat();
    const countRows: Row[] = mostCount === undefined ? [] : [{ sense: '<=', value: mostCount }];
    const entriesOf = ({ option, entries }: Column): Variable['entries'] =>
      countRows.length > 0 && option.cost > 0
        ? [...entries, [this.rows.length, option.cost]]
        : entries;
    const taken = this.glpk.solveBinary({
      constraints: [...this.rows, ...countRows],
      variables: columns.map(column => ({ cost: costOf(column), entries: entriesOf(column) })),
    });
    return taken && new Map(taken.map(at => [columns[at].discipline, columns[at].option]));
  }
}

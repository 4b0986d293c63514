// Before any cost: is there a timetable, how few disciplines can overflow, and which?
import { getOrCreate, range, unique } from '../model/collections.js';
import { anneal, type Attempt } from './annealing.js';
import { cliqueCover } from './cliques.js';
import type { Constraint, Glpk, Variable } from './glpk.js';
import { conflictSets, optionAt, type Assignment, type Option, type Part } from './part.js';
import { pick, type Random } from './random.js';
import type { Task } from './task.js';

export interface Feasibility {
  /** Legal, with the fewest disciplines in overflow. */
  witness: Assignment;
  overflows: number;
  /** Holds every discipline that overflows in some timetable with that few. */
  mayOverflow: number[];
}

/**
 * Annealing looks for a witness, and GLPK proves that it cannot be bettered. It tries the disciplines near the trouble first:
 * leaving the others out only makes the problem easier, so what is impossible there is impossible in the whole.
 */
export function* settleFeasibility(costless: Part, glpk: Glpk, random: Random, stepsEach: number): Task<Feasibility | undefined> {
  const part = { ...costless, options: costless.options.map(options => options.map(option => ({ ...option, cost: Number(option.isOverflow) }))) };
  const rivals = conflictSets(part);
  const attemptFrom = (start: Assignment, steps: number): Task<Attempt> => anneal(part, start, random, { steps: steps * start.length, hot: 0.5, cold: 0.1, penalty: 2 });
  let best = yield* attemptFrom(part.options.map(options => pick(random, options).week), stepsEach / 4);
  let region = troubled(part, best.assignment, rivals);

  for (let steps = stepsEach; best.breaches > 0 || best.cost > 0; steps *= 2) {
    region = unique([...region, ...region.flatMap(discipline => [...rivals[discipline]])]);
    const packing = new Packing(part, region, rivals, glpk);
    const fewest = packing.solve(option => option.cost);
    yield 10_000;
    if (!fewest) return undefined;
    const overflows = [...fewest.values()].filter(option => option.isOverflow).length;
    const isWhole = region.length === part.ids.length;
    if (isWhole || (best.breaches === 0 && best.cost === overflows)) {
      const witness = isWhole ? range(region.length).map(discipline => fewest.get(discipline)!.week) : best.assignment;
      return { witness, overflows, mayOverflow: overflows > 0 ? packing.whoMayOverflow(overflows) : [] };
    }
    best = yield* attemptFrom(best.assignment, steps);
  }
  return { witness: best.assignment, overflows: 0, mayOverflow: [] };
}

function troubled(part: Part, assignment: Assignment, rivals: Set<number>[]): number[] {
  return range(assignment.length).filter(discipline => optionAt(part, discipline, assignment[discipline])!.isOverflow
    || [...rivals[discipline]].some(rival => part.geometry.clash(assignment[discipline], assignment[rival])));
}

/** The rules alone, for some disciplines, as an integer program: one week each, and each time used once by a clique of rivals. */
class Packing {
  private readonly constraints: Constraint[];
  private readonly choices: { discipline: number; option: Option; entries: Variable['entries'] }[];

  constructor(part: Part, region: number[], rivals: Set<number>[], private readonly glpk: Glpk) {
    this.constraints = region.map(() => ({ sense: '=', value: 1 }));
    const choices = region.map((discipline, row) => part.options[discipline].map(option => ({ discipline, option, entries: [[row, 1]] as Variable['entries'] })));
    const inside = region.map(discipline => new Set(region.flatMap((other, index) => rivals[discipline].has(other) ? [index] : [])));
    for (const clique of cliqueCover(inside)) {
      const rowAt = new Map<number, number>();
      for (const { option, entries } of clique.flatMap(member => choices[member])) {
        for (const time of part.geometry.weeks[option.week]) entries.push([getOrCreate(rowAt, time, () => this.constraints.push({ sense: '<=', value: 1 }) - 1), 1]);
      }
    }
    this.choices = choices.flat();
  }

  solve(costOf: (option: Option, discipline: number) => number, mostOverflows?: number): Map<number, Option> | undefined {
    const budgetRow = this.constraints.length;
    const chosen = this.glpk.solveBinary({
      constraints: mostOverflows === undefined ? this.constraints : [...this.constraints, { sense: '<=', value: mostOverflows }],
      variables: this.choices.map(({ discipline, option, entries }) => ({
        cost: costOf(option, discipline),
        entries: mostOverflows !== undefined && option.isOverflow ? [...entries, [budgetRow, 1]] : entries,
      })),
    });
    return chosen && new Map(chosen.map(index => [this.choices[index].discipline, this.choices[index].option]));
  }

  /** The region needs all `overflows` by itself, so nobody outside it can overflow. */
  whoMayOverflow(overflows: number): number[] {
    const seen = new Set<number>();
    for (let known = -1; seen.size > known;) {
      known = seen.size;
      const found = this.solve((option, discipline) => option.isOverflow && !seen.has(discipline) ? -1 : 0, overflows)!;
      for (const [discipline, option] of found) if (option.isOverflow) seen.add(discipline);
    }
    return [...seen].sort((a, b) => a - b);
  }
}

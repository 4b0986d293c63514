// Before any cost: is there a timetable, how low can a count such as overflow go, and who may add to it?
import { getOrCreate, maxBy, memoize, range, sum, unique } from '../../model/common/collections.js';
import { anneal, type Attempt } from '../finding/annealing.js';
import { cliqueCover } from '../base/cliques.js';
import type { Constraint, Glpk, Variable } from '../base/glpk.js';
import {
  budgetsUsed,
  conflictSets,
  optionAt,
  type Assignment,
  type Option,
  type Part,
} from '../problem/part.js';
import { pick } from '../../model/common/random.js';
import type { Task } from '../base/task.js';
import type { Tools } from '../base/tools.js';

/** GLPK cannot be paused, and may never come back from a larger program. Annealing then goes first, with runs up to this many times the first. */
const [MOST_VARIABLES, LONGEST_ANNEALING] = [20_000, 32];

export interface Feasibility {
  /** Legal, with the least count. */
  witness: Assignment;
  least: number;
  /** Holds every discipline that adds to the count in some timetable with the least. */
  mayCount: number[];
}

/**
 * The part's options hold the count as their cost. Annealing looks for a witness, and GLPK proves that it cannot be bettered.
 * It tries the disciplines near the trouble first: leaving the others out only makes the problem easier, so what is impossible there
 * is impossible in the whole.
 */
export function* settleFeasibility(
  part: Part,
  { glpk, random, limits }: Tools,
  earlier?: Assignment,
): Task<Feasibility | undefined> {
  const rivals = conflictSets(part);
  const budgetsOf = memoize((discipline: number) => {
    const budgets = new Set<number>();
    for (const { uses } of part.options[discipline])
      for (const { budget } of uses) budgets.add(budget);
    return budgets;
  });
  const attemptFrom = (start: Assignment, steps: number): Task<Attempt> =>
    anneal(part, start, random, { steps: steps * start.length, hot: 0.4, cold: 0.1, penalty: 2 });
  // The least disliked weeks are those of the saved timetable, which is often legal as it is.
  const cheapest = part.options.map((options, discipline) => {
    const kept = options.find(({ week }) => week === earlier?.[discipline]);
    if (kept) return kept.week;
    const free = options.some(({ cost }) => cost === 0)
      ? options.filter(({ cost }) => cost === 0)
      : options;
    const { dislike: least } = maxBy(free, ({ dislike }) => -dislike);
    return pick(
      random,
      free.filter(({ dislike }) => dislike === least),
    ).week;
  });
  let best: Attempt = yield* attemptFrom(cheapest, limits.annealing / 4);
  let region = troubled(part, best.assignment, rivals);

  for (let steps = limits.annealing; best.breaches > 0 || best.cost > 0; steps *= 2) {
    const budgets = unique(region.flatMap(discipline => [...budgetsOf(discipline)]));
    const sharing = range(part.ids.length).filter(discipline =>
      budgets.some(budget => budgetsOf(discipline).has(budget)),
    );
    const wider = unique([
      ...region,
      ...region.flatMap(discipline => [...rivals[discipline]]),
      ...sharing,
    ]);
    const next = wider.length > region.length ? wider : range(part.ids.length);
    const isTooLarge =
      sum(next.map(discipline => part.options[discipline].length)) > MOST_VARIABLES;
    if (isTooLarge && steps < LONGEST_ANNEALING * limits.annealing) {
      best = yield* attemptFrom(best.assignment, steps);
      region = troubled(part, best.assignment, rivals);
      continue;
    }
    region = next;
    const packing = new Packing(part, region, rivals, glpk);
    const fewest = packing.solve(option => option.cost);
    yield 10_000;
    if (!fewest) return undefined;
    const least = sum([...fewest.values()].map(option => option.cost));
    const isWhole = region.length === part.ids.length;
    if (isWhole || (best.breaches === 0 && best.cost === least)) {
      const witness = isWhole
        ? range(region.length).map(discipline => fewest.get(discipline)!.week)
        : best.assignment;
      return { witness, least, mayCount: least > 0 ? packing.whoMayCount(least) : [] };
    }
    best = yield* attemptFrom(best.assignment, steps);
  }
  return { witness: best.assignment, least: 0, mayCount: [] };
}

function troubled(part: Part, assignment: Assignment, rivals: Set<number>[]): number[] {
  const chosen = assignment.map((week, discipline) => optionAt(part, discipline, week)!);
  const used = budgetsUsed(part, chosen);
  return range(assignment.length).filter(
    discipline =>
      chosen[discipline].cost > 0 ||
      chosen[discipline].uses.some(({ budget }) => used[budget] > part.budgets[budget].limit) ||
      [...rivals[discipline]].some(rival =>
        part.geometry.clash(assignment[discipline], assignment[rival]),
      ),
  );
}

/** The rules alone, for some disciplines, as an integer program: one week each, each time used once by a clique of rivals, and the budgets. */
class Packing {
  private readonly constraints: Constraint[];
  private readonly choices: { discipline: number; option: Option; entries: Variable['entries'] }[];

  constructor(
    part: Part,
    region: number[],
    rivals: Set<number>[],
    private readonly glpk: Glpk,
  ) {
    this.constraints = [
      ...region.map((): Constraint => ({ sense: '=', value: 1 })),
      ...part.budgets.map(({ limit }): Constraint => ({ sense: '<=', value: limit })),
    ];
    const choices = region.map((discipline, row) =>
      part.options[discipline].map(option => ({
        discipline,
        option,
        entries: [
          [row, 1],
          ...option.uses.map(({ budget, amount }) => [region.length + budget, amount]),
        ] as Variable['entries'],
      })),
    );
    const inside = region.map(
      discipline =>
        new Set(region.flatMap((other, index) => (rivals[discipline].has(other) ? [index] : []))),
    );
    for (const clique of cliqueCover(inside)) {
      const rowAt = new Map<number, number>();
      for (const { option, entries } of clique.flatMap(member => choices[member])) {
        for (const time of part.geometry.weeks[option.week])
          entries.push([
            getOrCreate(rowAt, time, () => this.constraints.push({ sense: '<=', value: 1 }) - 1),
            1,
          ]);
      }
    }
    this.choices = choices.flat();
  }

  solve(
    costOf: (option: Option, discipline: number) => number,
    mostCount?: number,
  ): Map<number, Option> | undefined {
    const countRow = this.constraints.length;
    const chosen = this.glpk.solveBinary({
      constraints:
        mostCount === undefined
          ? this.constraints
          : [...this.constraints, { sense: '<=', value: mostCount }],
      variables: this.choices.map(({ discipline, option, entries }) => ({
        cost: costOf(option, discipline),
        entries:
          mostCount !== undefined && option.cost > 0
            ? [...entries, [countRow, option.cost]]
            : entries,
      })),
    });
    return (
      chosen &&
      new Map(chosen.map(index => [this.choices[index].discipline, this.choices[index].option]))
    );
  }

  /** The region needs the whole count by itself, so nobody outside it can add any. */
  whoMayCount(least: number): number[] {
    const seen = new Set<number>();
    for (let known = -1; seen.size > known;) {
      known = seen.size;
      const found = this.solve(
        (option, discipline) => (option.cost > 0 && !seen.has(discipline) ? -1 : 0),
        least,
      )!;
      for (const [discipline, option] of found) if (option.cost > 0) seen.add(discipline);
    }
    return [...seen];
  }
}

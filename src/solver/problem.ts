import { getOrCreate, sum } from '../model/collections.js';
import type { Costs } from '../model/costs.js';
import { optionsOf } from '../model/legal-weeks.js';
import { classesOf, conflictsOf } from '../model/relations.js';
import { roomLimitsOf } from '../model/rooms.js';
import {
  avoidedLessons,
  type Discipline,
  type Semester,
  type Timetable,
} from '../model/semester.js';
import { blocksOf, sameTimes, type Times } from '../model/week.js';

/**
 * All that the solver knows, as plain data that can be sent to a worker. Disciplines, weeks and courses are indexes,
 * and disciplines that meet together are one.
 */
export interface Problem {
  /** A partition of the times: the slots, and each other time on its own. */
  blocks: Times[];
  /** The distinct legal weeks of all disciplines. */
  weeks: Times[];
  choices: Choice[][];
  /** For each discipline of the semester, the one that stands for it here. */
  classOf: number[];
  /** Pairs that must not clash. */
  conflicts: [number, number][];
  pairs: Pair[];
  /** What disciplines that meet together cost each other. */
  constant: number;
  /** At no time may those that meet need more than `limit`. */
  capacities: { needs: [discipline: number, amount: number][]; limit: number }[];
  /** Moves are kept to this many, or to the fewest possible if that is more. */
  allowedMoves: number;
}

export interface Choice {
  week: number;
  overflow: number;
  moves: number;
  /** Decides between timetables of equal cost: lower is better. */
  dislike: number;
}

export interface Pair {
  a: number;
  b: number;
  /** Positive, and the sum of the shares. */
  cost: number;
  shares: [course: number, cost: number][];
}

export interface Earlier {
  /** To move as little as possible from. */
  near?: Timetable;
  allowedMoves?: number;
  /** To keep where nothing is lost by it. */
  saved?: Timetable;
}

export function problemOf(
  semester: Semester,
  costs: Costs,
  { near, allowedMoves = 0, saved }: Earlier = {},
): Problem {
  const weeks: Times[] = [];
  const indexes = new Map<string, number>();
  const indexOf = (times: Times): number =>
    getOrCreate(indexes, times.join(), () => weeks.push(times) - 1);
  const classes = classesOf(semester);
  const classOf: number[] = [];
  classes.forEach((members, index) =>
    members.forEach(member => {
      classOf[member.index] = index;
    }),
  );

  const choicesOf = (discipline: Discipline): Map<number, Choice> => {
    const { home, overflow } = optionsOf(semester.week, discipline);
    const leaves = (earlier: Timetable | undefined, times: Times): number =>
      Number(
        Boolean(earlier?.[discipline.index].length) &&
          !sameTimes(earlier![discipline.index], times),
      );
    return new Map(
      [...home, ...overflow].map((times, at) => [
        indexOf(times),
        {
          week: indexOf(times),
          overflow: Number(at >= home.length),
          moves: leaves(near, times),
          // One avoided lesson outweighs every change to the saved timetable.
          dislike:
            avoidedLessons(discipline, times) * (saved ? classOf.length + 1 : 1) +
            leaves(saved, times),
        },
      ]),
    );
  };
  const conflicts = conflictsOf(semester).map(({ a, b }): [number, number] => [
    classOf[a.index],
    classOf[b.index],
  ]);
  const choices = classes.map((members, index) => {
    const each = members.map(choicesOf);
    const common =
      members.length > 1 && conflicts.some(([a, b]) => a === index && b === index)
        ? []
        : [...each[0].keys()].filter(week => each.every(own => own.has(week)));
    const total = (week: number, measure: keyof Choice): number =>
      sum(each.map(own => own.get(week)![measure]));
    return common.map(week => ({
      week,
      overflow: total(week, 'overflow'),
      moves: total(week, 'moves'),
      dislike: total(week, 'dislike'),
    }));
  });
  const pairs = pairsOfClasses(semester, costs, classOf);

  return {
    blocks: blocksOf(semester.week),
    weeks,
    choices,
    classOf,
    conflicts: [
      ...new Map(
        conflicts
          .filter(([a, b]) => a !== b)
          .map(pair => [pair.toSorted((a, b) => a - b).join(), pair]),
      ).values(),
    ],
    pairs: pairs.filter(({ a, b }) => a !== b),
    constant: sum(pairs.filter(({ a, b }) => a === b).map(pair => pair.cost)),
    capacities: roomLimitsOf(semester)!.map(({ rooms, disciplines }) => ({
      limit: rooms.length,
      needs: tally(disciplines.map(({ index }) => [classOf[index], 1])),
    })),
    allowedMoves,
  };
}

function pairsOfClasses(semester: Semester, costs: Costs, classOf: number[]): Pair[] {
  const pairs = new Map<string, Pair>();
  for (const { a: first, b: second, cost, shares } of costs.pairs) {
    const [a, b] = [classOf[first.index], classOf[second.index]].sort((x, y) => x - y);
    const pair = getOrCreate(pairs, `${a} ${b}`, (): Pair => ({ a, b, cost: 0, shares: [] }));
    pair.cost += cost;
    pair.shares = tally([
      ...pair.shares,
      ...[...shares].map(([course, share]): [number, number] => [
        semester.courses.indexOf(course),
        share,
      ]),
    ]);
  }
  return [...pairs.values()];
}

function tally(amounts: [number, number][]): [number, number][] {
  const totals = new Map<number, number>();
  for (const [key, amount] of amounts) totals.set(key, (totals.get(key) ?? 0) + amount);
  return [...totals];
}

export function timetableOf({ classOf, weeks }: Problem, assignment: number[]): Timetable {
  return classOf.map(discipline => weeks[assignment[discipline]]);
}

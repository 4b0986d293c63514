import { conflictsOf } from '../../model/checking/conflicts.js';
import { optionsOf, type Options } from '../../model/checking/options.js';
import { ownViolations } from '../../model/checking/violations.js';
import { getOrCreate, memoize, range, sum, unique } from '../../model/common/collections.js';
import type { Costs, PairCost } from '../../model/costs/costs.js';
import {
  bookingsAt,
  roomDemandOf,
  type RoomDemand,
  type RoomNeed,
} from '../../model/rooms/needs.js';
import { classesOf } from '../../model/rules/together.js';
import {
  avoidedLessons,
  homeShift,
  type Discipline,
  type Semester,
  type Timetable,
} from '../../model/semester.js';
import { timesAtRisk, type Taught } from '../../model/time/teaching-weeks.js';
import { blocksOf, isInShift, sameTimes, type Times, type Week } from '../../model/time/week.js';
import { roomTermsOf, type Capacity } from '../rules/rooms.js';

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
  capacities: Capacity[];
  /** Only where keeping the capacities and conflicts does not make sure of rooms. */
  roomDemand?: RoomDemand;
  /** Moves are kept to this many, or to the fewest possible if that is more. */
  allowedMoves: number;
  /** Some legal weeks are left out, so no bound on this problem is a bound on the semester. */
  isSample?: boolean;
}

/** The legal weeks, of all disciplines, that a search can hold. */
const MOST_CHOICES = 500_000;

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

  const demand = roomDemandOf(semester);
  const needOf = new Map(demand.needs.map(({ members }, need) => [members[0], need]));
  const hasRoomsAt = ({ index }: Discipline, times: Times): boolean => {
    const need = needOf.get(index);
    if (
      need === undefined ||
      demand.needs[need].rooms.some(room => demand.closed[room].length === 0)
    )
      return true;
    return bookingsAt(demand, need, times).every(({ rooms }) => rooms.length > 0);
  };
  const rooms = roomTermsOf(
    demand,
    classOf,
    memoize(index => {
      const { home, overflow } = optionsOf(semester.week, semester.disciplines[index]);
      return Math.max(1, new Set([...home, ...overflow].flat()).size);
    }),
  );

  // One avoided lesson outweighs every change to the saved timetable, and one move outweighs all of both.
  const dislikeOfAvoided = saved ? classOf.length + 1 : 1;
  const dislikeOfMoving = (sum(semester.disciplines.map(mostAvoided)) + 1) * dislikeOfAvoided;
  const choicesOf = (discipline: Discipline): Map<number, Choice> => {
    const { home, overflow } = withEarlier(semester.week, discipline, [near, saved]);
    const leaves = (earlier: Timetable | undefined, times: Times): number =>
      Number(
        Boolean(earlier?.[discipline.index].length) &&
          !sameTimes(earlier![discipline.index], times),
      );
    const choices = new Map<number, Choice>();
    for (const [at, times] of [...home, ...overflow].entries()) {
      if (!hasRoomsAt(discipline, times)) continue;
      const week = indexOf(times);
      const moves = leaves(near, times);
      const dislike =
        moves * dislikeOfMoving +
        avoidedLessons(discipline, times) * dislikeOfAvoided +
        leaves(saved, times);
      choices.set(week, { week, overflow: Number(at >= home.length), moves, dislike });
    }
    return choices;
  };
  // One whose times change during the term may meet another at only some of them. Those times stand in for it, as a fixed discipline.
  const standIns: Choice[][] = [];
  const standInAt = memoize(
    (week: number) =>
      classes.length + standIns.push([{ week, overflow: 0, moves: 0, dislike: 0 }]) - 1,
  );
  const endsOf = ({ a, b }: { a: Party; b: Party }): Ends | undefined => {
    if (a.lessons === 0 || b.lessons === 0) return undefined;
    const times = timesAtRisk(a, b);
    if (!times) return [classOf[a.index], classOf[b.index]];
    const other = a.weeksByTime ? b : a;
    return times.length > 0 ? [classOf[other.index], standInAt(indexOf(times))] : undefined;
  };
  const partyOf = (need: RoomNeed): Party => ({ ...need, index: need.members[0] });
  const roomRivals = rooms.rivals.map(([a, b]) => ({ a: partyOf(a), b: partyOf(b) }));
  const conflicts = [...conflictsOf(semester), ...roomRivals]
    .map(endsOf)
    .filter(ends => ends !== undefined);
  const options = semester.disciplines.map(discipline => optionsOf(semester.week, discipline));
  const counts = options.map(({ home, overflow }) => home.length + overflow.length);
  const most = mostEach(counts, MOST_CHOICES);
  const isSample = most < Infinity || options.some(({ isComplete }) => !isComplete);
  const choices = classes.map((members, index) => {
    const each = members.map(choicesOf);
    const common =
      members.length > 1 && conflicts.some(([a, b]) => a === index && b === index)
        ? []
        : [...each[0].keys()].filter(week => each.every(own => own.has(week)));
    const total = (week: number, measure: keyof Choice): number =>
      sum(each.map(own => own.get(week)![measure]));
    const earlier = [near, saved].map(some => indexes.get(some?.[members[0].index].join() ?? ''));
    return unique([...thinned(common, most), ...common.filter(week => earlier.includes(week))]).map(
      week => ({
        week,
        overflow: total(week, 'overflow'),
        moves: total(week, 'moves'),
        dislike: total(week, 'dislike'),
      }),
    );
  });
  const pairs = pairsOfClasses(semester, costs, endsOf);

  return {
    blocks: blocksOf(semester.week),
    weeks,
    choices: [...choices, ...standIns],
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
    capacities: rooms.capacities,
    roomDemand: rooms.isExact ? undefined : demand,
    allowedMoves,
    isSample: isSample || undefined,
  };
}

function mostAvoided({ lessons, lengths, teachers }: Discipline): number {
  const periods = lengths ? sum(lengths) : lessons;
  return sum(teachers.map(({ avoids }) => Math.min(periods, avoids.length)));
}

/** A sample may lack the week that a discipline is in now, though that is legal. */
function withEarlier(
  week: Week,
  discipline: Discipline,
  earlier: (Timetable | undefined)[],
): Options {
  const options = optionsOf(week, discipline);
  if (options.isComplete) return options;
  const legal = earlier
    .flatMap(timetable => (timetable ? [timetable[discipline.index]] : []))
    .filter(times => ownViolations(week, discipline, times).length === 0);
  const isHome = (times: Times): boolean => isInShift(week, homeShift(discipline), times);
  return {
    ...options,
    home: [...options.home, ...legal.filter(isHome)],
    overflow: [...options.overflow, ...legal.filter(times => !isHome(times))],
  };
}

/** The cap on each count that keeps their sum within `total`; infinite if none is needed. */
function mostEach(counts: number[], total: number): number {
  let left = total;
  for (const [at, count] of counts.toSorted((a, b) => a - b).entries()) {
    const share = Math.floor(left / (counts.length - at));
    if (count > share) return share;
    left -= count;
  }
  return Infinity;
}

function thinned<T>(values: T[], most: number): T[] {
  if (values.length <= most) return values;
  return range(most).map(step => values[Math.floor((step * values.length) / most)]);
}

type Party = Taught & { index: number; lessons: number };
type Ends = [number, number];

function pairsOfClasses(
  semester: Semester,
  costs: Costs,
  endsOf: (pair: PairCost) => Ends | undefined,
): Pair[] {
  const pairs = new Map<string, Pair>();
  for (const pairCost of costs.pairs) {
    const { cost, shares } = pairCost;
    const ends = endsOf(pairCost);
    if (!ends) continue;
    const [a, b] = ends.sort((x, y) => x - y);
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

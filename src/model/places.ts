// Where one discipline could go while the others stay, and what that would cost.
import { getOrCreate, sum } from './collections.js';
import type { PairCost } from './costs.js';
import { optionsOf } from './legal-weeks.js';
import { classmatesOf, conflictsOf, type Conflict } from './relations.js';
import { roomLimitsOf, roomShortage, suits, type RoomLimit, type RoomPlan } from './rooms.js';
import type { Discipline, Room, Semester, Timetable } from './semester.js';
import { clash, type Times } from './week.js';

export interface Place {
  times: Times;
  isOverflow: boolean;
  /** The rivals that are there now. */
  conflicts: Conflict[];
  lacksRooms: boolean;
  cost: number;
}

export function otherOf({ a, b }: { a: Discipline; b: Discipline }, one: Discipline): Discipline {
  return a === one ? b : a;
}

export function isFree({ conflicts, lacksRooms }: Place): boolean {
  return conflicts.length === 0 && !lacksRooms;
}

export class Places {
  private readonly conflicts: Map<Discipline, Conflict[]>;
  private readonly pairs: Map<Discipline, PairCost[]>;
  private readonly classmates: Discipline[][];
  private readonly roomLimits: RoomLimit[];

  constructor(
    private readonly semester: Semester,
    pairs: PairCost[],
  ) {
    this.conflicts = byDiscipline(conflictsOf(semester));
    this.pairs = byDiscipline(pairs);
    this.classmates = classmatesOf(semester);
    this.roomLimits = roomLimitsOf(semester) ?? [];
  }

  /** A discipline and those that must move with it. */
  classOf(discipline: Discipline): Discipline[] {
    return [discipline, ...this.classmates[discipline.index]];
  }

  /** The pairs that a discipline would pay for at these times. */
  clashesAt(discipline: Discipline, times: Times, timetable: Timetable): PairCost[] {
    return (this.pairs.get(discipline) ?? []).filter(pair =>
      clash(times, timetable[otherOf(pair, discipline).index]),
    );
  }

  /** The weeks that its own rules allow, those in its own shift and the cheapest first. */
  of(discipline: Discipline, timetable: Timetable): Place[] {
    const [{ home, overflow }, ...others] = this.classOf(discipline).map(member =>
      optionsOf(this.semester.week, member),
    );
    const allowed = others.map(own => new Set([...own.home, ...own.overflow].map(String)));
    return [...home, ...overflow]
      .flatMap((times, index) =>
        allowed.every(weeks => weeks.has(String(times)))
          ? [{ ...this.at(discipline, times, timetable), isOverflow: index >= home.length }]
          : [],
      )
      .sort((a, b) => Number(a.isOverflow) - Number(b.isOverflow) || a.cost - b.cost);
  }

  /** The best place that breaks no rule, leaving its shift only if that is full. */
  bestOf(discipline: Discipline, timetable: Timetable): Place[] {
    const free = this.of(discipline, timetable).filter(isFree);
    return free.filter(place => place.isOverflow === free[0].isOverflow);
  }

  moved(discipline: Discipline, times: Times, timetable: Timetable): Timetable {
    return this.classOf(discipline).reduce(
      (changed, { index }) => changed.with(index, times),
      timetable,
    );
  }

  at(discipline: Discipline, times: Times, timetable: Timetable): Place {
    const members = this.classOf(discipline);
    const after = this.moved(discipline, times, timetable);
    const limits = this.roomLimits.filter(({ disciplines }) =>
      members.some(member => disciplines.includes(member)),
    );
    return {
      times,
      isOverflow: false,
      conflicts: members.flatMap(member =>
        (this.conflicts.get(member) ?? []).filter(conflict =>
          clash(times, after[otherOf(conflict, member).index]),
        ),
      ),
      lacksRooms:
        limits.length > 0 &&
        roomShortage(
          limits,
          after.map(own => own.filter(time => times.includes(time))),
        ) !== undefined,
      cost: sum(
        members.flatMap(member => this.clashesAt(member, times, after)).map(pair => pair.cost),
      ),
    };
  }
}

function byDiscipline<T extends { a: Discipline; b: Discipline }>(
  pairs: T[],
): Map<Discipline, T[]> {
  const lists = new Map<Discipline, T[]>();
  for (const pair of pairs)
    for (const end of [pair.a, pair.b]) getOrCreate(lists, end, (): T[] => []).push(pair);
  return lists;
}

/** One room for a discipline's new week that is in nobody's way, its old one first; undefined if there is none. */
export function freeRoom(
  { rooms, disciplines }: Semester,
  discipline: Discipline,
  timetable: Timetable,
  plan: RoomPlan,
): Room | undefined {
  const holder = discipline.host ?? discipline;
  const taken = disciplines
    .filter(other => (other.host ?? other) !== holder)
    .flatMap(({ index }) =>
      (plan[index] ?? []).filter((_, lesson) =>
        timetable[holder.index].includes(timetable[index][lesson]),
      ),
    );
  return [
    ...(plan[holder.index] ?? []),
    ...rooms.toSorted((a, b) => Number(a.kind !== holder.kind) - Number(b.kind !== holder.kind)),
  ].find(room => suits(room, holder) && !taken.includes(room));
}

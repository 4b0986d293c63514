// Where one discipline could go while the others stay, and what that would cost.
import { getOrCreate, indexBy, sum } from '../common/collections.js';
import type { PairCost } from '../costs/costs.js';

import { optionsOf } from './options.js';
import { classmatesOf, conflictsOf, type Conflict } from './conflicts.js';

import { roomDemandOf } from '../rooms/needs.js';
import { Vacancies } from '../rooms/vacancies.js';
import type { Discipline, Semester, Timetable } from '../semester.js';
import { meet } from '../time/teaching-weeks.js';
import type { Times } from '../time/week.js';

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

function meetsTheOther(
  one: Discipline,
  times: Times,
  pair: { a: Discipline; b: Discipline },
  timetable: Timetable,
): boolean {
  const other = otherOf(pair, one);
  return meet(one, times, other, timetable[other.index]);
}

export function isFree({ conflicts, lacksRooms }: Place): boolean {
  return conflicts.length === 0 && !lacksRooms;
}

export class Places {
  private readonly conflicts: Map<Discipline, Conflict[]>;
  private readonly pairs: Map<Discipline, PairCost[]>;
  private readonly classmates: Discipline[][];
  private readonly vacancies = new WeakMap<Timetable, Map<Discipline, Vacancies>>();

  constructor(
    private readonly semester: Semester,
    pairs: PairCost[],
  ) {
    this.conflicts = indexBy(conflictsOf(semester), ({ a, b }) => [a, b]);
    this.pairs = indexBy(pairs, ({ a, b }) => [a, b]);
    this.classmates = classmatesOf(semester);
  }

  /** A discipline and those that must move with it. */
  classOf(discipline: Discipline): Discipline[] {
    return [discipline, ...this.classmates[discipline.index]];
  }

  /** The pairs that a discipline would pay for at these times. */
  clashesAt(discipline: Discipline, times: Times, timetable: Timetable): PairCost[] {
    return (this.pairs.get(discipline) ?? []).filter(pair =>
      meetsTheOther(discipline, times, pair, timetable),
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
    const ofTimetable = getOrCreate(
      this.vacancies,
      timetable,
      () => new Map<Discipline, Vacancies>(),
    );
    const vacancies = getOrCreate(
      ofTimetable,
      discipline,
      () =>
        new Vacancies(
          roomDemandOf(this.semester),
          members.map(({ index }) => index),
          timetable,
        ),
    );
    return {
      times,
      isOverflow: false,
      conflicts: members.flatMap(member =>
        (this.conflicts.get(member) ?? []).filter(conflict =>
          meetsTheOther(member, times, conflict, after),
        ),
      ),
      lacksRooms: vacancies.areLackingAt(times),
      cost: sum(
        members.flatMap(member => this.clashesAt(member, times, after)).map(pair => pair.cost),
      ),
    };
  }
}

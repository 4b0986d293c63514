// Where one discipline could go while the others stay, and what that would cost.
import { getOrCreate, indexBy, sum, unique } from '../common/collections.js';
import type { PairCost } from '../costs/costs.js';
import { classmatesOf } from '../relations.js';
import type { Constraint, Violation } from '../rules/rule.js';
import type { Discipline, RoomPlan, Semester, Timetable } from '../semester.js';
import { meet } from '../time/teaching-weeks.js';
import { sameTimes, type Times } from '../time/week.js';
import { conflictsOf, type Conflict } from './conflicts.js';
import { amountMissed, constraintsOf, mustHold, penaltyOf } from './constraints.js';
import { optionsOf } from './options.js';

export interface Place {
  times: Times;
  isOverflow: boolean;
  /** The rivals that are there now. */
  conflicts: Conflict[];
  /** Why a constraint forbids it, if one does. */
  refusal?: string;
  /** Of its clashes, and of the priced constraints that it bears on. */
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

export function isFree({ conflicts, refusal }: Place): boolean {
  return conflicts.length === 0 && refusal === undefined;
}

type Refuser = (times: Times, after: Timetable) => string | undefined;

/** In a timetable that already misses the constraint, a place is refused only if it is to blame. */
function refuserOf(
  constraint: Constraint,
  moving: Discipline[],
  timetable: Timetable,
  rooms: RoomPlan,
): Refuser {
  if (constraint.refuserFor) return constraint.refuserFor(moving, timetable);
  const without = moving.reduce((changed, { index }) => changed.with(index, []), timetable);
  const tolerated = Math.min(
    amountMissed(constraint, timetable, rooms),
    amountMissed(constraint, without, rooms),
  );
  return (_, after) =>
    amountMissed(constraint, after, rooms) > tolerated
      ? briefly(constraint.violationsIn(after, rooms)[0])
      : undefined;
}

function briefly({ message, brief = message }: Violation): string {
  return brief;
}

export class Places {
  private readonly conflicts: Map<Discipline, Conflict[]>;
  private readonly pairs: Map<Discipline, PairCost[]>;
  private readonly classmates: Discipline[][];
  private readonly constraints: Map<Discipline, Constraint[]>;
  private readonly refusers = new WeakMap<Timetable, Map<Discipline, Refuser[]>>();

  constructor(
    private readonly semester: Semester,
    pairs: PairCost[],
    /** Each discipline is taken to keep its rooms, for the rules that depend on them. */
    private readonly rooms: RoomPlan = [],
  ) {
    this.conflicts = indexBy(conflictsOf(semester), ({ a, b }) => [a, b]);
    this.pairs = indexBy(pairs, ({ a, b }) => [a, b]);
    this.classmates = classmatesOf(semester);
    this.constraints = indexBy(constraintsOf(semester), ({ disciplines }) => disciplines);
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

  /** Whether its places' costs come from a curriculum, or share students among sections by the seats. */
  hasEstimates(discipline: Discipline): boolean {
    return (
      this.pairs.get(discipline)?.some(({ sure, isOfRetakes }) => sure ?? isOfRetakes) ?? false
    );
  }

  /** What a timetable pays for the priced constraints that these disciplines bear on. */
  penaltyAround(disciplines: Discipline[], timetable: Timetable): number {
    return penaltyOf(this.constraintsOn(disciplines), timetable, this.rooms);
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

  /** Whether these times are among those that `of` gives. */
  allows(discipline: Discipline, times: Times): boolean {
    return this.classOf(discipline).every(member => {
      const { home, overflow } = optionsOf(this.semester.week, member);
      return [home, overflow].some(weeks => weeks.some(week => sameTimes(week, times)));
    });
  }

  /** Whether moving these, all at once, misses some rule by more than before. */
  worsens(moved: Discipline[], before: Timetable, after: Timetable): boolean {
    return this.constraintsOn(moved)
      .filter(constraint => mustHold(constraint) && !constraint.refuserFor)
      .some(own => amountMissed(own, after, this.rooms) > amountMissed(own, before, this.rooms));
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
    const clashes = members.flatMap(member => this.clashesAt(member, times, after));
    const refusals = this.refusersOf(discipline, timetable).map(refuser => refuser(times, after));
    return {
      times,
      isOverflow: false,
      conflicts: members.flatMap(member =>
        (this.conflicts.get(member) ?? []).filter(conflict =>
          meetsTheOther(member, times, conflict, after),
        ),
      ),
      refusal: refusals.find(refusal => refusal !== undefined),
      cost: sum(clashes.map(pair => pair.cost)) + this.penaltyAround(members, after),
    };
  }

  private constraintsOn(disciplines: Discipline[]): Constraint[] {
    return unique(disciplines.flatMap(discipline => this.constraints.get(discipline) ?? []));
  }

  private refusersOf(discipline: Discipline, timetable: Timetable): Refuser[] {
    const known = getOrCreate(this.refusers, timetable, () => new Map<Discipline, Refuser[]>());
    return getOrCreate(known, discipline, () => {
      const members = this.classOf(discipline);
      const binding = this.constraintsOn(members).filter(mustHold);
      return binding.map(constraint => refuserOf(constraint, members, timetable, this.rooms));
    });
  }
}

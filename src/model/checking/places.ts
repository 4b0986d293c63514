// The places (meeting patterns) that one discipline could move to while the others stay, and the
// cost of each.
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
  /** The conflicts with rivals that now meet at these times. */
  conflicts: Conflict[];
  /** The reason why a constraint forbids this place, if one does. */
  refusal?: string;
  /** The cost of the discipline's clashes here, plus the penalty of the wishes that involve it. */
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

/**
 * Returns a function that says why the constraint forbids a place. If the timetable already
 * violates the constraint, a place is refused only if the moving disciplines add to the violation.
 */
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
    /** For the rules that depend on rooms, each discipline is assumed to keep these rooms. */
    private readonly rooms: RoomPlan = [],
  ) {
    this.conflicts = indexBy(conflictsOf(semester), ({ a, b }) => [a, b]);
    this.pairs = indexBy(pairs, ({ a, b }) => [a, b]);
    this.classmates = classmatesOf(semester);
    this.constraints = indexBy(constraintsOf(semester), ({ disciplines }) => disciplines);
  }

  /** Returns a discipline and those that must move with it. */
  classOf(discipline: Discipline): Discipline[] {
    return [discipline, ...this.classmates[discipline.index]];
  }

  /** Returns the costed pairs that would clash if the discipline met at these times. */
  clashesAt(discipline: Discipline, times: Times, timetable: Timetable): PairCost[] {
    return (this.pairs.get(discipline) ?? []).filter(pair =>
      meetsTheOther(discipline, times, pair, timetable),
    );
  }

  /**
   * Whether the discipline's costs are estimates: from a curriculum, or from sharing students among
   * sections in proportion to the seats.
   */
  hasEstimates(discipline: Discipline): boolean {
    return (
      this.pairs.get(discipline)?.some(({ sure, isOfRetakes }) => sure ?? isOfRetakes) ?? false
    );
  }

  /** Returns the penalty of the weighted constraints that involve these disciplines. */
  penaltyAround(disciplines: Discipline[], timetable: Timetable): number {
    return penaltyOf(this.constraintsOn(disciplines), timetable, this.rooms);
  }

  /**
   * Returns a place for each meeting pattern that the class's own rules allow. Places in the
   * discipline's own shift come first, and then the cheapest.
   */
  of(discipline: Discipline, timetable: Timetable): Place[] {
    const [{ home, overflow }, ...others] = this.classOf(discipline).map(member =>
      optionsOf(this.semester.week, member),
    );
    const allowed = others.map(own => new Set([...own.home, ...own.overflow].map(String)));
    return [...home, ...overflow]
      .flatMap((times, index) =>
        allowed.every(patterns => patterns.has(String(times)))
          ? [{ ...this.at(discipline, times, timetable), isOverflow: index >= home.length }]
          : [],
      )
      .sort((a, b) => Number(a.isOverflow) - Number(b.isOverflow) || a.cost - b.cost);
  }

  /** Whether `times` is one of the meeting patterns that `of` returns. */
  allows(discipline: Discipline, times: Times): boolean {
    return this.classOf(discipline).every(member => {
      const { home, overflow } = optionsOf(this.semester.week, member);
      return [home, overflow].some(patterns => patterns.some(own => sameTimes(own, times)));
    });
  }

  /**
   * Whether moving these disciplines at once violates some hard constraint by more than before.
   * Constraints with their own `refuserFor` are not checked.
   */
  worsens(moved: Discipline[], before: Timetable, after: Timetable): boolean {
    return this.constraintsOn(moved)
      .filter(constraint => mustHold(constraint) && !constraint.refuserFor)
      .some(own => amountMissed(own, after, this.rooms) > amountMissed(own, before, this.rooms));
  }

  /**
   * Returns the places that break no rule, cheapest first. They are in the overflow shift only if
   * the discipline's own shift has none.
   */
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

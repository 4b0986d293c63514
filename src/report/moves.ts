// The effect of moving one discipline by hand, for each place where it could be dropped.
import { t } from '@vscode/l10n';
import { overflowing } from '../model/checking/overflow.js';
import { isFree, otherOf, Places, type Place } from '../model/checking/places.js';
import { getOrCreate, maxBy, range } from '../model/common/collections.js';
import { changesFrom } from '../model/costs/changes.js';
import { roundCost, type Costs } from '../model/costs/costs.js';
import { closuresOf, closureText } from '../model/rules/kinds/unavailable.js';
import {
  homeShift,
  pinnedTimes,
  type Discipline,
  type RoomPlan,
  type Semester,
  type Timetable,
} from '../model/semester.js';
import { fittingSlots, patternsOf } from '../model/time/patterns.js';
import { placeText } from '../model/time/lessons.js';
import {
  clash,
  isInShift,
  sameTimes,
  timeCount,
  type Times,
  type Week,
} from '../model/time/week.js';
import { habitBrokenBy } from '../model/rules/kinds/habits.js';

export interface Target {
  times: Times;
  label: string;
  /** Why the discipline cannot go there. If this is absent, the fields below say what changes. */
  refusal?: string;
  /** The change in options lost. Null if the place is priced by `cost` instead. */
  lost: number | null;
  cost: number;
  /** Whether the changes are approximate, as when students compete for seats in many sections. */
  isEstimate?: boolean;
  isFromCurriculum?: boolean;
  /** The change in the wishes' penalty. */
  penalty: number;
  /** A discipline that is in the way, and would take the moved discipline's old place. */
  swap?: string;
  /** Every discipline that would move, with its new times. */
  changes: Record<string, Times>;
}

export interface Moves {
  discipline: string;
  /** The best first. */
  targets: Target[];
  /** For each time that no target covers, the reason why. */
  closed: (string | undefined)[];
}

/**
 * Returns a target's price: its penalty plus its options lost or, if those are unknown, its cost.
 */
export function priceOf({ lost, cost, penalty }: Target): number {
  return (lost ?? cost) + penalty;
}

const MOST_TARGETS = 200;
const TARGETS_FOR_EACH_TIME = 2;
/** The steps allowed for reassigning students to sections, shared among all the targets. */
const STEPS_ON_SECTIONS = 100_000;

const knownPlaces = new WeakMap<Timetable, Places>();

export function movesOf(
  semester: Semester,
  costs: Costs,
  timetable: Timetable,
  discipline: Discipline,
  rooms: RoomPlan = [],
): Moves {
  const places = getOrCreate(
    knownPlaces,
    timetable,
    () => new Places(semester, costs.pairs, rooms),
  );
  const old = timetable[discipline.index];
  const overflows = overflowing(semester, timetable).length;
  const all = places.of(discipline, timetable).filter(({ times }) => !sameTimes(times, old));
  const priced = worthPricing(all, old);
  const changesTo = changesFrom(costs, timetable, STEPS_ON_SECTIONS / priced.length);

  function targetFor(times: Times, after: Timetable, swap?: Discipline): Target {
    const moved = semester.disciplines.filter(({ index }) => after[index] !== timetable[index]);
    const { cost, lost, isExact } = changesTo(after, moved);
    return {
      times,
      label: placeText(semester.week, discipline, times),
      lost,
      cost: roundCost(cost),
      isEstimate: !isExact,
      isFromCurriculum: costs.areOfRetakes,
      penalty: roundCost(
        places.penaltyAround(moved, after) - places.penaltyAround(moved, timetable),
      ),
      swap: swap?.id,
      changes: Object.fromEntries(moved.map(({ id, index }) => [id, after[index]])),
    };
  }

  function swapsAt({ times, conflicts }: Place): Target[] {
    const inTheWay =
      conflicts.length > 0
        ? conflicts.flatMap(({ a, b }) => [a, b])
        : semester.disciplines.filter(({ index }) => sameTimes(timetable[index], times));
    return [...new Set(inTheWay)]
      .filter(other => !places.classOf(discipline).includes(other))
      .flatMap(other => {
        const after = places.moved(other, old, places.moved(discipline, times, timetable));
        const isLegal =
          places.allows(other, old) &&
          isFree(places.at(other, old, after)) &&
          isFree(places.at(discipline, times, after)) &&
          !places.worsens(
            [discipline, other].flatMap(one => places.classOf(one)),
            timetable,
            after,
          );
        return isLegal && overflowing(semester, after).length <= overflows
          ? [targetFor(times, after, other)]
          : [];
      });
  }

  const targets = priced.map((place): Target => {
    const after = places.moved(discipline, place.times, timetable);
    const [conflict] = place.conflicts;
    const refusal =
      overflowing(semester, after).length > overflows
        ? outsideItsShift(discipline)
        : conflict
          ? t`Clashes with ${otherOf(conflict, discipline).id}: ${conflict.reason}`
          : place.refusal;
    if (!refusal) return targetFor(place.times, after);
    const swaps = isFree(place) ? [] : swapsAt(place);
    return swaps.length > 0
      ? maxBy(swaps, swap => -priceOf(swap))
      : {
          times: place.times,
          label: placeText(semester.week, discipline, place.times),
          refusal,
          lost: null,
          cost: 0,
          penalty: 0,
          changes: {},
        };
  });
  return {
    discipline: discipline.id,
    targets: targets.sort(
      (a, b) =>
        Number(Boolean(a.refusal)) - Number(Boolean(b.refusal)) ||
        priceOf(a) - priceOf(b) ||
        a.cost - b.cost,
    ),
    closed: range(timeCount(semester.week)).map(time =>
      old.includes(time) || all.some(({ times }) => times.includes(time))
        ? undefined
        : whyClosed(semester, places.classOf(discipline), time),
    ),
  };
}

/**
 * Returns the places to price, since pricing is slow. If there are too many, keeps the best few for
 * each time: free, cheap, and similar to the old meeting pattern.
 */
function worthPricing(places: Place[], old: Times): Place[] {
  if (places.length <= MOST_TARGETS) return places;
  const ranked = places
    .map(place => ({ place, kept: place.times.filter(time => old.includes(time)).length }))
    .sort(
      ({ place: a, kept: keptByA }, { place: b, kept: keptByB }) =>
        Number(a.isOverflow) - Number(b.isOverflow) ||
        Number(isFree(b)) - Number(isFree(a)) ||
        a.cost - b.cost ||
        keptByB - keptByA,
    );
  const targetsAt: number[] = [];
  const chosen: Place[] = [];
  for (const { place } of ranked) {
    if (place.times.every(time => targetsAt[time] >= TARGETS_FOR_EACH_TIME)) continue;
    for (const time of place.times) targetsAt[time] = (targetsAt[time] ?? 0) + 1;
    chosen.push(place);
  }
  return chosen;
}

function outsideItsShift(discipline: Discipline): string {
  return t`Outside its shift, ${homeShift(discipline).name}`;
}

function whyClosed({ week }: Semester, members: Discipline[], time: number): string {
  const fitting = fittingSlots(week, homeShift(members[0]), members[0]);
  const slot = fitting.find(({ times }) => times.includes(time))?.times ?? [time];
  const pinned = members.find(pinnedTimes);
  const closure = members
    .flatMap(member => closuresOf(week, member))
    .find(({ times }) => clash(slot, times));
  const away = members.find(member => !isInShift(week, homeShift(member), [time]));
  const days = members.flatMap(member => member.days.map(day => week.days[day]));
  if (pinned) return habitAgainst(week, [pinned], time) ?? t`${pinned.id} is fixed`;
  if (away) return outsideItsShift(away);
  if (closure) return closure.name === undefined ? t`The campus is closed` : closureText(closure);
  if (days.length > 0) return t`It must meet on ${days.join(', ')}`;
  return habitAgainst(week, members, time) ?? t`Its lessons do not fit a legal week here`;
}

/**
 * Describes the habit that forbids a place at this time which the class could otherwise take, if
 * there is one.
 */
function habitAgainst(week: Week, members: Discipline[], time: number): string | undefined {
  const [first] = members;
  const places = pinnedTimes(first) ?? patternsOf(week, homeShift(first), first).patterns;
  const times = places.find(place => place.includes(time));
  const broken = times && members.map(discipline => habitBrokenBy({ week, discipline, times }));
  return broken?.find(habit => habit !== undefined)?.();
}

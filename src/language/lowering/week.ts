// Converts the week from syntax tree to model. A function returns undefined for anything that a
// check reports as an error.
import { getOrCreate } from '../../model/common/collections.js';
import { DEFAULT_SPAN, timeAt, type Period, type Times, type Week } from '../../model/time/week.js';
import * as ast from '../generated/ast.js';
import { periodsFrom, timesWhen } from './when.js';
import { minutesOf, numberOf } from '../parsing/lexing.js';

/** Splits a period's SIGAA code into class hours: M12 gives M1 and M2. */
export function sigaaHoursOf({ sigaa }: ast.Period): string[] | undefined {
  const [, shift, hours] = /^([MTN])([1-9]+)$/.exec(sigaa?.toUpperCase() ?? '') ?? [];
  return hours ? [...hours].map(hour => shift + hour) : undefined;
}

export function periodFrom(node: ast.Period): Period | undefined {
  const [start, end] = [minutesOf(node.start), minutesOf(node.end)];
  return start !== undefined && end !== undefined && start < end
    ? { start, end, sigaa: sigaaHoursOf(node) }
    : undefined;
}

export function weekFrom(node: ast.Week): Week {
  const periodsOf = (shift: ast.Shift): Period[] =>
    shift.periods.flatMap(period => periodFrom(period) ?? []);
  const periods = node.shifts.flatMap(periodsOf).sort((a, b) => a.start - b.start);
  const week: Week = {
    days: node.dayLists.flatMap(list => list.days.map(day => day.name)),
    sigaaDays: node.dayLists.flatMap(list =>
      list.days.map(day => (day.sigaa === undefined ? undefined : numberOf(day.sigaa))),
    ),
    periods,
    shifts: node.shifts.map(shift => ({
      name: shift.name,
      periods: periodsOf(shift)
        .map(({ start }) => periods.findIndex(period => period.start === start))
        .sort((a, b) => a - b),
    })),
    slots: [],
    span: node.spans[0] ? numberOf(node.spans[0].value) : DEFAULT_SPAN,
    closed: [],
  };
  week.closed = timesWhen(week, node.closures);
  week.slots = node.slots.flatMap(slot => {
    const times = timesFrom(week, slot.times);
    return times ? [{ name: slot.name, times }] : [];
  });
  return week;
}

export function timesOfPlace(week: Week, place: ast.Place): Times | undefined {
  if (ast.isSlotReference(place))
    return week.slots.find(slot => slot.name === place.slot.$refText)?.times;
  const day = week.days.indexOf(place.day.$refText);
  if (day < 0) return undefined;
  return periodsFrom(week, place.start, place.end)?.map(period => timeAt(week, day, period));
}

const knownTimes = new WeakMap<Week, Map<ast.Place[], Times | undefined>>();

/** Returns the sorted times of `places`. Cached, since lowering and several checks repeat calls. */
export function timesFrom(week: Week, places: ast.Place[]): Times | undefined {
  const known = getOrCreate(knownTimes, week, () => new Map<ast.Place[], Times | undefined>());
  return getOrCreate(known, places, () => findTimes(week, places));
}

function findTimes(week: Week, places: ast.Place[]): Times | undefined {
  const times: number[] = [];
  for (const place of places) {
    const own = timesOfPlace(week, place);
    if (!own || own.some(time => times.includes(time))) return undefined;
    times.push(...own);
  }
  return times.sort((a, b) => a - b);
}

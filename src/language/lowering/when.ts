import { ascending, getOrCreate, range } from '../../model/common/collections.js';
import { timeAt, type Period, type Times, type Week } from '../../model/time/week.js';
import type * as ast from '../generated/ast.js';
import { minutesOf } from '../parsing/lexing.js';

/** Returns the times named by clauses such as `unavailable`. */
export function timesWhen(week: Week, clauses: { times: ast.When[] }[]): Times {
  return ascending(clauses.flatMap(clause => clause.times).flatMap(when => timesOf(week, when)));
}

function timesOf(week: Week, { whole, shift, start, end }: ast.When): Times {
  const periodsOf = (name: string): number[] =>
    week.shifts.find(known => known.name === name)?.periods ?? [];
  const on = (day: number, periods: number[]): Times =>
    periods.map(period => timeAt(week, day, period));

  const day = week.days.indexOf(whole.$refText);
  if (day < 0) return week.days.flatMap((_, each) => on(each, periodsOf(whole.$refText)));
  if (shift) return on(day, periodsOf(shift.$refText));
  if (start) return on(day, periodsFrom(week, start, end) ?? []);
  return on(day, range(week.periods.length));
}

const knownPeriods = new WeakMap<Period[], Map<string, number[] | undefined>>();

/**
 * Returns the period that starts at `start` or, given an `end`, all the periods between the two.
 */
export function periodsFrom(week: Week, start: string, end?: string): number[] | undefined {
  const known = getOrCreate(
    knownPeriods,
    week.periods,
    () => new Map<string, number[] | undefined>(),
  );
  return getOrCreate(known, end ? `${start}-${end}` : start, () => findPeriods(week, start, end));
}

function findPeriods(week: Week, start: string, end?: string): number[] | undefined {
  const [from, to] = [minutesOf(start), end && minutesOf(end)];
  const first = week.periods.findIndex(period => period.start === from);
  const last = end ? week.periods.findIndex(period => period.end === to) : first;
  if (first < 0 || last < first) return undefined;
  return range(last - first + 1).map(step => first + step);
}

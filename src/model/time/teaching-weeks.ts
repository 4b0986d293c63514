// The weeks of the term in which a class meets. Two classes clash only if they share a time and a
// week.
import { t } from '@vscode/l10n';
import { ascending, greedyClique, groupBy, range } from '../common/collections.js';
import { rangesText } from '../common/wording.js';
import type { Time, Times } from './week.js';

/** Ascending week numbers, from 1. Undefined means every week. */
export type TeachingWeeks = readonly number[] | undefined;

export interface Taught {
  weeks?: TeachingWeeks;
  /** For a fixed discipline whose times change during the term: the weeks of each of its times. */
  weeksByTime?: Record<Time, TeachingWeeks>;
}

/** Two years. */
export const MOST_WEEKS = 106;

export function weeksOfParity(parity: 'odd' | 'even'): number[] {
  return range(MOST_WEEKS / 2).map(step => 2 * step + (parity === 'odd' ? 1 : 2));
}

export function weeksAt({ weeks, weeksByTime }: Taught, time: Time): TeachingWeeks {
  return weeksByTime?.[time] ?? weeks;
}

export function weeksOfAny(each: TeachingWeeks[]): TeachingWeeks {
  return each.every(weeks => weeks !== undefined) ? ascending(each.flat()) : undefined;
}

export function shareAWeek(a: TeachingWeeks, b: TeachingWeeks): boolean {
  if (a?.length === 0 || b?.length === 0) return false;
  return !a || !b || a.some(week => b.includes(week));
}

export function meetAt(a: Taught, b: Taught, time: Time): boolean {
  return shareAWeek(weeksAt(a, time), weeksAt(b, time));
}

/** Whether two classes at these times have a time and a week in common. */
export function meet(a: Taught, timesOfA: Times, b: Taught, timesOfB: Times): boolean {
  // Scoring asks this millions of times, and a callback would be allocated for each.
  for (const time of timesOfA) if (timesOfB.includes(time) && meetAt(a, b, time)) return true;
  return false;
}

export function sharedTimes(a: Taught, timesOfA: Times, b: Taught, timesOfB: Times): Times {
  return timesOfA.filter(time => timesOfB.includes(time) && meetAt(a, b, time));
}

/**
 * Returns the only times at which two classes can clash, which are none if they share no teaching
 * week. Undefined if they can clash at any time that they share.
 */
export function timesAtRisk(a: Taught, b: Taught): Times | undefined {
  const changing = a.weeksByTime ?? b.weeksByTime;
  if (!changing) return shareAWeek(a.weeks, b.weeks) ? undefined : [];
  const times = Object.keys(changing).map(Number);
  const atRisk = times.filter(time => meetAt(a, b, time));
  return atRisk.length === times.length ? undefined : atRisk;
}

export function neverMeet(a: Taught, b: Taught): boolean {
  return timesAtRisk(a, b)?.length === 0;
}

/**
 * Returns the distinct sets of values that meet in the same teaching week, omitting any set
 * contained in another.
 */
export function inEachWeek<T>(values: T[], weeksOf: (value: T) => TeachingWeeks): T[][] {
  const named = ascending(values.flatMap(value => weeksOf(value) ?? []));
  const meetingIn = (week: number): T[] =>
    values.filter(value => weeksOf(value)?.includes(week) ?? true);
  const sets = (named.length > 0 ? named : [1]).map(meetingIn).sort((a, b) => b.length - a.length);
  const isWithin = (inner: T[], outer: T[]): boolean => inner.every(value => outer.includes(value));
  return greedyClique(sets, (smaller, larger) => !isWithin(smaller, larger));
}

/**
 * Returns enough teaching weeks to distinguish the classes: up to the last week that any class
 * names, and at least one odd and one even week.
 */
export function weeksOfTheTerm(classes: Taught[]): number[] {
  const lists = classes.flatMap(({ weeks, weeksByTime = {} }) => [
    weeks,
    ...Object.values(weeksByTime),
  ]);
  const ends = lists.map(weeks => weeks?.at(-1) ?? 0).filter(last => last < MOST_WEEKS - 1);
  return range(ends.reduce((latest, last) => Math.max(latest, last), 2)).map(index => index + 1);
}

/** A set of teaching weeks, not always consecutive, in which a class has the same times. */
export interface Phase {
  weeks: TeachingWeeks;
  times: Times;
}

export function phasesOf(taught: Taught, times: Times): Phase[] {
  if (!taught.weeksByTime) return [{ weeks: taught.weeks, times }];
  const timesIn = (week: number): Times =>
    times.filter(time => shareAWeek([week], weeksAt(taught, time)));
  const taughtWeeks = range(MOST_WEEKS)
    .map(index => index + 1)
    .filter(week => timesIn(week).length > 0);
  return [...groupBy(taughtWeeks, week => timesIn(week).join()).values()].map(weeks => ({
    weeks,
    times: timesIn(weeks[0]),
  }));
}

/** Returns the text that follows `weeks` in a .pahd file: "odd", or "1-8, 10". */
export function weeksLiteral(weeks: readonly number[]): string {
  const parity = (['odd', 'even'] as const).find(
    each => weeks.length === MOST_WEEKS / 2 && weeksOfParity(each).join() === weeks.join(),
  );
  return parity ?? rangesText(weeks);
}

/** Returns the weeks as text in the user's language. */
export function weeksText(weeks: readonly number[]): string {
  const literal = weeksLiteral(weeks);
  if (literal === 'odd') return t`odd weeks`;
  if (literal === 'even') return t`even weeks`;
  return weeks.length === 1 ? t`week ${literal}` : t`weeks ${literal}`;
}

// The dates of a term. A date is written 2026-03-02, and a day is a count of days since 1970.
import { memoizeRecent, range } from '../common/collections.js';

export interface TermDates {
  /** The first and last days of classes. */
  from: string;
  to: string;
}

export interface Calendar extends Partial<TermDates> {
  holidays: TermDates[];
  /** The time zone's IANA name. */
  zone?: string;
}

const MILLISECONDS_A_DAY = 24 * 60 * 60_000;

export const dayFrom = memoizeRecent((date: string) => Date.parse(date) / MILLISECONDS_A_DAY);

export function dateFrom(day: number): string {
  return new Date(day * MILLISECONDS_A_DAY).toISOString().slice(0, 10);
}

/** Returns the weekday as SIGAA numbers it, from 1 (Sunday) to 7. Day 0 was a Thursday. */
export function weekdayOf(day: number): number {
  return ((((day + 4) % 7) + 7) % 7) + 1;
}

/** Returns a day's teaching week. Weeks run from Monday to Sunday, and week 1 holds `firstDay`. */
export function weekOfTerm(firstDay: number, day: number): number {
  const monday = firstDay - ((weekdayOf(firstDay) + 5) % 7);
  return Math.floor((day - monday) / 7) + 1;
}

/** Returns every day in a range of dates that falls on the given weekday. */
export function daysOn(weekday: number, { from, to }: TermDates): number[] {
  const first = dayFrom(from) + ((weekday - weekdayOf(dayFrom(from)) + 7) % 7);
  const count = Math.floor((dayFrom(to) - first) / 7) + 1;
  return range(Math.max(0, count)).map(step => first + 7 * step);
}

export function isHoliday({ holidays }: Calendar, day: number): boolean {
  return holidays.some(({ from, to }) => dayFrom(from) <= day && day <= dayFrom(to));
}

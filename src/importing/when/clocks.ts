// Converts written clock times to minutes since midnight.
import { range } from '../../model/common/collections.js';

export interface Clock {
  hour: number;
  minute: number;
  half?: 'am' | 'pm';
  /** Whether the time is a lone number, which might count something else. */
  isBare?: boolean;
  /** Whether the hour has a leading zero, as on a 24-hour clock. */
  isPadded?: boolean;
}

const NOON = 12 * 60;
export const MIDNIGHT = 24 * 60;
/** No class starts before this hour, so an earlier hour is read as p.m. */
export const EARLIEST_HOUR = 6;

/** Returns the minutes since midnight, or undefined if this is not a time of day. */
export function minuteOf({ hour, minute, half }: Clock): number | undefined {
  const shown = hour * 60 + minute;
  if (minute >= 60 || shown > MIDNIGHT) return undefined;
  if (hour === 0 || hour > 12) return shown;
  if (half === 'am') return hour === 12 ? shown : shown % NOON;
  return half === 'pm' || hour < EARLIEST_HOUR ? (shown % NOON) + NOON : shown;
}

/**
 * Returns a range's start and end in minutes, or undefined if it is invalid. In "7-9 pm" and
 * "5:30-7:00", one end decides whether the other is a.m. or p.m.
 */
export function minutesOf(first: Clock, last: Clock): [number, number] | undefined {
  let [start, end] = [minuteOf(first), minuteOf(last)];
  if (start === undefined || end === undefined) return undefined;
  if (!first.half && last.half === 'pm' && start + NOON < end) start += NOON;
  const isOnTwelveHours = first.hour <= 12 && start >= NOON && !last.half;
  if (end <= start && end < NOON && isOnTwelveHours && (first.hour < 12 || !last.isPadded))
    end += NOON;
  if (end === 0 && start >= NOON) end = MIDNIGHT;
  return start < end ? [start, end] : undefined;
}

/** The starts of the class hours at UFSC, which the time codes of its system, CAGR, count. */
const CAGR_STARTS = '0730 0820 0910 1010 1100 1330 1420 1510 1620 1710 1830 1920 2020 2110'.split(
  ' ',
);
const CAGR_MINUTES = 50;

/**
 * Returns the class hours of a code such as 3.0730-2. Hours that are not on UFSC's own grid follow
 * each other with no break.
 */
export function cagrHours(start: string, count: number): { start: number; end: number }[] {
  const minutesAt = (digits: string): number =>
    Number(digits.slice(0, 2)) * 60 + Number(digits.slice(2));
  const at = CAGR_STARTS.indexOf(start);
  const isOnTheGrid = at >= 0 && at + count <= CAGR_STARTS.length;
  return range(count)
    .map(step =>
      isOnTheGrid ? minutesAt(CAGR_STARTS[at + step]) : minutesAt(start) + step * CAGR_MINUTES,
    )
    .map(minute => ({ start: minute, end: minute + CAGR_MINUTES }));
}

const LESSONS_IN_A_PART = 6;
export const MOST_LESSONS = 17;

/**
 * Returns the class hour for a lesson's number in the day: 1-6 are M1-M6, 7-12 are T1-T6, and the
 * rest are in the evening.
 */
export function classHourOf(lesson: number): string {
  const part = Math.floor((lesson - 1) / LESSONS_IN_A_PART);
  return `${'MTN'[part]}${lesson - part * LESSONS_IN_A_PART}`;
}

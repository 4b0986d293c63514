// From clock times as they are written to minutes since midnight.
import { range } from '../../model/common/collections.js';

export interface Clock {
  hour: number;
  minute: number;
  half?: 'am' | 'pm';
  /** A number alone, which might count something else. */
  isBare?: boolean;
  /** It has a leading zero, as on a clock of 24 hours. */
  isPadded?: boolean;
}

export const NOON = 12 * 60;
export const MIDNIGHT = 24 * 60;
/** No class starts before this hour, so an earlier one is of the afternoon. */
export const EARLIEST_HOUR = 6;

/** Undefined if no clock shows it. */
export function minuteOf({ hour, minute, half }: Clock): number | undefined {
  const shown = hour * 60 + minute;
  if (minute >= 60 || shown > MIDNIGHT) return undefined;
  if (hour === 0 || hour > 12) return shown;
  if (half === 'am') return hour === 12 ? shown : shown % NOON;
  return half === 'pm' || hour < EARLIEST_HOUR ? (shown % NOON) + NOON : shown;
}

/** In "7-9 pm" and in "5:30-7:00", one end tells the other's half of the day. */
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

/** The starts of UFSC's class hours, which the codes of its system, CAGR, count. */
const CAGR_STARTS = '0730 0820 0910 1010 1100 1330 1420 1510 1620 1710 1830 1920 2020 2110'.split(
  ' ',
);
const CAGR_MINUTES = 50;

/** Each class hour of a code such as 3.0730-2. Off UFSC's own grid, they follow with no break. */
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

/** A day's lessons that are only numbered are taken as class hours: six to the morning, and six to the afternoon. */
export function classHourOf(lesson: number): string {
  const part = Math.floor((lesson - 1) / LESSONS_IN_A_PART);
  return `${'MTN'[part]}${lesson - part * LESSONS_IN_A_PART}`;
}

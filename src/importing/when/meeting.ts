import type { TermDates } from '../../model/time/calendar.js';

/** A day's SIGAA number, or its name in the week if it has no such number. */
export type Day = number | string;

export type Parity = 'odd' | 'even';

/**
 * Some hours of one day, given as class hours or as a start. If both are given, the clock times
 * only say when those class hours are.
 */
export interface Meeting {
  day: Day;
  /** Class hours, such as M1 and M2. */
  hours?: string[];
  start?: number;
  end?: number;
  dates?: TermDates;
  /** Set for a meeting that takes place every other week. */
  parity?: Parity;
  /** A room that is written beside the time. */
  place?: string;
}

import type { TermDates } from '../../model/time/calendar.js';

/** SIGAA's number, or the name of a day of the week that has none. */
export type Day = number | string;

export type Parity = 'odd' | 'even';

/** Some hours of one day. It has class hours or a start; with both, the clock only says when those hours are. */
export interface Meeting {
  day: Day;
  /** Such as M1 and M2. */
  hours?: string[];
  start?: number;
  end?: number;
  dates?: TermDates;
  /** For a meeting of every other week. */
  parity?: Parity;
  /** A room that is written beside the time. */
  place?: string;
}

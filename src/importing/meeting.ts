import type { TermDates } from '../model/time/calendar.js';

/** Some hours of one day. It has class hours or a start; with both, the clock only says when those hours are. */
export interface Meeting {
  /** SIGAA's number, or the name of a day of the week that has none. */
  day: number | string;
  /** Such as M1 and M2. */
  hours?: string[];
  start?: number;
  end?: number;
  dates?: TermDates;
}

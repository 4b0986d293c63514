// A calendar's VTIMEZONE block, with the UTC offsets that hold on the term's own dates.
import { tzlib_get_ical_block } from 'timezones-ical-library';
import { range } from '../model/common/collections.js';
import { dayFrom, type TermDates } from '../model/time/calendar.js';

const MINUTE = 60_000;
const DAY = 24 * 60 * MINUTE;
/** Clocks change on a quarter of an hour. */
const STEP = 15 * MINUTE;

/** Returns the minutes ahead of UTC at an instant given in milliseconds. */
type OffsetAt = (instant: number) => number;

export function zoneLines(zone: string, { from, to }: TermDates): string[] {
  const offsetAt = offsetsOf(zone);
  if (!offsetAt) return todaysRulesOf(zone);
  const first = (dayFrom(from) - 1) * DAY;
  const days = range(dayFrom(to) - dayFrom(from) + 3).map(day => first + day * DAY);
  const changes = days
    .filter(day => offsetAt(day) !== offsetAt(day + DAY))
    .map(day => changeAfter(day, offsetAt));
  const observances = [first, ...changes].flatMap(instant => observanceLines(instant, offsetAt));
  return ['BEGIN:VTIMEZONE', `TZID:${zone}`, ...observances, 'END:VTIMEZONE'];
}

/**
 * Returns a zone's offset function, or undefined if the zone is newer than this JavaScript engine.
 */
function offsetsOf(timeZone: string): OffsetAt | undefined {
  try {
    const format = new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' });
    return instant => {
      const [, sign, hours, minutes] = /([+-])(\d\d):(\d\d)/.exec(format.format(instant)) ?? [];
      return sign ? Number(`${sign}1`) * (Number(hours) * 60 + Number(minutes)) : 0;
    };
  } catch {
    return undefined;
  }
}

function todaysRulesOf(zone: string): string[] {
  const [block] = tzlib_get_ical_block(zone);
  return block.replace(/^TZID:[^\r]*/m, `TZID:${zone}`).split('\r\n');
}

function changeAfter(start: number, offsetAt: OffsetAt): number {
  let instant = start;
  while (offsetAt(instant) === offsetAt(start)) instant += STEP;
  return instant;
}

function observanceLines(instant: number, offsetAt: OffsetAt): string[] {
  const [before, after] = [offsetAt(instant - STEP), offsetAt(instant)];
  const kind = after > before ? 'DAYLIGHT' : 'STANDARD';
  const onTheOldClock = new Date(instant + before * MINUTE).toISOString();
  return [
    `BEGIN:${kind}`,
    `DTSTART:${onTheOldClock.replace(/[-:]|\..*/g, '')}`,
    `TZOFFSETFROM:${offsetText(before)}`,
    `TZOFFSETTO:${offsetText(after)}`,
    `END:${kind}`,
  ];
}

function offsetText(minutes: number): string {
  const size = Math.abs(minutes);
  const digits = String(100 * Math.floor(size / 60) + (size % 60)).padStart(4, '0');
  return `${minutes < 0 ? '-' : '+'}${digits}`;
}

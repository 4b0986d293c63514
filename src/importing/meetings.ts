// Times as registrars write them, whatever the week: SIGAA's 24M12, or SEG 08:00-10:00, either with dates.
import { t } from '@vscode/l10n';
import { DataError, quoted } from '../history/problem.js';
import type { TermDates } from '../model/calendar.js';
import { range, unique } from '../model/collections.js';
import type { Week } from '../model/week.js';
import { dayNumberOf, dayNumbersOf } from '../model/weekdays.js';
import { fold } from '../model/wording.js';
import { datesIn, isUndecided } from './cells.js';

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

const DATE = String.raw`\d\d?/\d\d?/\d{4}|\d{4}-\d\d-\d\d`;
const DATES = new RegExp(String.raw`\(?\s*(${DATE})(?:\s*(?:-|–|a|ate)\s*(${DATE}))?\s*\)?`);
const SIGAA_CODE = /(?<![\p{L}\d:])(\d+)((?:[a-gi-z]\d+)+)(?![\d:])/gu;
const CLOCK = String.raw`(\d{1,2})(?:[:h](\d\d)(?::00|h)?|h)`;
const SPELT = new RegExp(
  String.raw`${CLOCK}(?:\s*(?:-|–|as|a|ate|to)\s*${CLOCK})?|\p{L}+(?:[- ]feira)?|\d+`,
  'gu',
);
const LINKING_WORDS = ['e', 'and', 'das', 'de', 'as', 'from'];
const MINUTES_A_DAY = 24 * 60;

/** `week` may have names of its own for the days. */
export function meetingsIn(cell: string, week?: Week): Meeting[] {
  if (isUndecided(cell) && !/\d/.test(cell)) return [];
  // Splitting gives a text, then the two dates that follow it, and so on.
  const pieces = fold(cell).split(DATES);
  const meetings = range(Math.ceil(pieces.length / 3)).flatMap(part => {
    const [text, from, to = from] = pieces.slice(3 * part, 3 * part + 3) as [
      string,
      string?,
      string?,
    ];
    const dates = from === undefined ? undefined : datesIn(from, to!);
    return meetingsOfPart(text, cell, week).map(meeting => ({ ...meeting, dates }));
  });
  if (meetings.length === 0 && !/^[\W]*$/.test(pieces.filter((_, at) => at % 3 === 0).join('')))
    throw unreadable(cell);
  return isExplained(cell, meetings) ? withClockOfHours(meetings) : meetings;
}

function unreadable(text: string): DataError {
  return new DataError(
    'import/time',
    t`${quoted(text)} is not a time. Write a SIGAA code such as 24M12, or a day and hours such as SEG 08:00-10:00.`,
  );
}

/** Words beside a code are a remark, unless they have an hour in them. */
function meetingsOfPart(text: string, cell: string, week?: Week): Meeting[] {
  const coded = [...text.matchAll(SIGAA_CODE)].flatMap(([code, days, hours]) => {
    if (!/^[1-7]+([mtn][1-9]+)+$/.test(code)) throw unreadable(code.toUpperCase());
    const runs = hours.toUpperCase().match(/\D\d+/g)!;
    return [...days].flatMap(day =>
      runs.map(([letter, ...digits]) => ({
        day: Number(day),
        hours: digits.sort().map(digit => letter + digit),
      })),
    );
  });
  const rest = text.replace(SIGAA_CODE, ' ');
  if (new RegExp(CLOCK).test(rest)) return [...coded, ...speltIn(rest, cell, week)];
  const hasLooseHours = /(?<![\p{L}\d])[mtn][1-9]+(?![\p{L}\d])/u.test(rest);
  const hasLooseDay = coded.length === 0 && (rest.match(/\p{L}+/gu) ?? []).some(dayNumberOf);
  if (hasLooseHours || hasLooseDay) throw unreadable(cell);
  return coded;
}

function speltIn(text: string, cell: string, week?: Week): Meeting[] {
  const meetings: Meeting[] = [];
  let [days, daysHaveHours] = [[] as Meeting['day'][], false];
  for (const [token, ...clock] of text.matchAll(SPELT)) {
    if (LINKING_WORDS.includes(token)) continue;
    if (clock[0] === undefined) {
      const day = dayCalled(token, week);
      if (day === undefined) throw unreadable(cell);
      [days, daysHaveHours] = [daysHaveHours ? [day] : [...days, day], false];
      continue;
    }
    const start = Number(clock[0]) * 60 + Number(clock[1] ?? 0);
    const end = clock[2] === undefined ? undefined : Number(clock[2]) * 60 + Number(clock[3] ?? 0);
    const isOnTheClock =
      [clock[1], clock[3]].every(minutes => Number(minutes ?? 0) < 60) &&
      (end ?? start + 1) <= MINUTES_A_DAY;
    if (days.length === 0 || !isOnTheClock || (end ?? Infinity) <= start) throw unreadable(cell);
    meetings.push(...days.map(day => ({ day, start, end })));
    daysHaveHours = true;
  }
  // "SEG-QUA" might be two days or three.
  if (!daysHaveHours || /\p{L}{3}\s*[-–]\s*(?!feira)\p{L}{3}/u.test(text)) throw unreadable(cell);
  return meetings;
}

function dayCalled(word: string, week?: Week): Meeting['day'] | undefined {
  const own = week?.days.findIndex(name => fold(name) === word) ?? -1;
  return own >= 0 ? (dayNumbersOf(week!)[own] ?? week!.days[own]) : dayNumberOf(word);
}

/** Whether the hours after the codes only repeat them, in SIGAA's own prose or in brackets. */
function isExplained(cell: string, meetings: Meeting[]): boolean {
  const daysOf = (some: Meeting[]): string =>
    unique(some.map(({ day }) => day))
      .sort()
      .join();
  const isGloss = /\d:\d\d as \d|\([^)]*\d[:h]\d/.test(fold(cell));
  return (
    isGloss &&
    daysOf(meetings.filter(({ hours }) => hours)) === daysOf(meetings.filter(({ hours }) => !hours))
  );
}

function withClockOfHours(meetings: Meeting[]): Meeting[] {
  return meetings
    .filter(({ hours }) => hours)
    .map(meeting => {
      const [gloss, ...others] = meetings.filter(
        other => other !== meeting && other.day === meeting.day,
      );
      return others.length === 0 ? { ...meeting, start: gloss.start, end: gloss.end } : meeting;
    });
}

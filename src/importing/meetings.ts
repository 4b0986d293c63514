// Times as registrars write them, whatever the week: SIGAA's 24M12, or SEG 08:00-10:00, either with dates.
import { t } from '@vscode/l10n';
import { DataError, quoted } from '../history/problem.js';
import { range } from '../model/common/collections.js';
import { fold } from '../model/common/wording.js';
import type { Week } from '../model/time/week.js';
import { dayNumberOf, dayNumbersOf } from '../model/time/weekdays.js';
import { datesIn, isUndecided } from './cells.js';
import { withGlosses } from './glosses.js';
import type { Meeting } from './meeting.js';

/** Between them, these two hold every word and number of the cell. */
export interface TimeCell {
  meetings: Meeting[];
  /** Words beside the times that are no time, such as "quinzenal". */
  remark: string;
}

const DATE = String.raw`\d\d?/\d\d?/\d{4}|\d{4}-\d\d-\d\d`;
const DATES = new RegExp(
  String.raw`\(?\s*(?<!\d)(${DATE})(?:\s*(?:-|a|ate)\s*(${DATE}))?(?!\d)\s*\)?`,
);
const SIGAA_CODE = /(?<![\p{L}\d:])(\d+)((?:[a-gi-z]\d+)+)(?![\d:])/gu;
const CLOCK = String.raw`(\d{1,2})(?:[:h](\d\d)(?::00|h)?|h)`;
const WORD = String.raw`\p{L}+(?:[- ]feiras?)?`;
const SPELT = new RegExp(
  String.raw`${CLOCK}(?:\s*(?:-|as|a|ate|to)\s*${CLOCK})?|${WORD}|\p{N}+`,
  'gu',
);
/** "SEG-QUA" might be two days or three. */
const RANGE_OF_DAYS = /\p{L}{3}\s*(-|\.\.+)\s*(?!feira)\p{L}{3}/u;
/** After a start with no end: "8h/10h" might be one lesson or two. */
const NEXT_CLOCK_AT_ONCE = /^[^\p{L},;]*\d/u;
const GLOSS = /\d:\d\d as \d|\([^)]*\d[:h]\d/;
const LINKING_WORDS = ['e', 'and', 'das', 'de', 'as', 'from'];
const MINUTES_A_DAY = 24 * 60;

/** Refuses a cell in which anything that looks like a time is left over. `week` may have names of its own for the days. */
export function readTimeCell(cell: string, week?: Week): TimeCell {
  const text = fold(cell).replace(/[\p{Pd}−]/gu, '-');
  // Splitting gives a text, then the two dates that follow it, and so on.
  const pieces = text.split(DATES);
  const parts = range(Math.ceil(pieces.length / 3)).map(index => {
    const [own, from, to = from] = pieces.slice(3 * index, 3 * index + 3) as [
      string,
      string?,
      string?,
    ];
    const dates = from === undefined ? undefined : datesIn(from, to!);
    return { ...readPart(own, cell, week), dates };
  });
  const meetings = parts.flatMap(part =>
    part.meetings.map(meeting => ({ ...meeting, dates: part.dates })),
  );
  const remark = parts.flatMap(part => part.remark || []).join(' ');

  if (meetings.length === 0) {
    if (remark !== '' && !isUndecided(cell)) throw unreadable(cell);
    return { meetings, remark: '' };
  }
  if (parts.some(part => part.dates && part.meetings.length === 0))
    throw new DataError(
      'import/time',
      t`Some dates of ${quoted(cell)} follow no time. Write each time before its dates, as in 24M12 (02/03/2026 - 30/04/2026).`,
    );
  const explained = GLOSS.test(text) ? withGlosses(meetings) : meetings;
  if (explained) return { meetings: explained, remark };
  throw new DataError(
    'import/time',
    t`The code and the clock of ${quoted(cell)} give different hours for one day. Write each lesson once, as a code.`,
  );
}

function unreadable(text: string): DataError {
  return new DataError(
    'import/time',
    t`${quoted(text)} is not a time. Write a SIGAA code such as 24M12, or a day and hours such as SEG 08:00-10:00.`,
  );
}

function readPart(text: string, cell: string, week?: Week): TimeCell {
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
  const rest = text.replace(SIGAA_CODE, ';');
  if (new RegExp(CLOCK).test(rest))
    return { meetings: [...coded, ...speltIn(rest, cell, week)], remark: '' };
  const remark = remarkIn(rest, coded, week);
  if (remark === undefined) throw unreadable(cell);
  return { meetings: coded, remark };
}

/** Undefined if the text looks like a time. The names of the codes' own days only repeat them. */
function remarkIn(text: string, coded: Meeting[], week?: Week): string | undefined {
  const words: string[] = [];
  const tokens = new RegExp(String.raw`(${WORD})([ .]*\p{N}+)?|\p{N}+`, 'gu');
  for (const [token, word, number] of text.matchAll(tokens)) {
    // A number is part of a remark only after a word that says what it counts, as in "sala 12".
    if (word === undefined) return undefined;
    const day = dayCalled(word, week);
    const isFiller = day !== undefined || LINKING_WORDS.includes(word);
    const isHours = /^([mtn]|manha|tarde|noite|a|ate)[ .]*[1-9]/.test(token);
    if (isHours || (isFiller && number)) return undefined;
    if (day !== undefined && !coded.some(meeting => meeting.day === day)) return undefined;
    if (!isFiller) words.push(token);
  }
  return words.join(' ');
}

function speltIn(text: string, cell: string, week?: Week): Meeting[] {
  const meetings: Meeting[] = [];
  let [days, daysHaveHours] = [[] as Meeting['day'][], false];
  for (const match of text.matchAll(SPELT)) {
    const [token, ...clock] = match;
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
    if (end === undefined && NEXT_CLOCK_AT_ONCE.test(text.slice(match.index + token.length)))
      throw unreadable(cell);
    meetings.push(...days.map(day => ({ day, start, end })));
    daysHaveHours = true;
  }
  if (!daysHaveHours || RANGE_OF_DAYS.test(text)) throw unreadable(cell);
  return meetings;
}

function dayCalled(word: string, week?: Week): Meeting['day'] | undefined {
  const own = week?.days.findIndex(name => fold(name) === word) ?? -1;
  if (own >= 0) return dayNumbersOf(week!)[own] ?? week!.days[own];
  const singular = word.replace(/(?<=\p{L}{5})s\b/gu, '');
  return dayNumberOf(singular);
}

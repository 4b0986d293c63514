// Reads a phrase as the meetings of a class. Each must have a day, and class hours or a start.
import { t } from '@vscode/l10n';
import { distance } from 'fastest-levenshtein';
import { DataError, quoted } from '../../tables/problem.js';
import { unique } from '../../model/common/collections.js';
import { fold } from '../../model/common/wording.js';
import { DAY_NAMES } from '../../model/time/weekdays.js';
import { isUndecided } from '../cells.js';
import { MIDNIGHT } from './clocks.js';
import { DATE, datesIn } from './dates.js';
import { withGlosses } from './glosses.js';
import type { Hours } from './items.js';
import type { Meeting } from './meeting.js';
import { readPhrase, type Clause, type Leftover } from './phrase.js';
import { USUAL_SPELLING, type Spelling } from './spelling.js';
import type { Context } from './vocabulary.js';

/** A parsed cell. Every word and number of the cell is in `meetings` or in `remark`. */
export interface TimeCell {
  meetings: Meeting[];
  /** Words beside the times that were not read as times, such as "quinzenal". */
  remark: string;
}

/** Matches clock times written in a way that, beside a code, only repeats the code. */
const GLOSS = /\d:\d\d as \d|\([^)]*\d[:h]\d|\([^)]* as \d/;
/** An earlier start, such as 00:01, is a placeholder for no time. */
const DAWN = 5 * 60;
const A_DATE = new RegExp(`^${DATE}`, 'u');
/** Leftovers that cannot be ignored: words that change the times' meaning, and pieces of a time. */
const NO_REMARK =
  /^(ou|or|exceto|menos|salvo|except|excepto|nao|not)\b|^\p{N}|\d[mtvn]\d|^[mtn][ .-]?\d\d?$/u;

/** Returns a cell's meetings. Throws if anything that looks like a time is left over. */
export function readTimeCell(
  cell: string,
  context: Context = { spelling: USUAL_SPELLING },
): TimeCell {
  const { clauses, leftovers } = readPhrase(cell, context);
  const isBlank =
    clauses.length === 0 && (leftovers.every(({ text }) => A_DATE.test(text)) || isUndecided(cell));
  if (isBlank) return { meetings: [], remark: '' };
  const whole = completed(clauses);
  if (!whole?.length || !leftovers.every(isARemark)) throw unreadable(cell);
  if (!whole.every(({ hours }) => hours.every(isALesson) && areOfOneKind(hours)))
    throw unreadable(cell);

  const meetings = whole.flatMap(clause => meetingsOf(clause, context.spelling));
  const explained = GLOSS.test(fold(cell)) ? withGlosses(meetings) : meetings;
  if (explained)
    return { meetings: explained, remark: leftovers.map(({ text }) => text).join(' ') };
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

function isARemark({ text, isInTheWay }: Leftover): boolean {
  const word = fold(text);
  const [letters] = /^\p{L}*/u.exec(word)!;
  const isAMistypedDay =
    letters.length > 4 &&
    DAY_NAMES.flat().some(name => distance(name, letters) <= (name.length > 5 ? 2 : 1));
  return !isInTheWay && !isAMistypedDay && !NO_REMARK.test(word);
}

function isALesson({ classHours, start, end, isOpen, isUnsure }: Hours): boolean {
  if (classHours) return true;
  return (
    start !== undefined &&
    start >= DAWN &&
    start < MIDNIGHT &&
    (end ?? 0) <= MIDNIGHT &&
    !isOpen &&
    !isUnsure
  );
}

function areOfOneKind(hours: Hours[]): boolean {
  return unique(hours.map(({ classHours }) => classHours === undefined)).length < 2;
}

/**
 * Fills in each clause's missing days or hours from its neighbours, as in "Seg; Qua 8h-10h;
 * 14h-16h". Returns undefined if that is not possible.
 */
function completed(clauses: Clause[]): Clause[] | undefined {
  const codedDays = clauses.flatMap(({ coded = [] }) => coded.map(({ day }) => day));
  const whole: Clause[] = [];
  let waiting: Clause['days'] = [];
  for (const clause of clauses) {
    const { days, hours, coded, dates, parity } = clause;
    if (coded) whole.push(clause);
    else if (hours.length > 0) {
      const own = [...waiting, ...days];
      whole.push({ ...clause, days: own.length > 0 ? own : (whole.at(-1)?.days ?? []) });
      if (whole.at(-1)!.days.length === 0) return undefined;
      waiting = [];
    } else if (parity) return undefined;
    // Day names that only repeat the days of a code are ignored.
    else if (!days.every(day => codedDays.includes(day))) {
      if (dates) return undefined;
      waiting.push(...days);
    }
  }
  return waiting.length > 0 ? undefined : whole;
}

function meetingsOf(clause: Clause, spelling: Spelling): Meeting[] {
  const { days, hours, coded, parity, place } = clause;
  const dates = clause.dates && datesIn(clause.dates.from, clause.dates.to, spelling);
  const isPaired =
    spelling.lists === 'in-pairs' &&
    days.length === hours.length &&
    hours.every(own => !own.classHours);
  const spelt = isPaired
    ? days.map((day, at) => meetingAt(day, hours[at]))
    : unique(days).flatMap(day => joinedHours(hours).map(own => meetingAt(day, own)));
  return (coded ?? spelt).map(meeting => ({
    ...meeting,
    dates,
    parity,
    place: meeting.place ?? place,
  }));
}

function meetingAt(day: Meeting['day'], { classHours, start, end }: Hours): Meeting {
  return classHours ? { day, hours: classHours } : { day, start, end };
}

/** Joins class hours of one part of the day, so that "M1 M2" is one meeting, as in a code. */
function joinedHours(hours: Hours[]): Hours[] {
  const classHours = unique(hours.flatMap(own => own.classHours ?? [])).sort();
  const runs = unique(classHours.map(([part]) => part)).map(part => ({
    classHours: classHours.filter(hour => hour.startsWith(part)),
  }));
  return [...runs, ...hours.filter(own => !own.classHours)];
}

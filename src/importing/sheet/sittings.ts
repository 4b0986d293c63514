// Gathers when and where a row's class meets, from however many columns give that.
import type { Row } from '../../tables/row.js';
import { getOrCreate, range } from '../../model/common/collections.js';
import { fold } from '../../model/common/wording.js';
import { clockText } from '../../model/time/week.js';
import { dayNumberOf, WEEKDAY_NAMES } from '../../model/time/weekdays.js';
import { isNoPlace, tidied } from '../cells.js';
import { EARLIEST_HOUR, MIDNIGHT } from '../when/clocks.js';
import { withGlosses } from '../when/glosses.js';
import type { Meeting } from '../when/meeting.js';
import { readTimeCell, type TimeCell } from '../when/meetings.js';
import { readPhrase } from '../when/phrase.js';
import { SPELLINGS, type Spelling } from '../when/spelling.js';
import { namesADay } from '../when/tokens.js';
import type { Context } from '../when/vocabulary.js';
import { MOST_REPEATS, WEEKDAY_ROLES } from './columns.js';
import { dateAndClockIn, DAY_NUMBERS, FRACTION_OF_A_DAY, lookOf } from './looks.js';

/** Some days and hours, as the sheet writes them. `hours` may name its own days. */
export interface Sitting {
  days: string;
  hours: string;
  /** Present only if the row has a room for each sitting. */
  place?: string;
}

/** "8,5", or "11,00 - 13,00". */
const WITH_DECIMAL_COMMAS = /^\d\d?,\d\d?( ?- ?\d\d?,\d\d)?$/;
const NO_MARK = /^(|n|no|nao|false|falso|0)$/;
const MOST_HOURS_LONG = 12;
const SUFFIXES = range(MOST_REPEATS).map(at => (at === 0 ? '' : String(at + 1)));

/** Returns a function that reads a row's sittings. Rows with the same cells get the same array. */
export function sittingsReader(roles: string[]): (row: Row<string>) => Sitting[] {
  const own = roles.filter(role =>
    ['day', 'times', 'start', 'end', 'length', ...WEEKDAY_ROLES].includes(role.replace(/\d$/, '')),
  );
  const rooms = roles.filter(role => role.startsWith('room'));
  const known = new Map<string, Sitting[]>();
  return row => {
    const hasSeveralRooms = rooms.length > 1 || row.text('room').includes('\n');
    const cells = [...own, ...(hasSeveralRooms ? rooms : [])].map(role => row.text(role));
    return getOrCreate(known, cells.join('\0'), () => sittingsOf(row));
  };
}

function sittingsOf(row: Row<string>): Sitting[] {
  const text = (role: string): string => tidied(row.text(role), '\n');
  const groups = SUFFIXES.filter(n =>
    ['day', 'times', 'start'].some(role => row.has(role + n)),
  ).map(n => {
    // "Dia 1" and "Dia 2" may share one column of hours, and "Hora 1" and "Hora 2" one of days.
    const hasHours = row.has(`times${n}`) || row.has(`start${n}`);
    const [days, hours] = [text(`day${n}`), hoursIn(text, hasHours ? n : '')];
    if (!hasHours && saysNoTime(days)) return { days: '', hours: '' };
    const place = row.has('room2') ? text(`room${n}`) : undefined;
    return { days: row.has(`day${n}`) || saysNoTime(hours) ? days : text('day'), hours, place };
  });
  const sittings = WEEKDAY_ROLES.some(role => row.has(role))
    ? byWeekday(text, groups.at(0)?.hours ?? '')
    : groups.flatMap(group => lineByLine(group, text('room')));
  return sittings.filter(({ days, hours }) => !saysNoTime(days) || !saysNoTime(hours));
}

/** Whether a cell gives no time, like "A definir" or "online" but not "24M12, sala a definir". */
function saysNoTime(cell: string): boolean {
  return isNoPlace(cell) && !/[1-9]/.test(cell) && !namesADay(fold(cell));
}

function hoursIn(text: (role: string) => string, n: string): string {
  const times = clockIn(text(`times${n}`));
  const hasEdges = text(`start${n}`) + text(`end${n}`) + text('length') !== '';
  if (!hasEdges || (times !== '' && !['clock', 'number'].includes(lookOf(times)))) return times;
  const listIn = (cell: string): string[] =>
    saysNoTime(cell)
      ? []
      : cell.split(/\s*(?:[\n;|]|,(?!\d+$))\s*|(?<=:\d\d) (?=\d\d?:)/).map(clockIn);
  const [starts, ends] = [text(`start${n}`) || times, text(`end${n}`)].map(listIn);
  if (starts.length !== ends.length && ends.length > 0) return [...starts, ...ends].join('-');
  const length = minutesIn(text('length'));
  const stretches = starts.map((start, at) =>
    ends[at] ? `${start}-${ends[at]}` : length ? `${start} ${length} min` : start,
  );
  return stretches.join(text(`start${n}`).includes('\n') ? '\n' : ', ');
}

/** Returns a cell as a clock time. Spreadsheets store a fraction of a day, perhaps after a date. */
export function clockIn(cell: string): string {
  const clock = dateAndClockIn(cell)?.clock || cell;
  if (!FRACTION_OF_A_DAY.test(clock))
    return WITH_DECIMAL_COMMAS.test(clock) ? clock.replaceAll(',', '.') : clock;
  return clockText(Math.round(Number(clock.replace(',', '.')) * MIDNIGHT));
}

/** Returns a length in minutes. "1:30", "1.5" and "90" are the same length. */
function minutesIn(cell: string): number | undefined {
  const isAFraction = /^0[.,]\d{3,}$/.test(cell);
  const [, hours, minutes] = /^(\d+)[:h](\d\d)/.exec(isAFraction ? clockIn(cell) : cell) ?? [];
  if (hours) return Number(hours) * 60 + Number(minutes);
  const number = parseFloat(cell.replace(',', '.'));
  return Math.round(number <= MOST_HOURS_LONG ? 60 * number : number) || undefined;
}

/**
 * Reads the weekday columns. Each holds that day's hours, or a mark that the row's `hours` apply.
 */
function byWeekday(text: (role: string) => string, hours: string): Sitting[] {
  return WEEKDAY_ROLES.flatMap((role, day) => {
    const cells = SUFFIXES.map(n => clockIn(text(role + n))).filter(
      cell => !NO_MARK.test(fold(cell)),
    );
    if (cells.length === 0 || (saysNoTime(cells[0]) && fold(cells[0]) !== 'x' && cells[0] !== '*'))
      return [];
    const isAMark = cells.length === 1 && /^(\D{1,5}|1)$/.test(cells[0]);
    return { days: WEEKDAY_NAMES[day], hours: isAMark ? hours : cells.join(' ') };
  });
}

/**
 * Splits cells with the same number of lines into a sitting for each line: the first days go with
 * the first hours and the first room.
 */
function lineByLine(sitting: Sitting, rooms: string): Sitting[] {
  const [days, hours, places] = [sitting.days, sitting.hours, sitting.place ?? rooms].map(cell =>
    cell.split('\n'),
  );
  const hasDays = days.length === hours.length;
  const hasPlaces = places.length === hours.length;
  if (hours.length === 1 || !(hasDays || (hasPlaces && sitting.days === ''))) return [sitting];
  return hours.map((own, at) => ({
    days: hasDays ? days[at] : '',
    hours: own,
    place: hasPlaces ? places[at] : sitting.place,
  }));
}

/** Returns the sittings as one text, for showing to the user. */
export function sittingsText(sittings: Sitting[]): string {
  return sittings.map(({ days, hours }) => `${days} ${hours}`.trim()).join('; ');
}

/** Caches the last reading of each list. A sheet is read several times, mostly in one spelling. */
const lastReadings = new WeakMap<Sitting[], { way: string; cell: TimeCell }>();

/** Returns the meetings of the sittings. Throws if any sitting cannot be read in full. */
export function readSittings(sittings: Sitting[], context: Context): TimeCell {
  const { spelling, week } = context;
  const ownNames =
    week?.days.filter((name, day) => dayNumberOf(name) === undefined || week.sigaaDays?.[day]) ??
    [];
  const way = [...Object.values(spelling), ...ownNames].join();
  if (lastReadings.get(sittings)?.way !== way)
    lastReadings.set(sittings, { way, cell: readAnew(sittings, context) });
  return lastReadings.get(sittings)!.cell;
}

function readAnew(sittings: Sitting[], context: Context): TimeCell {
  const cells = sittings.map(sitting => {
    const { meetings, remark } = readTimeCell(phraseOf(sitting, context), context);
    return {
      remark,
      meetings: meetings.map(own => ({ ...own, place: sitting.place || own.place })),
    };
  });
  const meetings = cells.flatMap(cell => cell.meetings);
  const remark = cells.flatMap(cell => cell.remark || []).join(' ');
  const isCoded = ({ hours }: Meeting): boolean => hours !== undefined;
  const isSpeltOut =
    cells.length === 2 && cells[0].meetings.every(isCoded) && !cells[1].meetings.some(isCoded);
  return { meetings: (isSpeltOut && withGlosses(meetings)) || meetings, remark };
}

function phraseOf({ days, hours }: Sitting, context: Context): string {
  const isAnHour =
    /^\d\d?$/.test(hours) && context.spelling.numbers === 'hours' && Number(hours) >= EARLIEST_HOUR;
  const own = isAnHour ? `${hours}:00` : hours;
  if (saysNoTime(days) && !/^[X0]$/.test(days)) return own;
  const named = dayNamesIn(days, context.spelling).replaceAll('\n', ', ');
  if (lookOf(own) !== 'meetings') return `${named} ${own}`.trim();
  // The hours name their own days. Any other day is appended, so that the parser refuses the text.
  const daysIn = (text: string): unknown[] =>
    readPhrase(text, context).clauses.flatMap(
      clause => clause.coded?.map(({ day }) => day) ?? clause.days,
    );
  const stated = daysIn(own);
  if (stated.length === 0) return `${named} ${own}`;
  return daysIn(named).every(day => stated.includes(day)) ? own : `${own}; ${named}`;
}

function dayNamesIn(cell: string, spelling: Spelling): string {
  if (!DAY_NUMBERS.test(cell)) return /^[a-z\s,/-]+$/.test(cell) ? cell.toUpperCase() : cell;
  const monday = 2 - SPELLINGS['day-numbers'].indexOf(spelling['day-numbers']);
  const nameOf = (digit: string): string => {
    const isOffTheWeek = Number(digit) === (monday === 0 ? 7 : monday === 2 ? 0 : -1);
    return isOffTheWeek ? digit : `${WEEKDAY_NAMES[(Number(digit) - monday + 8) % 7]} `;
  };
  return cell
    .replace(/[.,]0+$/, '')
    .replace(/\d/g, nameOf)
    .trim();
}

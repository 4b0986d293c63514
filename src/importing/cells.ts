// What people and registrars write in the cells of an offer, but for times.
import { t } from '@vscode/l10n';
import { DataError, quoted } from '../history/problem.js';
import { isBlank } from '../history/records/cells.js';
import { dateFrom, type TermDates } from '../model/time/calendar.js';
import { clockText } from '../model/time/week.js';
import { dayNumberOf, parseDate } from '../model/time/weekdays.js';
import { fold } from '../model/common/wording.js';

const UNDECIDED =
  /^[?\s.*x-]*$|\ba ?(ser )?(defini|designa|combina|confirma|contrata|determina)|^(nao (informad|definid|se aplica|ha\b)|indefinid|sem (sala|local|docente|professor|horario)|(tba|tbd|staff)$)/;
const NOWHERE = /\b(on-?line|remot[oa]|ead|virtual|a distancia|teams|moodle)\b/;
const LEVEL = /\s*\((pos-)?graduacao\)$/;

/** "A definir", "?" and the like. */
export function isUndecided(cell: string): boolean {
  return isBlank(cell) || UNDECIDED.test(fold(cell));
}

export function isNoPlace(cell: string): boolean {
  return isUndecided(cell) || NOWHERE.test(fold(cell));
}

/** Without the "(GRADUAÇÃO)" that SIGAA adds. */
export function titleIn(cell: string): string {
  const [level = ''] = LEVEL.exec(fold(cell)) ?? [];
  return cell.slice(0, cell.length - level.length);
}

/** "E" joins two teachers only after SIGAA's hours, since it is also part of names; so is the comma of "Lima, Ana". */
export function teachersIn(cell: string): string[] {
  return cell
    .split(/\(\s*\d+\s*h\s*\)\s*(?:,|e\s)?|[;/|]/i)
    .flatMap(part => {
      const names = part
        .split(',')
        .map(name => name.trim())
        .filter(name => name !== '');
      const isAList = names.length > 2 || names.every(name => name.includes(' '));
      return isAList ? names : [part.trim()];
    })
    .filter(name => !isUndecided(name));
}

/** A room for the week, or for one day of it. */
export interface WrittenPlace {
  name: string;
  weekday?: number;
}

const DAY_WORD =
  /(?<!\p{L})(?:segunda|terça|terca|quarta|quinta|sexta|sábado|sabado|seg|ter|qua|qui|sex|sáb|sab)(?:[- ]feira)?(?!\p{L})/giu;
const CODE_WITH_ROOM = /([1-7]+)[MTN]\d+\s*\(([^()]*)\)/g;

/** Takes "Lab 1 (Segunda); Sala 2 (Quarta)" and "2T23(Lab 1) 4T23(Sala 2)". Anything else is the name of one place. */
export function placesIn(cell: string): WrittenPlace[] {
  if (cell.replace(CODE_WITH_ROOM, '').replace(/[\s,;]/g, '') === '') {
    return [...cell.matchAll(CODE_WITH_ROOM)].flatMap(([, days, name]) =>
      [...days].map(day => ({ name: name.trim(), weekday: Number(day) })),
    );
  }
  const parts = cell.split(/;|\s\/\s/).filter(part => part.trim() !== '');
  const byDay = parts.map(part => {
    const name = part
      .replace(DAY_WORD, '')
      .replace(/\([\se,/]*\)/g, '')
      .replace(/^(\s|e\s|[,:/(-])+|[\s,:-]+$/g, '');
    const bare = name.includes('(') ? name : name.replace(/\)$/, '');
    return (part.match(DAY_WORD) ?? []).map(day => ({ name: bare, weekday: dayNumberOf(day) }));
  });
  return parts.length > 1 && byDay.every(places => places.length > 0)
    ? byDay.flat()
    : [{ name: cell }];
}

const MOST_SEATS = 999_999;

/** Undefined for anything but a count. */
export function seatsIn(cell: string): number | undefined {
  const [, count] = /^(\d+(?:[.,]0+|(?:[.,]\d+)?e\+?\d+)?)(?: \p{L}+)?$/iu.exec(cell) ?? [];
  const seats = Number(count?.replace(',', '.'));
  return Number.isInteger(seats) && seats <= MOST_SEATS ? seats : undefined;
}

/** Spreadsheets count days from 30 December 1899. */
const DAYS_BEFORE_1970 = 25_569;

export function dateIn(cell: string): string {
  const isSerial = /^[3-6]\d{4}([.,]\d+)?$/.test(cell);
  const date = isSerial
    ? dateFrom(parseInt(cell) - DAYS_BEFORE_1970)
    : parseDate(cell.split(/[ T]/)[0].replace(/^(\d{4})\/(\d+)\//, '$1-$2-'));
  if (date) return date;
  throw new DataError(
    'import/date',
    t`${quoted(cell)} is not a date. Write day, month and year, as in 02/03/2026.`,
  );
}

export function datesIn(first: string, last: string): TermDates {
  const [from, to] = [dateIn(first), dateIn(last)];
  if (from <= to) return { from, to };
  throw new DataError('import/date', t`${last} is before ${first}. Write the earlier date first.`);
}

/** A spreadsheet keeps an hour as a fraction of a day. */
export function clockIn(cell: string): string {
  if (/^0[.,]\d+$/.test(cell))
    return clockText(Math.round(Number(cell.replace(',', '.')) * 24 * 60));
  return /^\d\d?$/.test(cell) ? `${cell}:00` : cell;
}

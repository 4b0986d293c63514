// Classifies cells about days and times by their form, in any spelling that a sheet may use.
import { memoizeRecent } from '../../model/common/collections.js';
import { dateOf, DATE } from '../when/dates.js';
import { readPhrase, type Clause } from '../when/phrase.js';
import { SPELLINGS, USUAL_SPELLING, type Spelling } from '../when/spelling.js';

/** The kind of day or time that a cell holds. A `stretch` is a range of hours with no day. */
export type Look = 'meetings' | 'days' | 'stretch' | 'clock' | 'number' | 'other';

const A_DATE = new RegExp(`^(?:\\p{L}+\\.?,? )?(${DATE})(?:[ T]+(.*))?$`, 'iu');
/**
 * A spreadsheet's date from 1982 to 2091: days since 1900, perhaps with a fraction for the time.
 */
export const SERIAL_DATE = /^([3-6]\d{4})([.,]\d+)?$/;
export const FRACTION_OF_A_DAY = /^0[.,]\d+$/;

/** Returns a cell's `Look`. Cached, since cells repeat and each is tested for many roles. */
export const lookOf = memoizeRecent(lookAt);

function lookAt(cell: string): Look {
  if (FRACTION_OF_A_DAY.test(cell) || dateAndClockIn(cell)?.clock) return 'clock';
  if (/^\d{1,4}([.,]\d\d?)?$/.test(cell)) return 'number';
  const usual = lookIn(cell, USUAL_SPELLING);
  if (usual === 'meetings' || !/\p{Lu}/u.test(cell)) return usual;
  const looks = SPELLINGS['day-letters'].map(letters =>
    lookIn(cell, { ...USUAL_SPELLING, 'day-letters': letters }),
  );
  return (
    (['meetings', 'days', 'stretch', 'clock'] as const).find(look => looks.includes(look)) ??
    'other'
  );
}

function lookIn(cell: string, spelling: Spelling): Look {
  const { clauses, leftovers } = readPhrase(cell, { spelling });
  const hours = clauses.flatMap(clause => clause.hours);
  const isTimed = (own: Clause['hours'][number]): boolean =>
    (own.start ?? own.classHours) !== undefined && !(own.isUnsure && own.end === undefined);
  const isWhole = ({ coded, days, hours: own }: Clause): boolean =>
    coded !== undefined || (days.length > 0 && own.some(isTimed));
  if (clauses.some(isWhole) && leftovers.every(({ isInTheWay }) => !isInTheWay)) return 'meetings';
  if (clauses.length === 0) return 'other';
  if (hours.length === 0) return leftovers.length === 0 ? 'days' : 'other';
  if (!hours.every(isTimed) || leftovers.some(({ isInTheWay }) => isInTheWay)) return 'other';
  if (leftovers.length > 0 && hours.some(({ isUnsure }) => isUnsure)) return 'other';
  return hours.some(({ end, classHours }) => end ?? classHours) ? 'stretch' : 'clock';
}

/**
 * Splits a cell such as "02/03/2026 08:00" into date and clock time. Midnight gives an empty clock,
 * since a date alone is often stored that way.
 */
export function dateAndClockIn(cell: string): { date: string; clock: string } | undefined {
  const [, serial, fraction = ''] = SERIAL_DATE.exec(cell) ?? [];
  if (serial) return { date: serial, clock: /[1-9]/.test(fraction) ? `0${fraction}` : '' };
  const [, date, rest = ''] = A_DATE.exec(cell) ?? [];
  const clock = rest.replace(/(?<=:\d\d:\d\d)(\.\d+)?(Z|[+-]\d\d:?\d\d)?$/, '');
  if (!date || !/^(\d\d?:[\d:]+ ?([ap]m)?)?$/i.test(clock)) return undefined;
  return { date, clock: /^(00?:00(:00)?|12:00(:00)? ?am)$/i.test(clock) ? '' : clock };
}

export function looksLikeADate(cell: string): boolean {
  const date = dateAndClockIn(cell)?.date;
  if (date === undefined) return false;
  return (
    SERIAL_DATE.test(date) ||
    SPELLINGS.dates.some(dates => dateOf(date, { ...USUAL_SPELLING, dates }))
  );
}

/** Whether a cell lists days, as in "Seg, Qua", "mwf" or "2, 4". */
export function looksLikeDays(cell: string): boolean {
  return DAY_NUMBERS.test(cell) || lookOf(cell.toUpperCase()) === 'days';
}

export const DAY_NUMBERS = /^[0-7](?:[.,]0+$|(?:[\s,;/e-]*[0-7])*$)/;

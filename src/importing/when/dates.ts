// Dates as sheets write them.
import { t } from '@vscode/l10n';
import { DataError, quoted } from '../../tables/problem.js';
import { memoizeRecent } from '../../model/common/collections.js';
import type { TermDates } from '../../model/time/calendar.js';
import { parseDate } from '../../model/time/weekdays.js';
import type { Spelling } from './spelling.js';

const MONTHS = 'jan|ene fev|feb mar abr|apr mai|may jun jul ago|aug set|sep out|oct nov dez|dec|dic'
  .split(' ')
  .map(names => new RegExp(`^(${names})`, 'i'));
const YEAR = String.raw`(?:19|20)\d\d`;
const IN_NUMBERS = String.raw`${YEAR}[/.-]\d\d?[/.-]\d\d?|\d\d?[.-]\d\d?[.-]${YEAR}|\d\d?/\d\d?/(?:\d\d){1,2}`;
const WITH_A_NAME = String.raw`\d\d?(?:[ /-]| de )\p{L}{3,9}\.?(?:[ /-]| de )${YEAR}|\d\d?[/-]\p{L}{3}[/-]\d\d|\p{L}{3,9}\.? \d\d?, ${YEAR}`;

/** The source of a pattern for one date. */
export const DATE = String.raw`(?:${IN_NUMBERS}|${WITH_A_NAME})(?!\d)`;

const checked = memoizeRecent(parseDate);

/** Returns the date in the form 2026-03-02, or undefined if there is no such day. */
export function dateOf(text: string, spelling: Spelling): string | undefined {
  const numbers = text.match(/\d+/g) ?? [];
  const word = /\p{L}{3,}/u.exec(text)?.[0];
  const isYearFirst = numbers[0]?.length === 4;
  const [day, month, year] = word
    ? [numbers[0], MONTHS.findIndex(name => name.test(word)) + 1, numbers[1]]
    : isYearFirst
      ? numbers.toReversed()
      : spelling.dates === 'day-first'
        ? numbers
        : [numbers[1], numbers[0], numbers[2]];
  return checked(`${day}/${month}/${year?.length === 2 ? '20' : ''}${year}`);
}

export function datesIn(first: string, last: string, spelling: Spelling): TermDates {
  const [from, to] = [dateIn(first, spelling), dateIn(last, spelling)];
  if (from <= to) return { from, to };
  throw new DataError('import/date', t`${last} is before ${first}. Write the earlier date first.`);
}

export function dateIn(text: string, spelling: Spelling): string {
  const date = dateOf(text, spelling);
  if (date) return date;
  throw new DataError(
    'import/date',
    t`${quoted(text)} is not a date. Write day, month and year, as in 02/03/2026.`,
  );
}

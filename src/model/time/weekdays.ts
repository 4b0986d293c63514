import { memoize, range } from '../common/collections.js';
import { fold } from '../common/wording.js';
import type { Week } from './week.js';

/**
 * The names of each day, from Sunday as in SIGAA. A prefix of three or more letters also matches.
 */
export const DAY_NAMES = [
  ['domingo', 'sunday'],
  ['segunda', 'monday', 'lunes'],
  ['terca', 'tuesday', 'martes'],
  ['quarta', 'wednesday', 'miercoles'],
  ['quinta', 'thursday', 'jueves'],
  ['sexta', 'friday', 'viernes'],
  ['sabado', 'saturday'],
];

/** The day names written in new files, from Sunday. */
export const WEEKDAY_NAMES = ['Dom', 'Seg', 'Ter', 'Qua', 'Qui', 'Sex', 'Sáb'];

const DAYS_BY_START = new Map(
  DAY_NAMES.flatMap((names, day) =>
    names.flatMap(name =>
      range(name.length - 2).map(cut => [name.slice(0, name.length - cut), day + 1] as const),
    ),
  ),
);

/** Returns the number of a named day, from 1 (Sunday) to 7. */
export function dayNumberOf(name: string): number | undefined {
  return DAYS_BY_START.get(fold(name).replace(/[- ]?feira$/, ''));
}

const numberOfADay = memoize(dayNumberOf);

export function dayNumbersOf(week: Week): (number | undefined)[] {
  return week.days.map((name, day) => week.sigaaDays?.[day] ?? numberOfADay(name));
}

/**
 * Returns, for each day, the index of the next calendar day, if the week has it. Days with
 * unrecognised names are assumed to be consecutive.
 */
export function morrowsOf(week: Week): (number | undefined)[] {
  const numbers = dayNumbersOf(week);
  return numbers.map((number, day) => {
    const next = (day + 1) % numbers.length;
    if (number === undefined || numbers[next] === undefined) return next > 0 ? next : undefined;
    return numbers[next] === (number % 7) + 1 ? next : undefined;
  });
}

/** Parses 2026-03-02 or 02/03/2026 into the first form. Returns undefined for an invalid date. */
export function parseDate(text: string): string | undefined {
  const [, ...dayFirst] = /^(\d\d?)\/(\d\d?)\/(\d{4})$/.exec(text.trim()) ?? [];
  const parts = dayFirst.length > 0 ? dayFirst.reverse() : text.trim().split('-');
  const iso = parts.map(part => part.padStart(2, '0')).join('-');
  return /^(19|20)\d\d-\d\d-\d\d$/.test(iso) && new Date(iso).toJSON()?.startsWith(iso)
    ? iso
    : undefined;
}

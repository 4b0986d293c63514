import type { Week } from './week.js';
import { fold } from './wording.js';

/** From Sunday, as SIGAA counts. A day is known by the start of its name. */
const DAY_NAMES = [
  ['domingo', 'sunday'],
  ['segunda', 'monday'],
  ['terca', 'tuesday'],
  ['quarta', 'wednesday'],
  ['quinta', 'thursday'],
  ['sexta', 'friday'],
  ['sabado', 'saturday'],
];

/** 1 for Sunday, to 7. */
export function dayNumberOf(name: string): number | undefined {
  const word = fold(name).replace(/[- ]?feira$/, '');
  return (
    (word.length >= 3 &&
      DAY_NAMES.findIndex(names => names.some(full => full.startsWith(word))) + 1) ||
    undefined
  );
}

export function dayNumbersOf(week: Week): (number | undefined)[] {
  return week.days.map((name, day) => week.sigaaDays?.[day] ?? dayNumberOf(name));
}

/** Takes 2026-03-02 or 02/03/2026, and gives the first form; undefined if there is no such day. */
export function parseDate(text: string): string | undefined {
  const iso = text
    .trim()
    .replace(
      /^(\d\d?)\/(\d\d?)\/(\d{4})$/,
      (_, day: string, month: string, year: string) =>
        `${year}-${month.padStart(2, '0')}-${day.padStart(2, '0')}`,
    );
  return /^(19|20)\d\d-\d\d-\d\d$/.test(iso) && new Date(iso).toJSON()?.startsWith(iso)
    ? iso
    : undefined;
}

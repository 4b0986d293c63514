import { config, t } from '@vscode/l10n';
import portuguese from '../../../l10n/bundle.l10n.pt-br.json' with { type: 'json' };

export type Language = 'en' | 'pt-BR';

let current: Language = 'en';

/** Takes a locale in any spelling, such as pt_BR.UTF-8. Every sentence made from then on is in its language, or else in English. */
export function setLanguage(locale: string): void {
  current = /^pt(?![a-z])/i.test(locale) ? 'pt-BR' : 'en';
  config({ contents: current === 'en' ? {} : portuguese });
}

export function language(): Language {
  return current;
}

/** For people to read; files and JSON always have a decimal point. */
export function decimal(value: number, digits?: number): string {
  const text = digits === undefined ? String(value) : value.toFixed(digits);
  return current === 'en' ? text : text.replace('.', ',');
}

/** "20 December 2026", from the milliseconds of `Date.now`. */
export function dateText(milliseconds: number): string {
  const locale = current === 'en' ? 'en-GB' : current;
  return new Date(milliseconds).toLocaleDateString(locale, { dateStyle: 'long' });
}

/** Whole, and never rounded to all or nothing. */
export function percent(share: number): string {
  const whole = Math.round(100 * share);
  const isBetween = share > 0 && share < 1;
  return `${isBetween ? Math.min(99, Math.max(1, whole)) : whole}%`;
}

export function plural(count: number, one: string, many: string): string {
  return `${count} ${count === 1 ? one : many}`;
}

/** "a", "a and b", "a, b and c"; a list longer than `most` ends in "and n more". */
export function listOf(
  items: readonly string[],
  conjunction: 'and' | 'or' = 'and',
  most = 8,
): string {
  const shown =
    items.length > most ? [...items.slice(0, most), t`${items.length - most} more`] : items;
  const [head, last] = [shown.slice(0, -1).join(', '), shown.at(-1)!];
  return shown.length < 2
    ? shown.join('')
    : conjunction === 'and'
      ? t`${head} and ${last}`
      : t`${head} or ${last}`;
}

/** Lower case with no accents, for matching words as people type them. */
export function fold(text: string): string {
  const bare = /^[\t\n -~]*$/.test(text) ? text : text.normalize('NFD').replace(/\p{M}/gu, '');
  return bare.toLowerCase();
}

/** "1-8, 10", of ascending whole numbers. */
export function rangesText(numbers: readonly number[]): string {
  const starts = numbers.filter((number, at) => numbers[at - 1] !== number - 1);
  const ends = numbers.filter((number, at) => numbers[at + 1] !== number + 1);
  return starts
    .map((start, at) => (start === ends[at] ? `${start}` : `${start}-${ends[at]}`))
    .join(', ');
}

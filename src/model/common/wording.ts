import { config, t } from '@vscode/l10n';
import portuguese from '../../../l10n/bundle.l10n.pt-br.json' with { type: 'json' };

export type Language = 'en' | 'pt-BR';

let current: Language = 'en';

/**
 * Sets the language of all later messages from a locale in any spelling, such as pt_BR.UTF-8. An
 * unsupported locale gives English.
 */
export function setLanguage(locale: string): void {
  current = /^pt(?![a-z])/i.test(locale) ? 'pt-BR' : 'en';
  config({ contents: current === 'en' ? {} : portuguese });
}

export function language(): Language {
  return current;
}

/**
 * Formats a number in the user's language. Not for files or JSON, which always use a decimal point.
 */
export function decimal(value: number, digits?: number): string {
  const text = digits === undefined ? String(value) : value.toFixed(digits);
  return current === 'en' ? text : text.replace('.', ',');
}

/** Formats a `Date.now` timestamp as in "20 December 2026". */
export function dateText(milliseconds: number): string {
  const locale = current === 'en' ? 'en-GB' : current;
  return new Date(milliseconds).toLocaleDateString(locale, { dateStyle: 'long' });
}

/** Formats a share as a whole percentage, never rounding to 0% or 100%. */
export function percent(share: number): string {
  const whole = Math.round(100 * share);
  const isBetween = share > 0 && share < 1;
  return `${isBetween ? Math.min(99, Math.max(1, whole)) : whole}%`;
}

export function plural(count: number, one: string, many: string): string {
  return `${count} ${count === 1 ? one : many}`;
}

/**
 * Joins items as "a", "a and b" or "a, b and c". A list longer than `most` ends in "and n more".
 */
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

/** Returns the text in lower case with no accents, for matching words as people type them. */
export function fold(text: string): string {
  const bare = /^[\t\n -~]*$/.test(text) ? text : text.normalize('NFD').replace(/\p{M}/gu, '');
  return bare.toLowerCase();
}

/** Formats ascending whole numbers as ranges: "1-8, 10". */
export function rangesText(numbers: readonly number[]): string {
  const starts = numbers.filter((number, at) => numbers[at - 1] !== number - 1);
  const ends = numbers.filter((number, at) => numbers[at + 1] !== number + 1);
  return starts
    .map((start, at) => (start === ends[at] ? `${start}` : `${start}-${ends[at]}`))
    .join(', ');
}

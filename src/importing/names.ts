import { memoizeRecent } from '../model/common/collections.js';
import { fold } from '../model/common/wording.js';

const SMALL_WORDS = new Set([
  'a',
  'as',
  'o',
  'os',
  'e',
  'de',
  'da',
  'das',
  'do',
  'dos',
  'em',
  'na',
  'nas',
  'no',
  'nos',
  'para',
  'por',
  'com',
  'sem',
  'ao',
  'y',
  'del',
  'la',
  'en',
  'of',
  'and',
  'the',
  'to',
  'for',
  'in',
]);
const NUMERALS = ['i', 'ii', 'iii', 'iv', 'v', 'vi', 'vii', 'viii', 'ix', 'x'];

function wordsOf(title: string): string[] {
  return fold(title).match(/[\p{L}\d+#]+/gu) ?? [];
}

/** Returns a key by which titles match whatever their case, accents, spacing and punctuation. */
export const titleKey = memoizeRecent((title: string) => wordsOf(title).join(' '));

/** Converts a title in capitals, as registrars write it, to title case. Others are unchanged. */
export function tidyTitle(title: string): string {
  if (title !== title.toUpperCase()) return title;
  return title.replace(/\p{L}+/gu, (word, offset: number) => {
    if (offset > 0 && SMALL_WORDS.has(fold(word)) && offset + word.length < title.length)
      return word.toLowerCase();
    const isAcronym =
      NUMERALS.includes(fold(word)) || word.length <= 2 || !/[aeiouy]/.test(fold(word));
    return isAcronym ? word : word[0] + word.slice(1).toLowerCase();
  });
}

/**
 * Returns a function that gives each title a unique short name: ED for Estrutura de Dados, CAL1 for
 * Cálculo I.
 */
export function shortNamer(used: string[] = []): (title: string) => string {
  const [nameOf, taken] = [new Map<string, string>(), new Set(used)];
  return title => {
    const known = nameOf.get(titleKey(title));
    if (known) return known;
    const words = wordsOf(title)
      .map(word => word.replace(/[^a-z\d]/g, ''))
      .filter(word => word !== '' && !SMALL_WORDS.has(word));
    const isNumber = (word: string): boolean => NUMERALS.includes(word) || /^\d+$/.test(word);
    const number = words
      .filter(isNumber)
      .map(word => NUMERALS.indexOf(word) + 1 || word)
      .join('');
    const stems = words.filter(word => !isNumber(word)).slice(0, 4);
    const spelt = (letters: number): string =>
      (
        stems
          .map(word => word.slice(0, stems.length === 1 ? letters + 2 : letters))
          .join('')
          .replace(/^(?![a-z])/, 'D') + number
      ).toUpperCase();
    let name = [1, 2, 3].map(spelt).find(candidate => !taken.has(candidate));
    for (let count = 2; name === undefined; count++)
      if (!taken.has(`${spelt(1)}_${count}`)) name = `${spelt(1)}_${count}`;
    nameOf.set(titleKey(title), name);
    taken.add(name);
    return name;
  };
}

/** Returns a key by which "Lab01", "LAB-1" and "lab 1" are one place. */
export const placeKey = memoizeRecent((name: string) =>
  (fold(name).match(/\p{L}+|\d+/gu) ?? []).map(word => word.replace(/^0+(?=\d)/, '')).join(' '),
);

/** Returns a text's letters and digits with hyphens between words, as a PAHD name allows. */
export function slugOf(text: string): string {
  return (fold(text).match(/[a-z\d]+/g) ?? []).join('-');
}

const LONGEST_NAME = 28;

/**
 * Returns a function that makes names unique. It puts `initial` before a name that does not start
 * with a letter.
 */
export function uniqueNamer(
  taken: Iterable<string>,
  initial: string,
  longest = LONGEST_NAME,
): (wanted: string) => string {
  const used = new Set(taken);
  return wanted => {
    const stem = wanted
      .replace(/^(?![A-Za-zÀ-ÿ])/, initial)
      .slice(0, longest)
      .replace(/-$/, '');
    let name = stem;
    for (let count = 2; used.has(name); count++) name = `${stem}_${count}`;
    used.add(name);
    return name;
  };
}

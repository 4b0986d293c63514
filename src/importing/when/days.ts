// Reads days by their names and letters. Days have SIGAA's numbers, from 1 (Sunday) to 7.
import { range } from '../../model/common/collections.js';
import { fold } from '../../model/common/wording.js';
import type { Week } from '../../model/time/week.js';
import { dayNumberOf, dayNumbersOf } from '../../model/time/weekdays.js';
import type { Day } from './meeting.js';
import type { Spelling } from './spelling.js';

export const EVERY_DAY = [2, 3, 4, 5, 6, 7, 1];

/** For each alphabet, the spellings of each day from Monday, with longer spellings first. */
const ALPHABETS: Record<Spelling['day-letters'], string> = {
  english: 'mo|m tu|t we|w th|r fr|f sa|s su|u',
  'english-h': 'm t w h f s su',
  spanish: 'lu|l ma|m mi|x|w|i ju|j vi|v sa|s do|d',
  'spanish-k': 'l k|a m j v s d',
};

/**
 * For each alphabet, a regular expression for a word of days in order, with a group for each day.
 */
const LETTER_PATTERNS = new Map(
  Object.entries(ALPHABETS).map(([name, alphabet]) => {
    const groups = alphabet.split(' ').map(letters => `(${letters})?`);
    const sundayFirst = groups.at(-1)!;
    return [name, new RegExp(`^${sundayFirst}${groups.join('')}$`)];
  }),
);

/**
 * Returns the days in a word such as "MWF", "TuTh" or "LMV", or undefined if the word is not days
 * in their order.
 */
export function daysOfLetters(word: string, spelling: Spelling): number[] | undefined {
  const [, ...groups] = LETTER_PATTERNS.get(spelling['day-letters'])!.exec(word) ?? [];
  const days = [1, ...EVERY_DAY].filter((_, at) => groups[at]);
  return days.length > 0 ? days : undefined;
}

/**
 * Returns the day that a folded word names, perhaps in the plural. `week` may add its own names.
 */
export function dayCalled(word: string, week?: Week): Day | undefined {
  const own = week?.days.findIndex(name => fold(name) === word) ?? -1;
  if (own >= 0) return dayNumbersOf(week!)[own] ?? week!.days[own];
  const name = word.replace(/[- ]?feiras?$/, '');
  return dayNumberOf(name) ?? dayNumberOf(name.replace(/s$/, ''));
}

/** Returns the days from `first` to `last` inclusive, wrapping round the weekend if needed. */
export function daysFrom(first: number, last: number): number[] {
  const count = ((last - first + 7) % 7) + 1;
  return range(count).map(step => ((first + step - 1) % 7) + 1);
}

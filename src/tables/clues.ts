// Tells what a column is from its values, with its header as a hint.
import { range } from '../model/common/collections.js';
import { fold } from '../model/common/wording.js';
import { plainly } from './rows.js';

/** From 0 to 1: how much of a column's values look as they should. None is empty. */
export type Likeness = (values: string[]) => number;

export interface Clue {
  /** In a header as `headerWords` gives it. */
  hint: Pick<RegExp, 'test'>;
  /** A header that matches this is something else, whatever its values. */
  veto?: RegExp;
  /** Of several headers with the hint, one that matches this is the likeliest. */
  favourite?: RegExp;
  holds: Likeness;
  /** Values that are enough with no hint. */
  tells?: Likeness;
  /** The hint is enough for a column that is empty in the first rows. */
  mayBeEmpty?: boolean;
}

export interface Sighting {
  role: string;
  column: number;
  /** Any hint outweighs values alone. */
  weight: number;
  isHinted: boolean;
}

const ENOUGH_WITH_A_HINT = 0.6;
const ENOUGH_ALONE = 0.8;
const MOST_VALUES = 80;
const LONGEST_CELL = 400;
const BLANK = /^(|-+|[–—?]|null|none|nan|n\/a|tb[ad])$/i;

/** A test may give a weight, for a value that only could be right. */
export function each(test: (cell: string) => boolean | number): Likeness {
  return values => values.reduce((total, cell) => total + Number(test(cell)), 0) / values.length;
}

/** A column that never changes is a poorer candidate than one that does. */
export function varied(likeness: Likeness): Likeness {
  return values => likeness(values) * (values.length > 3 && new Set(values).size === 1 ? 0.7 : 1);
}

export function matching(pattern: RegExp): Likeness {
  return each(cell => pattern.test(fold(cell)));
}

/** "MeetingStart" and "MEETING_START" are both "meeting start". */
export function headerWords(cell: string): string {
  const spaced = cell.slice(0, LONGEST_CELL).replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ');
  return (fold(spaced).match(/\p{L}+|\d+|#/gu) ?? []).join(' ');
}

/** A spread of the column's cells that are not blank. */
export function valuesUnder(column: number, rows: string[][]): string[] {
  const all = rows
    .map(cells => plainly(cells[column]?.trim() ?? ''))
    .filter(cell => !BLANK.test(cell));
  const count = Math.min(MOST_VALUES, all.length);
  return range(count).map(at => all[Math.floor((at * all.length) / count)].slice(0, LONGEST_CELL));
}

/** `words` are a header's. */
export function hints(clue: Clue | undefined, words: string): boolean {
  return clue !== undefined && clue.hint.test(words) && !clue.veto?.test(words);
}

/** Undefined if the column is not of that kind. */
export function weightOf(
  clue: Clue,
  header: string,
  values: string[],
): Pick<Sighting, 'weight' | 'isHinted'> | undefined {
  const words = headerWords(header);
  if (clue.veto?.test(words)) return undefined;
  if (values.length === 0)
    return clue.mayBeEmpty && clue.hint.test(words) ? { weight: 0.5, isHinted: true } : undefined;
  const held = clue.hint.test(words) ? clue.holds(values) : 0;
  if (held >= ENOUGH_WITH_A_HINT)
    return { weight: 2 + held + (clue.favourite?.test(words) ? 0.25 : 0), isHinted: true };
  const told = clue.tells?.(values) ?? 0;
  return told >= ENOUGH_ALONE ? { weight: 1, isHinted: false } : undefined;
}

/** "MAT101" and "cs50" have one outline, and "08:00" another. */
export function outlineOf(cell: string): string {
  return cell
    .trim()
    .replace(/\p{L}[\p{L}\p{M} ]*/gu, 'a')
    .replace(/\d+/g, '9');
}

// Infers a column's role from its values, with its header as a hint.
import { range } from '../model/common/collections.js';
import { fold } from '../model/common/wording.js';
import { plainly } from './rows.js';

/** Returns a score from 0 to 1 for how many of a column's values fit a role. No value is empty. */
export type Likeness = (values: string[]) => number;

export interface Clue {
  /** Matches a header that suggests the role, after `headerWords` has normalised it. */
  hint: Pick<RegExp, 'test'>;
  /** A header that matches this rules out the role, whatever the column's values. */
  veto?: RegExp;
  /** Of several headers with the hint, one that matches this is the likeliest. */
  favourite?: RegExp;
  holds: Likeness;
  /** A stricter test of the values, which identifies the column even with no hint. */
  tells?: Likeness;
  /** Whether the hint is enough for a column that is empty in the first rows. */
  mayBeEmpty?: boolean;
}

export interface Sighting {
  role: string;
  column: number;
  /** The strength of the evidence. A hinted header with fitting values outweighs values alone. */
  weight: number;
  isHinted: boolean;
}

const ENOUGH_WITH_A_HINT = 0.6;
const ENOUGH_ALONE = 0.8;
const MOST_VALUES = 80;
const LONGEST_CELL = 400;
const BLANK = /^(|-+|[–—?]|null|none|nan|n\/a|tb[ad])$/i;

/**
 * Returns a likeness that averages `test` over the values. The test may return a fraction for a
 * value that is only plausible.
 */
export function each(test: (cell: string) => boolean | number): Likeness {
  return values => values.reduce((total, cell) => total + Number(test(cell)), 0) / values.length;
}

/** Lowers a likeness for a column whose values are all the same, which is a poorer candidate. */
export function varied(likeness: Likeness): Likeness {
  return values => likeness(values) * (values.length > 3 && new Set(values).size === 1 ? 0.7 : 1);
}

export function matching(pattern: RegExp): Likeness {
  return each(cell => pattern.test(fold(cell)));
}

/** Normalises a header to words: "MeetingStart" and "MEETING_START" both become "meeting start". */
export function headerWords(cell: string): string {
  const spaced = cell.slice(0, LONGEST_CELL).replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ');
  return (fold(spaced).match(/\p{L}+|\d+|#/gu) ?? []).join(' ');
}

/** Returns an evenly spaced sample of the column's cells that are not blank. */
export function valuesUnder(column: number, rows: string[][]): string[] {
  const all = rows
    .map(cells => plainly(cells[column]?.trim() ?? ''))
    .filter(cell => !BLANK.test(cell));
  const count = Math.min(MOST_VALUES, all.length);
  return range(count).map(at => all[Math.floor((at * all.length) / count)].slice(0, LONGEST_CELL));
}

/** Whether a header, as `headerWords` gives it, matches the clue's hint and not its veto. */
export function hints(clue: Clue | undefined, words: string): boolean {
  return clue !== undefined && clue.hint.test(words) && !clue.veto?.test(words);
}

/** Weighs the evidence that a column fits a clue. Returns undefined if the column does not fit. */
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

/**
 * Returns a cell's pattern of letters and digits: "MAT101" and "cs50" give "a9", and "08:00" gives
 * "9:9".
 */
export function outlineOf(cell: string): string {
  return cell
    .trim()
    .replace(/\p{L}[\p{L}\p{M} ]*/gu, 'a')
    .replace(/\d+/g, '9');
}

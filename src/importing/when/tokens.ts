// Cuts a text about days and times into its smallest parts.
import { fold } from '../../model/common/wording.js';
import { dayCalled } from './days.js';
import { RULES, type Context, type Scan, type Token } from './vocabulary.js';

/** Returns the tokens of a text. Every letter and digit is in some token. */
export function tokensOf(cell: string, context: Context): Token[] {
  const written = cell
    .normalize('NFC')
    .replace(/[\p{Pd}−]/gu, '-')
    .replace(/[^\S\n]+/g, ' ');
  const text = foldedInPlace(written);
  const mayBeLetters = !namesADay(text);
  const tokens: Token[] = [];
  for (let at = 0; at < text.length;) {
    const scan = { ...context, mayBeLetters, last: tokens.at(-1) };
    const token = text[at] === ' ' ? undefined : tokenAt(text, written, at, scan);
    if (token) tokens.push(token);
    at += token?.text.length ?? 1;
  }
  return tokens;
}

function tokenAt(
  text: string,
  original: string,
  at: number,
  scan: Omit<Scan, 'written'>,
): Token | undefined {
  for (const [pattern, read] of RULES) {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (!match) continue;
    const written = original.slice(at, pattern.lastIndex);
    const meaning = read(match.slice(1), { ...scan, written });
    if (meaning) return { ...meaning, text: written };
  }
  return undefined;
}

/** Folds case and accents without moving any character, so a match can be quoted as written. */
function foldedInPlace(text: string): string {
  return text.replace(/[^\0-@a-~]/gu, letter => {
    const folded = fold(letter);
    return folded.length === letter.length ? folded : letter;
  });
}

/** Whether a folded text names a day, by its name or in a code. */
export function namesADay(text: string): boolean {
  const words = text.match(/\p{L}{3,}/gu) ?? [];
  return /\d[mtvn]\d/.test(text) || words.some(word => dayCalled(word) !== undefined);
}

import { distance } from 'fastest-levenshtein';
import { fold } from '../../model/common/wording.js';

/** Returns the candidates of which `word` may be a misspelling, the most likely first. */
export function closeWords(word: string, candidates: Iterable<string>): string[] {
  const [typed, most] = [fold(word), Math.min(2, Math.floor(word.length / 3))];
  const isSwapOf = (other: string): boolean =>
    [...typed].some(
      (letter, at) =>
        at > 0 && typed.slice(0, at - 1) + letter + typed[at - 1] + typed.slice(at + 1) === other,
    );
  const slips = (other: string): number =>
    other.length === typed.length && other !== typed && isSwapOf(other)
      ? 1
      : distance(typed, other);
  return [...candidates]
    .filter(candidate => candidate !== word && Math.abs(candidate.length - word.length) <= most)
    .map(candidate => ({ candidate, count: slips(fold(candidate)) }))
    .filter(({ count }) => count <= most)
    .sort((a, b) => a.count - b.count)
    .map(({ candidate }) => candidate);
}

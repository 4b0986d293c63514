import { distance } from 'fastest-levenshtein';
import { maxBy } from '../model/collections.js';
import { fold } from '../model/wording.js';

/** The candidate that `word` is most likely a slip for, if any is close. */
export function closestWord(word: string, candidates: string[]): string | undefined {
  const slips = (candidate: string): number => distance(fold(word), fold(candidate));
  const close = candidates.filter(candidate => candidate !== word && slips(candidate) <= Math.min(2, Math.floor(word.length / 3)));
  return maxBy(close, candidate => -slips(candidate));
}

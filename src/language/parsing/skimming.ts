// A semester that lists each discipline's meeting patterns repeats a few long lists hundreds of
// times. A read-only command parses each list once, and the disciplines share its nodes. The tree
// then lacks some of the text, so it must not be used to make edits.
import * as ast from '../generated/ast.js';

interface Repeat {
  offset: number;
  /** The offset of the first occurrence of the same text. */
  original: number;
  alternatives: number;
}

export interface Skimmed {
  /** The original text with each repeat replaced by spaces, so that offsets are unchanged. */
  text: string;
  repeats: Repeat[];
}

const TIME = String.raw`\p{L}+ \d\d?:\d\d(?:-\d\d?:\d\d)?`;
/** Matches a long list of alternatives except the last, which stays to keep the clause's end. */
const ALTERNATIVES = new RegExp(`(?: or ${TIME}(?:, ${TIME})*){3,}(?= or )`, 'gu');

export function skim(whole: string): Skimmed {
  const firstOffsets = new Map<string, number>();
  const repeats: Repeat[] = [];
  const text = whole.replace(ALTERNATIVES, (list: string, offset: number) => {
    const original = firstOffsets.get(list);
    if (original === undefined) {
      firstOffsets.set(list, offset);
      return list;
    }
    repeats.push({ offset, original, alternatives: list.split(' or ').length - 1 });
    return ' '.repeat(list.length);
  });
  return { text, repeats };
}

/**
 * Gives each repeat the nodes of its original. Returns false if a repeat was not really a list of
 * alternatives, as in a comment. The file must then be parsed in full.
 */
export function shareRepeats(file: ast.File, repeats: Repeat[]): boolean {
  const clauses = file.declarations
    .filter(ast.isTurma)
    .flatMap(turma => turma.disciplines)
    .flatMap(discipline => discipline.clauses.filter(ast.isAt));
  const clauseByFirstPatternEnd = new Map(clauses.map(at => [at.places.at(-1)!.$cstNode!.end, at]));
  for (const { offset, original, alternatives } of repeats) {
    const [own, first] = [
      clauseByFirstPatternEnd.get(offset),
      clauseByFirstPatternEnd.get(original),
    ];
    if (!own || !first) return false;
    own.alternatives.unshift(...first.alternatives.slice(0, alternatives));
  }
  return true;
}

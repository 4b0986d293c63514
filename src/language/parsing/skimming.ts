// A semester that lists each discipline's places repeats a few long lists hundreds of times. A command that only reads
// parses each list once, and its disciplines share the nodes. The tree then lacks words, so nothing may be edited from it.
import * as ast from '../generated/ast.js';

interface Repeat {
  offset: number;
  /** Where the same text first stood. */
  original: number;
  alternatives: number;
}

export interface Skimmed {
  /** As long as the original, with spaces for the repeats. */
  text: string;
  repeats: Repeat[];
}

const TIME = String.raw`\p{L}+ \d\d?:\d\d(?:-\d\d?:\d\d)?`;
/** All but the last, which stays so that the clause ends where it does. */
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

/** False if some repeat was not what it seemed, such as a comment. The file must then be parsed whole. */
export function shareRepeats(file: ast.File, repeats: Repeat[]): boolean {
  const clauses = file.declarations
    .filter(ast.isTurma)
    .flatMap(turma => turma.disciplines)
    .flatMap(discipline => discipline.clauses.filter(ast.isAt));
  const goingOnAt = new Map(clauses.map(at => [at.places.at(-1)!.$cstNode!.end, at]));
  for (const { offset, original, alternatives } of repeats) {
    const [own, first] = [goingOnAt.get(offset), goingOnAt.get(original)];
    if (!own || !first) return false;
    own.alternatives.unshift(...first.alternatives.slice(0, alternatives));
  }
  return true;
}

// Heuristics that recognise a code, a title and a person's name, in any table.
import { fold } from '../../model/common/wording.js';

/** Matches codes such as "MAT101", "BIO 110" or "ESTS016-17". */
export const SURELY_A_CODE = /^\p{Lu}{2,}[ -]?\d{3,}[\p{Lu}\d._-]*$/u;

/**
 * Matches what is common in subject titles and rare in people's names: academic words and word
 * endings, or a final numeral.
 */
const LEARNED =
  /\p{L}{3}(cao|coes|cion|ciones|tions?|logia|grafia|metria|nomia|mi?entos?|ics|ing|ogy|dades?|ismo|encias?|ences?|tura|ais|ivos?|ivas?|aria)\b|\p{L}{4}ic[oa]s?\b|\b(sistemas?|systems?|teoria|theory|calcul\w+|algebra|fisica|quimica|redes|dados|analis\w+|analysis|projetos?|intro\w*)\b| (i{1,3}|iv|v|\d)$/u;

/**
 * Returns a score from 0 to 1. A bare number could be a code, but scores less because it is more
 * likely a count.
 */
export function looksLikeACode(cell: string): number {
  if (!/^[\p{L}&.]{0,8}[ _-]?\d[\p{L}\d._/-]{0,14}( +\p{Lu}{1,3})?$/u.test(cell)) return 0;
  return /\p{L}/u.test(cell) ? 1 : 0.7 * Number(cell.length >= 3);
}

export function couldBeATitle(cell: string): boolean {
  return /\p{L}{4}/u.test(cell) && !looksLikeACode(cell) && !/^\p{Lu}{2,4}$/u.test(cell);
}

export function looksLikeATitle(cell: string): boolean {
  return LEARNED.test(fold(cell));
}

export function looksLikeAnInstitution(text: string): boolean {
  const [cell] = text.split('(');
  return /\b(campus|facul\w+|institut\w+|departa?ment\w*|centro|escola|school|college|coordena\w+|sala|bloco)\b/.test(
    fold(cell),
  );
}

/** Whether a cell looks like "Ana de Lima", "LIMA, ANA" or "Prof. Ana". */
export function looksLikeAPerson(cell: string): boolean {
  const [name] = cell.split(/[;/\n(]/);
  if (/^(prof|dra?\b)/i.test(name)) return true;
  if (looksLikeAnInstitution(name)) return false;
  const isInCapitals = /^\p{Lu}[\p{L}.'-]*,?( (d[aeo]s?|e|\p{Lu}[\p{L}.'-]*),?){1,7}$/u;
  return isInCapitals.test(name.trim()) && !looksLikeATitle(name);
}

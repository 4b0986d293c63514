/**
 * An academic period such as 2016.2, held as 20162 so that terms compare as numbers. Terms 3 and 4
 * are summer terms.
 */
export type Term = number;

export function parseTerm(text: string): Term | undefined {
  const match = /^((?:19|20)\d\d)\s*[.,/-]?\s*([1-4])(?:\.?0+)?$/.exec(text);
  return match ? Number(match[1] + match[2]) : undefined;
}

export function termName(term: Term): string {
  return `${Math.floor(term / 10)}.${term % 10}`;
}

export function yearBefore(term: Term): Term {
  return term - 10;
}

/**
 * Returns a term's index among regular terms. A summer term counts as the regular one before it.
 */
function ordinalOf(term: Term): number {
  return Math.floor(term / 10) * 2 + Math.min(term % 10, 2) - 1;
}

function termAt(ordinal: number): Term {
  return Math.floor(ordinal / 2) * 10 + (ordinal % 2) + 1;
}

export function isRegular(term: Term): boolean {
  return term % 10 <= 2;
}

/** Returns the distance in regular terms. */
export function termsBetween(earlier: Term, later: Term): number {
  return ordinalOf(later) - ordinalOf(earlier);
}

export function termBefore(term: Term, count = 1): Term {
  return termAt(ordinalOf(term) - count);
}

/** Returns a value below `term` and not below any earlier term, summer terms included. */
export function justBefore(term: Term): Term {
  return term - 1;
}

export function termAfter(term: Term): Term {
  return termAt(ordinalOf(term) + 1);
}

/** Returns `term` shifted by the number of regular terms from `from` to `to`. */
export function shiftTerm(term: Term, from: Term, to: Term): Term {
  return termAt(ordinalOf(term) + ordinalOf(to) - ordinalOf(from));
}

/**
 * Returns the first of the `length` regular terms that end at `last`. Summer terms do not count.
 */
export function windowStart(last: Term, length: number): Term {
  return termBefore(last, length - 1);
}

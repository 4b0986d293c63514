// What a miss costs, as "Wishes" in docs/reference/language.md defines it.

/** A line with no weight must hold, so missing it has an infinite price. */
export function priceOfMissing({ weight = Infinity }, misses) {
  return misses > 0 ? weight * misses : 0;
}

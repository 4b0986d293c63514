// The slow property tests take a fifth of their seeds, unless PAHD_ALL_SEEDS is set, as it is in
// CI.
const FIRST_SEED = Number(process.env.PAHD_FIRST_SEED ?? 0);
const SHARE = process.env.PAHD_ALL_SEEDS ? 1 : 1 / 5;

export function seeds(count) {
  return Array.from({ length: Math.ceil(count * SHARE) }, (_, index) => FIRST_SEED + index);
}

/**
 * How many cases of some kind a test may expect, given the `count` that it expects of all the
 * seeds. A small sample varies more, so it is asked for less than its share.
 */
export function shareOf(count) {
  return SHARE === 1 ? count : Math.floor((count * SHARE) / 3);
}

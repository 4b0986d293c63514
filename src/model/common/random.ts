/** Returns a uniform random number in [0, 1). */
export type Random = () => number;

/**
 * Returns a generator that hashes a counter with MurmurHash3's finaliser, and so gives the same
 * numbers on every platform.
 */
export function seededRandom(seed: number): Random {
  const scramble = (value: number): number => {
    let bits = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return bits ^ (bits >>> 16);
  };
  let counter = scramble(seed | 0);
  return () => {
    counter = (counter + 0x9e3779b9) | 0;
    return (scramble(counter) >>> 0) / 2 ** 32;
  };
}

export function pick<T>(random: Random, values: readonly T[]): T {
  return values[Math.floor(random() * values.length)];
}

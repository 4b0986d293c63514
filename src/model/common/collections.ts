export function range(length: number): number[] {
  // Several times as fast as `Array.from`, and it is called everywhere.
  const indexes: number[] = [];
  for (let index = 0; index + 1 <= length; index++) indexes.push(index);
  return indexes;
}

export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

export function unique<T>(values: Iterable<T>): T[] {
  return [...new Set(values)];
}

/** Returns the distinct values in ascending order. */
export function ascending(values: Iterable<number>): number[] {
  return unique(values).sort((a, b) => a - b);
}

export function getOrCreate<K, V>(
  map: Map<K, V> | WeakMap<K & object, V>,
  key: K,
  create: () => V,
): V {
  const store = map as Map<K, V>;
  const known = store.get(key);
  if (known !== undefined || store.has(key)) return known as V;
  const created = create();
  store.set(key, created);
  return created;
}

export function memoize<K, V>(compute: (key: K) => V): (key: K) => V {
  const known = new Map<K, V>();
  const computeAndKeep = (key: K): V => getOrCreate(known, key, () => compute(key));
  return key => known.get(key) ?? computeAndKeep(key);
}

const MOST_REMEMBERED = 50_000;

/**
 * Like `memoize`, for a function that outlives its inputs: the cache is cleared when it gets large.
 */
export function memoizeRecent<K, V>(compute: (key: K) => V): (key: K) => V {
  const known = new Map<K, V>();
  return key => {
    if (known.size > MOST_REMEMBERED) known.clear();
    return known.get(key) ?? getOrCreate(known, key, () => compute(key));
  };
}

/** Returns a function that computes the value on its first call, and then reuses it. */
export function once<T>(compute: () => T): () => T {
  let known: { value: T } | undefined;
  return () => (known ??= { value: compute() }).value;
}

export function groupBy<T, K>(values: Iterable<T>, keyOf: (value: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const value of values) getOrCreate(groups, keyOf(value), (): T[] => []).push(value);
  return groups;
}

/** Returns the first value with each key. */
export function uniqueBy<T>(values: Iterable<T>, keyOf: (value: T) => unknown): T[] {
  return [...groupBy(values, keyOf).values()].map(([first]) => first);
}

/** Like `groupBy`, for values that have several keys each. */
export function indexBy<T, K>(values: Iterable<T>, keysOf: (value: T) => Iterable<K>): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const value of values) {
    for (const key of keysOf(value)) getOrCreate(groups, key, (): T[] => []).push(value);
  }
  return groups;
}

/**
 * Groups the values that share a key, directly or through others. Each group keeps the given order.
 */
export function joinedBy<T, K>(values: readonly T[], keysOf: (value: T) => readonly K[]): T[][] {
  const unvisited = indexBy(values, keysOf);
  return components(values, value =>
    keysOf(value).flatMap(key => {
      const sharing = unvisited.get(key) ?? [];
      unvisited.delete(key);
      return sharing;
    }),
  );
}

/** Yields each unordered pair once, in list order. */
export function* pairsOf<T>(values: readonly T[]): Generator<[T, T]> {
  for (let i = 0; i < values.length; i++) {
    for (let j = i + 1; j < values.length; j++) yield [values[i], values[j]];
  }
}

/** Returns the first value with the highest score. */
export function maxBy<T>(values: readonly T[], scoreOf: (value: T) => number): T {
  let best = values[0];
  let bestScore = -Infinity;
  for (const value of values) {
    const score = scoreOf(value);
    if (score > bestScore) [best, bestScore] = [value, score];
  }
  return best;
}

/**
 * Returns the connected components of `nodes`, each in the given order. Neighbours outside `nodes`
 * are ignored.
 */
export function components<T>(nodes: readonly T[], neighboursOf: (node: T) => Iterable<T>): T[][] {
  const unvisited = new Set(nodes);
  const rootOf = new Map<T, T>();
  for (const root of nodes) {
    if (!unvisited.delete(root)) continue;
    const reached = [root];
    for (const node of reached) {
      rootOf.set(node, root);
      for (const next of neighboursOf(node)) if (unvisited.delete(next)) reached.push(next);
    }
  }
  return [...groupBy(nodes, node => rootOf.get(node)).values()];
}

/** Builds a clique greedily: takes each value that is linked to all the values already taken. */
export function greedyClique<T>(values: readonly T[], areLinked: (a: T, b: T) => boolean): T[] {
  const clique: T[] = [];
  for (const value of values) {
    if (clique.every(member => areLinked(value, member))) clique.push(value);
  }
  return clique;
}

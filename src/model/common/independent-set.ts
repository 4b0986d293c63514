import { components, maxBy, range, sum } from './collections.js';

const MOST_AS_BITS = 30;

/**
 * Returns the size of a maximum independent set: the most items of which no two exclude each other.
 */
export function mostTakenTogether<T>(
  items: readonly T[],
  excludes: (a: T, b: T) => boolean,
): number {
  return items.length <= MOST_AS_BITS ? amongFew(items, excludes) : amongMany(items, excludes);
}

/**
 * Solves a small case, as nearly every student's is. Sets are bit masks, and no bound is worth
 * computing.
 */
function amongFew<T>(items: readonly T[], excludes: (a: T, b: T) => boolean): number {
  const excluded = items.map((_, item) => 1 << item);
  for (let a = 0; a < items.length; a++) {
    for (let b = 0; b < a; b++) {
      if (!excludes(items[a], items[b])) continue;
      excluded[a] |= 1 << b;
      excluded[b] |= 1 << a;
    }
  }
  function among(open: number): number {
    if (open === 0) return 0;
    const item = 31 - Math.clz32(open);
    const around = excluded[item] & open;
    const taking = 1 + among(open & ~around);
    // If the item and its neighbours form a clique, some best set has the item. Otherwise branch.
    for (let rest = around; rest !== 0; rest &= rest - 1) {
      if ((around & ~excluded[31 - Math.clz32(rest & -rest)]) !== 0)
        return Math.max(taking, among(open & ~(1 << item)));
    }
    return taking;
  }
  return among((1 << items.length) - 1);
}

/** Solves a large case by branch and bound. */
function amongMany<T>(items: readonly T[], excludes: (a: T, b: T) => boolean): number {
  const matrix = items.map((a, i) => items.map((b, j) => i === j || excludes(a, b)));
  const excludedBy = (item: number, among: number[]): number[] =>
    among.filter(other => matrix[item][other]);

  /**
   * Returns the size of a greedy clique cover. It is an upper bound, since only one item of each
   * clique can be taken.
   */
  function cliquesToCover(open: number[]): number {
    let count = 0;
    for (let left = open; left.length > 0; count++) {
      const clique = [left[0]];
      for (let fitting = excludedBy(left[0], left.slice(1)); fitting.length > 0;) {
        const next = maxBy(fitting, item => excludedBy(item, fitting).length);
        clique.push(next);
        fitting = excludedBy(next, fitting).filter(item => item !== next);
      }
      left = left.filter(item => !clique.includes(item));
    }
    return count;
  }

  const known = new Map<string, number>();

  function inComponent(linked: number[]): number {
    const key = linked.join();
    if (known.has(key)) return known.get(key)!;
    const bound = cliquesToCover(linked);
    const leastExcluding = (among: number[]): number =>
      maxBy(among, item => -excludedBy(item, linked).length);
    // Some best set holds the pivot or one of its neighbours. If the neighbours form a clique, the
    // pivot is as good as any of them.
    const pivot = leastExcluding(linked);
    const rivals = excludedBy(pivot, linked).filter(item => item !== pivot);
    const candidates = rivals.every(a => rivals.every(b => matrix[a][b]))
      ? [pivot]
      : [pivot, ...rivals];
    let best = 1;
    for (const taken of candidates) {
      if (best === bound) break;
      const rest = linked.filter(item => !matrix[taken][item]);
      if (best === 1 || 1 + cliquesToCover(rest) > best) best = Math.max(best, 1 + inAll(rest));
    }
    known.set(key, best);
    return best;
  }

  const inAll = (open: number[]): number =>
    sum(
      components(open, item => excludedBy(item, open)).map(linked =>
        linked.length < 3 ? 1 : inComponent(linked),
      ),
    );
  return inAll(range(items.length));
}

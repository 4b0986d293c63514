// Branch and bound for the subset of most value, where each item has a gain and each two items a
// cost. It is the pricing problem of column generation, and the Lagrangian subproblem of a period.
import { range, sum } from '../../model/common/collections.js';
import { EffortLimit, type Limited } from '../base/effort.js';
import { SUBSET_SEARCH } from '../parameters/bounds.js';
import { FORBIDDEN } from '../problem/part.js';

export const MOST_ITEMS = 256;
const ROUNDING = 1e-9;
const { effortPerNode, effortPerItem, fewestToSplit } = SUBSET_SEARCH;

/** A linked list, so that subsets can share their tails. */
interface Chain {
  item: number;
  rest?: Chain;
}

export interface Subset {
  value: number;
  chain?: Chain;
}

const EMPTY: Subset = { value: 0 };

export function itemsOf(subset: Subset): number[] {
  const items: number[] = [];
  for (let link = subset.chain; link; link = link.rest) items.push(link.item);
  return items.sort((a, b) => a - b);
}

// A stack of lists of the items that are still open, with what each would gain and a bound on the
// value from that position on. Searches never overlap, so all share it.
const STACK_LENGTH = 2 * (MOST_ITEMS + 1) ** 2;
const openItems = new Int32Array(STACK_LENGTH);
const openGains = new Float64Array(STACK_LENGTH);
const boundsFrom = new Float64Array(STACK_LENGTH);
// Scratch space for splitting a list.
const isConnected = new Uint8Array(MOST_ITEMS);
const queue = new Int32Array(MOST_ITEMS);

export class SubsetSearch {
  /** The branching order. Items shared by courses go first, since the rest is then separable. */
  readonly order: number[];
  /** The items of one clique exclude each other. */
  private readonly cliqueOf: Int32Array;
  private readonly cliqueGain: Float64Array;
  /** For each item, the best value of a subset of it and later items. Infinite until known. */
  private readonly bestFrom: Float64Array;
  private effort = new EffortLimit(0);

  /** `costs` is a square matrix, never negative. `isShared` turns on splitting into components. */
  constructor(
    readonly size: number,
    readonly costs: Float64Array,
    private readonly isShared?: boolean[],
  ) {
    if (size > MOST_ITEMS) throw new Error(`${size} items are too many to search`);
    const sharedness = (item: number): number => Number(isShared?.[item] ?? false);
    const cliques: number[][] = [];
    this.cliqueOf = new Int32Array(size);
    for (const item of range(size).sort((a, b) => sharedness(a) - sharedness(b))) {
      const excludes = (member: number): boolean => costs[item * size + member] === FORBIDDEN;
      const fitting = cliques.findIndex(clique => clique.every(excludes));
      this.cliqueOf[item] = fitting >= 0 ? fitting : cliques.push([]) - 1;
      cliques[this.cliqueOf[item]].push(item);
    }
    this.cliqueGain = new Float64Array(cliques.length);
    this.bestFrom = new Float64Array(size).fill(Infinity);
    this.order = cliques
      .sort((a, b) => b.length - a.length)
      .flat()
      .sort((a, b) => sharedness(b) - sharedness(a));
  }

  /**
   * Returns the best subset of `items`, if its value is above `floor`. `gains` is indexed like
   * `items` and must be positive: costs are never negative, so an item with no gain never helps.
   */
  best(
    items: number[],
    gains: number[],
    floor: number,
    effort: EffortLimit,
  ): Limited<Subset | undefined> {
    openItems.set(items);
    openGains.set(gains);
    this.effort = effort;
    return effort.conclude(this.search(0, items.length, items.length, floor));
  }

  /**
   * Returns an upper bound on the value of the best subset, which is exact unless the effort runs
   * out, and the best subset met. `gains` is indexed by item.
   *
   * This is a Russian doll search, for items with few conflicts to prune by: it solves ever longer
   * tails of the order, and each answer bounds the searches that follow.
   */
  mostValuable(gains: Float64Array, effort: EffortLimit): { bound: number; subset: Subset } {
    const count = this.openByFallingGain(gains);
    this.effort = effort;
    effort.spent += SUBSET_SEARCH.sortEffortPerItem * this.size;
    let subset = EMPTY;
    let first = count - 1;
    for (; first >= 0; first--) {
      const better = this.searchWithFirst(first, count, count, subset.value);
      if (effort.isReached) break;
      subset = better ?? subset;
      this.bestFrom[openItems[first]] = subset.value;
    }
    this.bestFrom.fill(Infinity);
    // The items not yet solved add at most their gains.
    return { subset, bound: subset.value + sum(openGains.subarray(0, first + 1)) + ROUNDING };
  }

  /**
   * Puts the items of positive gain on the stack, best first, and returns their number. It sorts by
   * insertion, since the gains change little between calls.
   */
  private openByFallingGain(gains: Float64Array): number {
    const { order, size } = this;
    for (let next = 1; next < size; next++) {
      const item = order[next];
      let at = next;
      for (; at > 0 && gains[order[at - 1]] < gains[item]; at--) order[at] = order[at - 1];
      order[at] = item;
    }
    let count = 0;
    for (; count < size && gains[order[count]] > 0; count++) {
      openItems[count] = order[count];
      openGains[count] = gains[order[count]];
    }
    return count;
  }

  /**
   * Returns the best subset of the stack's items `from` to `to`, if its value is above `floor`. The
   * stack is free from `top` on.
   */
  private search(from: number, to: number, top: number, floor: number): Subset | undefined {
    const { bestFrom, effort } = this;
    let found = floor < 0 ? EMPTY : undefined;
    if (from === to) return found;
    let toBeat = Math.max(floor, 0);
    this.boundByCliques(from, to);
    for (let first = from; first < to && !effort.isReached; first++) {
      if (boundsFrom[first] <= toBeat || bestFrom[openItems[first]] <= toBeat) break;
      const cut = this.mayHaveComeApart(from, first, to) ? this.split(first, to, top) : undefined;
      if (cut !== undefined) return this.bestOfBoth(top, cut, top + to - first, toBeat) ?? found;
      found = this.searchWithFirst(first, to, top, toBeat) ?? found;
      toBeat = Math.max(toBeat, found?.value ?? 0);
    }
    return found;
  }

  /** Like `search`, among the subsets that have the item at `first`. */
  private searchWithFirst(
    first: number,
    to: number,
    top: number,
    floor: number,
  ): Subset | undefined {
    const { costs } = this;
    const items = openItems;
    const gains = openGains;
    const item = items[first];
    const row = item * this.size;
    let end = top;
    let total = 0;
    for (let at = first + 1; at < to; at++) {
      const gain = gains[at] - costs[row + items[at]];
      if (gain <= 0) continue;
      items[end] = items[at];
      gains[end++] = gain;
      total += gain;
    }
    this.effort.spent += effortPerNode + effortPerItem * (to - first);
    // Costs only lower gains, so the rest add at most their gains, and at most their `bestFrom`.
    const mostAdded = end > top ? Math.min(total, this.bestFrom[items[top]]) : 0;
    if (gains[first] + mostAdded <= floor) return undefined;
    const rest = this.search(top, end, end, floor - gains[first]);
    return rest && { value: gains[first] + rest.value, chain: { item, rest: rest.chain } };
  }

  /** Fills `boundsFrom`: a subset gains at most as much as the best item of each clique. */
  private boundByCliques(from: number, to: number): void {
    const { cliqueOf, cliqueGain } = this;
    this.effort.spent += effortPerItem * (to - from);
    let total = 0;
    for (let at = to - 1; at >= from; at--) {
      const clique = cliqueOf[openItems[at]];
      if (openGains[at] > cliqueGain[clique]) {
        total += openGains[at] - cliqueGain[clique];
        cliqueGain[clique] = openGains[at];
      }
      boundsFrom[at] = total;
    }
    for (let at = from; at < to; at++) cliqueGain[cliqueOf[openItems[at]]] = 0;
  }

  /** Whether the shared items have just run out, with enough others left to be worth a split. */
  private mayHaveComeApart(from: number, first: number, to: number): boolean {
    const { isShared } = this;
    if (!isShared || to - first < fewestToSplit || isShared[openItems[first]]) return false;
    return first === from || isShared[openItems[first - 1]];
  }

  /**
   * Copies the items to `top` as two lists with no cost between them, the shorter first. Returns
   * where the second starts, or undefined if the items are all connected.
   */
  private split(from: number, to: number, top: number): number | undefined {
    const connected = this.markConnected(from, to);
    const apart = to - from - connected;
    if (apart === 0) return undefined;

    const cut = top + Math.min(connected, apart);
    let nextConnected = connected <= apart ? top : cut;
    let nextApart = connected <= apart ? cut : top;
    for (let at = from; at < to; at++) {
      const target = isConnected[at - from] ? nextConnected++ : nextApart++;
      openItems[target] = openItems[at];
      openGains[target] = openGains[at];
    }
    return cut;
  }

  /** Marks the items that costs connect to the first, and returns how many they are. */
  private markConnected(from: number, to: number): number {
    const { costs } = this;
    const length = to - from;
    let count = 1;
    isConnected.fill(0, 1, length);
    isConnected[0] = 1;
    queue[0] = openItems[from];
    for (let next = 0; next < count && count < length; next++) {
      const row = queue[next] * this.size;
      for (let step = 1; step < length; step++) {
        if (isConnected[step] || costs[row + openItems[from + step]] === 0) continue;
        isConnected[step] = 1;
        queue[count++] = openItems[from + step];
      }
    }
    return count;
  }

  /**
   * Returns the best subset of two independent lists, if above `floor`. Their values add up, so the
   * first must exceed `floor` less an upper bound on the second.
   */
  private bestOfBoth(from: number, cut: number, to: number, floor: number): Subset | undefined {
    this.boundByCliques(cut, to);
    const mostOfSecond = boundsFrom[cut];
    const first = this.search(from, cut, to, floor - mostOfSecond);
    const second = first && this.search(cut, to, to, floor - first.value);
    if (!first || !second) return undefined;
    let { chain } = second;
    for (let link = first.chain; link; link = link.rest) chain = { item: link.item, rest: chain };
    return { value: first.value + second.value, chain };
  }
}

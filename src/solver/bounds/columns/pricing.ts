// Pricing for one block: which pieces, taken together, gain the most? Each has a gain, and each two of them a cost.
import { range } from '../../../model/common/collections.js';
import type { EffortLimit, Limited } from '../../base/effort.js';
import { FORBIDDEN } from '../../problem/part.js';

/** A linked list, so that searches share their tails. */
interface Chain {
  item: number;
  rest?: Chain;
}

export interface Selection {
  value: number;
  chain?: Chain;
}

export function itemsOf(selection: Selection): number[] {
  const items: number[] = [];
  for (let link = selection.chain; link; link = link.rest) items.push(link.item);
  return items.sort((a, b) => a - b);
}

const NOTHING: Selection = { value: 0 };
const FEWEST_TO_SPLIT = 10;

export class Pricing {
  /** Items of one clique exclude each other. */
  private readonly cliqueOf: Int32Array;
  private readonly cliqueGain: Float64Array;
  /** The order in which to branch: shared items first, because without them the courses come apart. */
  readonly order: number[];

  constructor(
    readonly size: number,
    readonly costs: Float64Array,
    private readonly isShared: boolean[],
  ) {
    const cliques: number[][] = [];
    for (const item of range(size).sort((a, b) => Number(isShared[a]) - Number(isShared[b]))) {
      const fitting = cliques.find(clique =>
        clique.every(member => costs[item * size + member] === FORBIDDEN),
      );
      if (fitting) fitting.push(item);
      else cliques.push([item]);
    }
    this.cliqueOf = new Int32Array(size);
    cliques.forEach((clique, index) =>
      clique.forEach(item => {
        this.cliqueOf[item] = index;
      }),
    );
    this.cliqueGain = new Float64Array(cliques.length);
    this.order = cliques
      .sort((a, b) => b.length - a.length)
      .flat()
      .sort((a, b) => Number(isShared[b]) - Number(isShared[a]));
  }

  /**
   * The best selection of `items`, if its value is above `floor`. `gains` runs beside `items` and is positive: costs are never
   * negative, so an item with no gain never helps. */
  best(
    items: number[],
    gains: number[],
    floor: number,
    effort: EffortLimit,
  ): Limited<Selection | undefined> {
    return effort.conclude(this.search(items, gains, floor, effort));
  }

  private search(
    items: number[],
    gains: number[],
    floor: number,
    effort: EffortLimit,
  ): Selection | undefined {
    let found = floor < 0 ? NOTHING : undefined;
    if (items.length === 0) return found;
    let toBeat = Math.max(floor, 0);
    const bounds = this.suffixBounds(items, gains);
    effort.spent += 0.1 + items.length / 40;

    // Each turn takes one item as the first of the selection.
    for (let first = 0; first < items.length; first++) {
      if (bounds[first] <= toBeat || effort.isReached) break;
      const item = items[first];
      const mayHaveComeApart =
        !this.isShared[item] && (first === 0 || this.isShared[items[first - 1]]);
      if (mayHaveComeApart && items.length - first >= FEWEST_TO_SPLIT) {
        const sides = this.split(items, gains, first);
        if (sides) return this.bestOfBoth(sides, toBeat, effort) ?? found;
      }
      const [rest, restGains] = this.after(item, items, gains, first + 1, 0);
      const completion = this.search(rest, restGains, toBeat - gains[first], effort);
      if (!completion) continue;
      found = { value: gains[first] + completion.value, chain: { item, rest: completion.chain } };
      toBeat = found.value;
    }
    return found;
  }

  /** The items from `from` on, with what they gain once `taken` is in. Only those that gain more than `least` are kept. */
  after(
    taken: number,
    items: number[],
    gains: number[],
    from: number,
    least: number,
  ): [number[], number[]] {
    const row = taken * this.size;
    const rest: number[] = [];
    const restGains: number[] = [];
    for (let at = from; at < items.length; at++) {
      const gain = gains[at] - this.costs[row + items[at]];
      if (gain <= least) continue;
      rest.push(items[at]);
      restGains.push(gain);
    }
    return [rest, restGains];
  }

  /** A selection has at most one item of a clique, and costs only lower it. So from a position on, it gains at most the best item of each. */
  private suffixBounds(items: number[], gains: number[]): number[] {
    const { cliqueOf, cliqueGain } = this;
    const bounds = gains.slice();
    let total = 0;
    for (let at = items.length - 1; at >= 0; at--) {
      const clique = cliqueOf[items[at]];
      if (gains[at] > cliqueGain[clique]) {
        total += gains[at] - cliqueGain[clique];
        cliqueGain[clique] = gains[at];
      }
      bounds[at] = total;
    }
    for (let at = 0; at < items.length; at++) cliqueGain[cliqueOf[items[at]]] = 0;
    return bounds;
  }

  /** The items connected to the first, and the others; undefined if there are no others. */
  private split(
    items: number[],
    gains: number[],
    from: number,
  ): [number[], number[]][] | undefined {
    const reached = [items[from]];
    let apart = items.slice(from + 1);
    for (let at = 0; at < reached.length && apart.length > 0; at++) {
      const row = reached[at] * this.size;
      const stillApart: number[] = [];
      for (const item of apart) (this.costs[row + item] === 0 ? stillApart : reached).push(item);
      apart = stillApart;
    }
    if (apart.length === 0) return undefined;
    const sides: [number[], number[]][] = [
      [[], []],
      [[], []],
    ];
    for (let at = from, next = 0; at < items.length; at++) {
      const isApart = items[at] === apart[next];
      if (isApart) next++;
      sides[Number(isApart)][0].push(items[at]);
      sides[Number(isApart)][1].push(gains[at]);
    }
    return sides.sort((a, b) => a[0].length - b[0].length);
  }

  private bestOfBoth(
    [small, large]: [number[], number[]][],
    floor: number,
    effort: EffortLimit,
  ): Selection | undefined {
    // The two add up, so the small side must make up whatever the large one cannot reach.
    const mostOfLarge = this.suffixBounds(...large)[0];
    const first = this.search(...small, floor - mostOfLarge, effort);
    const second = first && this.search(...large, floor - first.value, effort);
    if (!first || !second) return undefined;
    let { chain } = second;
    for (let link = first.chain; link; link = link.rest) chain = { item: link.item, rest: chain };
    return { value: first.value + second.value, chain };
  }
}

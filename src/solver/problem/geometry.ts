import { groupBy } from '../../model/common/collections.js';
import { blockIndex, type Times } from '../../model/time/week.js';
import { PROBLEM_SIZE } from '../parameters/solving.js';

/** The times that a pattern has in one block. */
export interface Portion {
  block: number;
  times: Times;
}

/** The sign bit is left free. */
const BITS = 31;
const UNKNOWN = -2;

/** Answers which patterns clash, and which blocks each pattern touches. */
export class Geometry {
  readonly portions: Portion[][];
  private readonly blockOf: number[];
  private readonly words: number;
  private readonly masks: Int32Array;
  private readonly patternWith: Map<string, number>;
  private readonly exchanges: Exchange[] = [];
  private readonly rows: Uint8Array[] = [];

  constructor(
    readonly blocks: Times[],
    readonly patterns: Times[],
  ) {
    this.blockOf = blockIndex(blocks);
    this.portions = patterns.map(pattern =>
      [...groupBy(pattern, time => this.blockOf[time])].map(([block, times]) => ({ block, times })),
    );
    this.patternWith = new Map(patterns.map((times, pattern) => [times.join(), pattern]));
    this.words = Math.ceil(this.blockOf.length / BITS);
    this.masks = new Int32Array(patterns.length * this.words);
    patterns.forEach((times, pattern) =>
      times.forEach(time => {
        this.masks[pattern * this.words + Math.floor(time / BITS)] |= 1 << (time % BITS);
      }),
    );
  }

  clash(a: number, b: number): boolean {
    const { masks, words } = this;
    if (words === 1) return (masks[a] & masks[b]) !== 0;
    for (let word = 0; word < words; word++)
      if (masks[a * words + word] & masks[b * words + word]) return true;
    return false;
  }

  /**
   * Returns a row with 1 for each pattern that clashes with this one, or undefined if there are too
   * many patterns to cache such rows.
   */
  clashesOf(pattern: number): Uint8Array | undefined {
    if (this.patterns.length > PROBLEM_SIZE.maxPatternsInClashTable) return undefined;
    this.rows[pattern] ??= Uint8Array.from(this.patterns, (_, other) =>
      Number(this.clash(pattern, other)),
    );
    return this.rows[pattern];
  }

  fillsABlock(pattern: number): boolean {
    const portions = this.portions[pattern];
    return (
      portions.length === 1 && portions[0].times.length === this.blocks[portions[0].block].length
    );
  }

  /**
   * Returns the change in the cost of clashing with `others` when a discipline moves between two
   * patterns. `from` may be -1, for no pattern.
   */
  changeInClashes(
    from: number,
    to: number,
    others: Int32Array,
    costs: Float64Array,
    patternOf: number[],
  ): number {
    const { masks } = this;
    let change = 0;
    // Annealing spends most of its time here, and a branch would be mispredicted. `-x >>> 31` is 1
    // for any x but 0.
    if (this.words > 1) {
      const { words } = this;
      const leaves = from < 0 ? 0 : -1;
      const [leftAt, enteredAt] = [Math.max(from, 0) * words, to * words];
      for (let at = 0; at < others.length; at++) {
        const heldAt = patternOf[others[at]] * words;
        let entered = 0;
        let left = 0;
        for (let word = 0; word < words; word++) {
          entered |= masks[heldAt + word] & masks[enteredAt + word];
          left |= masks[heldAt + word] & masks[leftAt + word];
        }
        change += costs[at] * ((-entered >>> 31) - (-(left & leaves) >>> 31));
      }
      return change;
    }
    const [left, entered] = [from < 0 ? 0 : masks[from], masks[to]];
    for (let at = 0; at < others.length; at++) {
      const held = masks[patternOf[others[at]]];
      change += costs[at] * ((-(held & entered) >>> 31) - (-(held & left) >>> 31));
    }
    return change;
  }

  exchange(a: number, b: number): Exchange {
    const key = a * this.blocks.length + b;
    const canKeep = this.patterns.length * this.blocks.length ** 2 < PROBLEM_SIZE.maxCachedImages;
    this.exchanges[key] ??= new Exchange(
      pattern => this.imageOf(pattern, a, b),
      canKeep ? this.patterns.length : 0,
    );
    return this.exchanges[key];
  }

  private imageOf(pattern: number, a: number, b: number): number {
    const times = this.patterns[pattern].map(time => {
      const block = this.blockOf[time];
      if (block !== a && block !== b) return time;
      const position = this.blocks[block].indexOf(time);
      return this.blocks[block === a ? b : a][position];
    });
    return this.patternWith.get(times.sort((x, y) => x - y).join()) ?? -1;
  }
}

/** Maps patterns to their images when two blocks are swapped, time for time. */
export class Exchange {
  private readonly images: Int32Array;

  constructor(
    private readonly compute: (pattern: number) => number,
    patternsKept: number,
  ) {
    this.images = new Int32Array(patternsKept).fill(UNKNOWN);
  }

  /** Returns the image of a pattern, or -1 if the image is not among the problem's patterns. */
  of(pattern: number): number {
    if (pattern >= this.images.length) return this.compute(pattern);
    if (this.images[pattern] === UNKNOWN) this.images[pattern] = this.compute(pattern);
    return this.images[pattern];
  }
}

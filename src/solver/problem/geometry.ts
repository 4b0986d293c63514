import { groupBy } from '../../model/common/collections.js';
import { blockIndex, type Times } from '../../model/time/week.js';

/** The times that a week has in one block. */
export interface Portion {
  block: number;
  times: Times;
}

/** The sign bit is left free. */
const BITS = 31;
const MOST_IMAGES_KEPT = 20_000_000;
const MOST_WEEKS_IN_ROWS = 4000;
const UNKNOWN = -2;

/** How the legal weeks lie against each other and against the blocks. */
export class Geometry {
  readonly portions: Portion[][];
  private readonly blockOf: number[];
  private readonly words: number;
  private readonly masks: Int32Array;
  private readonly weekWith: Map<string, number>;
  private readonly exchanges: Exchange[] = [];
  private readonly rows: Uint8Array[] = [];

  constructor(
    readonly blocks: Times[],
    readonly weeks: Times[],
  ) {
    this.blockOf = blockIndex(blocks);
    this.portions = weeks.map(week =>
      [...groupBy(week, time => this.blockOf[time])].map(([block, times]) => ({ block, times })),
    );
    this.weekWith = new Map(weeks.map((times, week) => [times.join(), week]));
    this.words = Math.ceil(this.blockOf.length / BITS);
    this.masks = new Int32Array(weeks.length * this.words);
    weeks.forEach((times, week) =>
      times.forEach(time => {
        this.masks[week * this.words + Math.floor(time / BITS)] |= 1 << (time % BITS);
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

  /** For each week, 1 if it clashes with this one. Undefined where there are too many weeks to keep such rows. */
  clashesOf(week: number): Uint8Array | undefined {
    if (this.weeks.length > MOST_WEEKS_IN_ROWS) return undefined;
    this.rows[week] ??= Uint8Array.from(this.weeks, (_, other) => Number(this.clash(week, other)));
    return this.rows[week];
  }

  fillsABlock(week: number): boolean {
    const portions = this.portions[week];
    return (
      portions.length === 1 && portions[0].times.length === this.blocks[portions[0].block].length
    );
  }

  /** What going from one week to another adds to the costs of clashing with `others`. `from` may be -1, for no week. */
  changeInClashes(
    from: number,
    to: number,
    others: Int32Array,
    costs: Float64Array,
    weekOf: number[],
  ): number {
    const { masks } = this;
    let change = 0;
    // Annealing spends most of its time here, and a branch would be mispredicted. `-x >>> 31` is 1 for any x but 0.
    if (this.words > 1) {
      const { words } = this;
      const leaves = from < 0 ? 0 : -1;
      const [leftAt, enteredAt] = [Math.max(from, 0) * words, to * words];
      for (let at = 0; at < others.length; at++) {
        const heldAt = weekOf[others[at]] * words;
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
      const held = masks[weekOf[others[at]]];
      change += costs[at] * ((-(held & entered) >>> 31) - (-(held & left) >>> 31));
    }
    return change;
  }

  exchange(a: number, b: number): Exchange {
    const key = a * this.blocks.length + b;
    const canKeep = this.weeks.length * this.blocks.length ** 2 < MOST_IMAGES_KEPT;
    this.exchanges[key] ??= new Exchange(
      week => this.imageOf(week, a, b),
      canKeep ? this.weeks.length : 0,
    );
    return this.exchanges[key];
  }

  private imageOf(week: number, a: number, b: number): number {
    const times = this.weeks[week].map(time => {
      const block = this.blockOf[time];
      if (block !== a && block !== b) return time;
      const position = this.blocks[block].indexOf(time);
      return this.blocks[block === a ? b : a][position];
    });
    return this.weekWith.get(times.sort((x, y) => x - y).join()) ?? -1;
  }
}

/** Two blocks trading places, time for time. */
export class Exchange {
  private readonly images: Int32Array;

  constructor(
    private readonly compute: (week: number) => number,
    weeksKept: number,
  ) {
    this.images = new Int32Array(weeksKept).fill(UNKNOWN);
  }

  /** What a week becomes; -1 if that is no discipline's legal week. */
  of(week: number): number {
    if (week >= this.images.length) return this.compute(week);
    if (this.images[week] === UNKNOWN) this.images[week] = this.compute(week);
    return this.images[week];
  }
}

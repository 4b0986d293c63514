import { groupBy } from '../model/collections.js';
import { blockIndex, type Times } from '../model/week.js';

/** The times that a week has in one block. */
export interface Portion {
  block: number;
  times: Times;
}

/** How the legal weeks lie against each other and against the blocks. */
export class Geometry {
  readonly portions: Portion[][];
  private readonly blockOf: number[];
  private readonly words: number;
  private readonly masks: Int32Array;
  private readonly weekWith: Map<string, number>;
  private readonly images = new Map<number, number>();

  constructor(readonly blocks: Times[], readonly weeks: Times[]) {
    this.blockOf = blockIndex(blocks);
    this.portions = weeks.map(week => [...groupBy(week, time => this.blockOf[time])].map(([block, times]) => ({ block, times })));
    this.weekWith = new Map(weeks.map((times, week) => [times.join(), week]));
    this.words = Math.ceil(this.blockOf.length / 32);
    this.masks = new Int32Array(weeks.length * this.words);
    weeks.forEach((times, week) => times.forEach(time => { this.masks[week * this.words + (time >> 5)] |= 1 << time; }));
  }

  clash(a: number, b: number): boolean {
    const { masks, words } = this;
    if (words === 1) return (masks[a] & masks[b]) !== 0;
    for (let word = 0; word < words; word++) if (masks[a * words + word] & masks[b * words + word]) return true;
    return false;
  }

  fillsABlock(week: number): boolean {
    const [{ block, times }, second] = this.portions[week];
    return !second && times.length === this.blocks[block].length;
  }

  /** What a week becomes when blocks `a` and `b` trade places, time for time; -1 if that is no discipline's legal week. */
  exchanged(week: number, a: number, b: number): number {
    const key = (week * this.blocks.length + a) * this.blocks.length + b;
    let image = this.images.get(key);
    if (image === undefined) {
      const times = this.weeks[week].map(time => {
        const block = this.blockOf[time];
        return block === a || block === b ? this.blocks[a + b - block][this.blocks[block].indexOf(time)] : time;
      });
      image = this.weekWith.get(times.sort((x, y) => x - y).join()) ?? -1;
      if (this.images.size < 1_000_000) this.images.set(key, image);
    }
    return image;
  }
}

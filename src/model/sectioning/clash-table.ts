// Which disciplines clash under one timetable. Many disciplines have the same meeting pattern, so a
// table over the distinct patterns is small enough to stay in the processor's cache.

import { getOrCreate } from '../common/collections.js';
import type { Times } from '../time/week.js';

const NO_TIMES: Times = [];

export class ClashTable {
  /** For each discipline, the index of its meeting pattern. */
  readonly patternOf: Int32Array;
  /** At `a * stride + b`, 1 if patterns `a` and `b` clash. */
  readonly clashes: Uint8Array;
  readonly stride: number;
  readonly times: Times[];
  private masks: number[][] = [];
  private readonly numbers = new Map<string, number>();
  private numbersOfLists = new WeakMap<Times, number>();

  constructor(disciplines: number) {
    this.stride = 2 * disciplines + 16;
    this.clashes = new Uint8Array(this.stride ** 2);
    this.patternOf = new Int32Array(disciplines);
    this.times = Array.from(this.patternOf, () => NO_TIMES);
    this.renumber();
  }

  place(discipline: number, times: Times): void {
    if (this.times[discipline] === times) return;
    if (this.masks.length === this.stride) this.renumber();
    this.times[discipline] = times;
    this.patternOf[discipline] = this.numberOf(times);
  }

  /** Rebuilds the table without the patterns that no discipline uses any more. */
  private renumber(): void {
    this.masks = [];
    this.numbers.clear();
    this.numbersOfLists = new WeakMap();
    this.patternOf.set(this.times.map(times => this.numberOf(times)));
  }

  private numberOf(times: Times): number {
    return (
      this.numbersOfLists.get(times) ??
      getOrCreate(this.numbersOfLists, times, () =>
        getOrCreate(this.numbers, times.join(), () => this.add(times)),
      )
    );
  }

  private add(times: Times): number {
    const { masks, clashes, stride } = this;
    const pattern = masks.push(maskOf(times)) - 1;
    for (let other = 0; other <= pattern; other++) {
      const isClash = Number(overlap(masks[pattern], masks[other]));
      clashes[pattern * stride + other] = isClash;
      clashes[other * stride + pattern] = isClash;
    }
    return pattern;
  }
}

/** Bits in each word of a mask: few enough that the engine keeps the word as a small integer. */
const BITS = 30;

function maskOf(times: Times): number[] {
  const mask: number[] = [];
  for (const time of times) {
    const word = Math.floor(time / BITS);
    while (mask.length <= word) mask.push(0);
    mask[word] |= 1 << (time % BITS);
  }
  return mask;
}

function overlap(a: number[], b: number[]): boolean {
  for (let word = Math.min(a.length, b.length) - 1; word >= 0; word--)
    if (a[word] & b[word]) return true;
  return false;
}

// What it costs a student to have two disciplines, under one timetable. It is looked up millions of times, so it is a matrix of small numbers.
import { memoize, range } from '../common/collections.js';
import type { Times } from '../time/week.js';
import type { Enrolment, PricedPair, Way } from './enrolment.js';

const COST_OF_A_LOST_OPTION = 1;

export class ClashPrices {
  /** The disciplines, and one more that stands for none. */
  readonly size: number;
  /** For each two disciplines, their kind of price if they clash, and otherwise 0. */
  readonly kinds: Uint16Array;
  /** For each course, the price of each kind. */
  readonly weights: Float64Array[];
  /** For each discipline, the others of its pairs, and the kinds of those pairs. */
  private readonly partners: { others: number[]; kinds: number[] }[];
  /** The few pairs that can clash only at some times. */
  private readonly partial: (PricedPair & { kind: number })[] = [];
  private readonly times: Times[];
  private readonly masks: number[][];

  constructor({ seats, pairs, courses }: Enrolment) {
    this.size = seats.length + 1;
    this.kinds = new Uint16Array(this.size ** 2);
    this.times = seats.map(() => []);
    this.masks = seats.map(() => []);
    this.partners = seats.map(() => ({ others: [], kinds: [] }));
    const examples: PricedPair[] = [];
    const kindsOfCourse = memoize<number | undefined, Map<number, number>>(() => new Map());
    for (const pair of pairs) {
      const known = kindsOfCourse(pair.course);
      if (!known.has(pair.weight)) known.set(pair.weight, examples.push(pair));
      const kind = known.get(pair.weight)!;
      if (pair.atRisk) this.partial.push({ ...pair, kind });
      else this.link(pair, kind);
    }
    this.weights = range(courses).map(paying =>
      Float64Array.of(
        0,
        ...examples.map(({ weight, course = paying }) => (course === paying ? weight : 0)),
      ),
    );
  }

  /** Gives how many pairs it looked at. */
  follow(timetable: readonly Times[]): number {
    const { times, masks } = this;
    const moved = range(times.length).filter(
      discipline => times[discipline] !== timetable[discipline],
    );
    for (const discipline of moved) {
      times[discipline] = timetable[discipline];
      masks[discipline] = maskOf(timetable[discipline]);
    }
    let looks = 0;
    for (const discipline of moved) {
      const { others, kinds } = this.partners[discipline];
      for (let at = 0; at < others.length; at++)
        this.set(
          discipline,
          others[at],
          overlap(masks[discipline], masks[others[at]]) ? kinds[at] : 0,
        );
      looks += others.length;
    }
    for (const { a, b, kind, atRisk } of this.partial) {
      const isClash = atRisk!.some(time => times[a].includes(time) && times[b].includes(time));
      this.set(a, b, isClash ? kind : 0);
    }
    return looks;
  }

  between(course: number, some: Way, others: Way): number {
    const { kinds, size } = this;
    const weights = this.weights[course];
    let price = 0;
    for (let a = 0; a < some.length; a++)
      for (let b = 0; b < others.length; b++) price += weights[kinds[some[a] * size + others[b]]];
    return price;
  }

  within(course: number, way: Way): number {
    if (way.length === 0) return COST_OF_A_LOST_OPTION;
    // Each pair is met from both ends.
    return way.length === 1 ? 0 : this.between(course, way, way) / 2;
  }

  private link({ a, b }: PricedPair, kind: number): void {
    this.partners[a].others.push(b);
    this.partners[a].kinds.push(kind);
    this.partners[b].others.push(a);
    this.partners[b].kinds.push(kind);
  }

  private set(a: number, b: number, kind: number): void {
    const { kinds, size } = this;
    if (kinds[a * size + b] === kind) return;
    kinds[a * size + b] = kind;
    kinds[b * size + a] = kind;
  }
}

/** So few that a word stays a small integer. */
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

import type { Random } from '../../model/common/random.js';

/** A set of integers below a limit, with constant-time updates and random draws. */
export class IndexSet {
  size = 0;
  private readonly members: Int32Array;
  private readonly places: Int32Array;

  constructor(limit: number) {
    this.members = new Int32Array(limit);
    this.places = new Int32Array(limit).fill(-1);
  }

  has(index: number): boolean {
    return this.places[index] >= 0;
  }

  set(index: number, isIn: boolean): void {
    const { members, places } = this;
    if (isIn === this.has(index)) return;
    if (isIn) {
      members[this.size] = index;
      places[index] = this.size++;
      return;
    }
    const last = members[--this.size];
    members[places[index]] = last;
    places[last] = places[index];
    places[index] = -1;
  }

  pick(random: Random): number {
    return this.members[Math.floor(random() * this.size)];
  }
}

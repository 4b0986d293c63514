// Strain counts the gaps in teachers' and turmas' days, and the days that they did not have in the
// reference. It only breaks ties, so it is rough: it ignores teaching weeks and closed times.

import { range, indexBy, sum } from '../../model/common/collections.js';
import { NEARBY_SEARCH } from '../parameters/search.js';
import type { Assignment } from '../problem/part.js';
import type { NearbySetting } from './setting.js';

export class Strain {
  total = 0;
  private readonly byPerson: number[];
  private readonly peopleOf: Map<number, number[]>;
  /** For each person and day, the periods taught in the reference. */
  private readonly before: number[][][];

  /** `patterns` is shared with the caller, who calls `follow` after each change. */
  constructor(
    private readonly setting: NearbySetting,
    private readonly patterns: Assignment,
  ) {
    const { classes } = setting.nearby.people;
    const all = range(classes.length);
    this.peopleOf = indexBy(all, person => classes[person].map(index => setting.classOf[index]));
    this.before = all.map(person => this.daysOf(person, setting.home));
    this.byPerson = all.map(person => this.strainOn(person));
    this.total = sum(this.byPerson);
  }

  follow(id: number): void {
    for (const person of this.peopleOf.get(id) ?? []) {
      const strain = this.strainOn(person);
      this.total += strain - this.byPerson[person];
      this.byPerson[person] = strain;
    }
  }

  private strainOn(person: number): number {
    const { gapsPerNewDay } = NEARBY_SEARCH;
    let strain = 0;
    for (const [day, periods] of this.daysOf(person, this.patterns).entries()) {
      if (!periods) continue;
      strain += Math.max(...periods) - Math.min(...periods) + 1 - new Set(periods).size;
      if (!this.before[person][day]) strain += gapsPerNewDay;
    }
    return strain;
  }

  /** Returns a person's times by day, as a sparse array with no entry for a free day. */
  private daysOf(person: number, patterns: Assignment): number[][] {
    const { nearby, classOf, part } = this.setting;
    const { classes, periodsADay } = nearby.people;
    const days: number[][] = [];
    for (const index of classes[person])
      for (const time of part.geometry.patterns[patterns[classOf[index]]])
        (days[Math.floor(time / periodsADay)] ??= []).push(time);
    return days;
  }
}

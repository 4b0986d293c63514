// The teachers' and turmas' gaps, and the days that they did not have in the reference. It only decides between changes
// that are otherwise equal, so it is rough: teaching weeks and closed times are not looked at.

import { range, indexBy, sum } from '../../model/common/collections.js';
import type { Assignment } from '../problem/part.js';
import type { NearbySetting } from './setting.js';

/** In gaps. */
const STRAIN_OF_A_NEW_DAY = 2;

export class Strain {
  total = 0;
  private readonly byPerson: number[];
  private readonly peopleOf: Map<number, number[]>;
  /** For each person and day, the periods taught in the reference. */
  private readonly before: number[][][];

  /** It reads `patterns` as they change. */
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
    let strain = 0;
    for (const [day, periods] of this.daysOf(person, this.patterns).entries()) {
      if (!periods) continue;
      strain += Math.max(...periods) - Math.min(...periods) + 1 - new Set(periods).size;
      if (!this.before[person][day]) strain += STRAIN_OF_A_NEW_DAY;
    }
    return strain;
  }

  /** A day with no lesson is a hole. */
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

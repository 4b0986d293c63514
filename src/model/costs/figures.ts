import { clashesIn } from '../combinations.js';
import { sum, unique } from '../common/collections.js';
import { areSections, type Discipline, type Timetable } from '../semester.js';
import { meet } from '../time/teaching-weeks.js';
import type { Costs, PairCost, StudentGroup } from './costs.js';
import { mostTakenTogether } from './independent-set.js';

export interface Figures {
  /** The sum of the costs of the clashing pairs. */
  cost: number;
  /** Algorithm 2 of the thesis. It and `lost` need each student's options, and are null without them. */
  realCost: number | null;
  /** Enrolment options lost. */
  lost: number | null;
}

type Relation = (a: Discipline, b: Discipline) => boolean;

export function clashingPairs(costs: Costs, timetable: Timetable): PairCost[] {
  return costs.pairs.filter(({ a, b }) => meet(a, timetable[a.index], b, timetable[b.index]));
}

export function figuresOf(costs: Costs, timetable: Timetable): Figures {
  const clashes = clashesIn(timetable);
  const overStudents = (count: (group: StudentGroup) => number): number | null =>
    costs.groups ? sum(costs.groups.map(count)) : null;
  return {
    cost: sum(clashingPairs(costs, timetable).map(pair => pair.cost)),
    realCost: overStudents(
      ({ size, eligible }) =>
        size *
        eligible.filter((a, index) => eligible.slice(index + 1).some(b => clashes(a, b))).length,
    ),
    lost: overStudents(group => optionsLostBy(group, timetable)),
  };
}

export function optionsLostBy({ size, eligible }: StudentGroup, timetable: Timetable): number {
  const clashes = clashesIn(timetable);
  const codes = unique(eligible.map(discipline => discipline.code)).length;
  return size * (codes - mostTakenTogether(eligible, (a, b) => areSections(a, b) || clashes(a, b)));
}

export interface Toll {
  /** Those who could take it, and something else at the same time. */
  students: number;
  /** Each student's losses are shared equally among their disciplines that clash, so these add up to `lost`. */
  lost: number;
}

/** By discipline. */
export function tollsOf(groups: StudentGroup[], timetable: Timetable): Toll[] {
  const clashes = clashesIn(timetable);
  const tolls = timetable.map(() => ({ students: 0, lost: 0 }));
  for (const group of groups) {
    const clashing = group.eligible.filter(a =>
      group.eligible.some(b => !areSections(a, b) && clashes(a, b)),
    );
    const share = clashing.length > 0 ? optionsLostBy(group, timetable) / clashing.length : 0;
    for (const { index } of clashing) {
      tolls[index].students += group.size;
      tolls[index].lost += share;
    }
  }
  return tolls;
}

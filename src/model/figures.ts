import { sum, unique } from './collections.js';
import type { Costs, PairCost } from './costs.js';
import { mostTakenTogether } from './independent-set.js';
import { areSections, type Discipline, type Timetable } from './semester.js';
import { clash } from './week.js';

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
  return costs.pairs.filter(({ a, b }) => clash(timetable[a.index], timetable[b.index]));
}

export function figuresOf(costs: Costs, timetable: Timetable): Figures {
  const clashes: Relation = (a, b) => clash(timetable[a.index], timetable[b.index]) && !a.mayOverlap.includes(b);
  const overStudents = (count: (eligible: Discipline[], clashes: Relation) => number): number | null =>
    costs.groups ? sum(costs.groups.map(group => group.size * count(group.eligible, clashes))) : null;
  return {
    cost: sum(clashingPairs(costs, timetable).map(pair => pair.cost)),
    realCost: overStudents(clashingWithALaterOne),
    lost: overStudents(optionsLost),
  };
}

function clashingWithALaterOne(eligible: Discipline[], clashes: Relation): number {
  return eligible.filter((a, index) => eligible.slice(index + 1).some(b => clashes(a, b))).length;
}

function optionsLost(eligible: Discipline[], clashes: Relation): number {
  const codes = unique(eligible.map(discipline => discipline.code)).length;
  return codes - mostTakenTogether(eligible, (a, b) => areSections(a, b) || clashes(a, b));
}

import { clashesIn } from '../combinations.js';
import { getOrCreate, sum } from '../common/collections.js';
import { mostTakenTogether } from '../common/independent-set.js';
import { areSections, type Discipline, type Timetable } from '../semester.js';
import type { Costs, StudentGroup } from './costs.js';
import { enrolmentOf, type Figure } from './enrolments.js';
import { clashingPairs, sectionerFor, sectioningOf } from './sectioned.js';

export interface Figures {
  /** What the students' clashes cost, when they choose their sections as well as the seats allow. */
  cost: number;
  /** Algorithm 2 of the thesis. It and `lost` need each student's options, and are null without them. */
  realCost: number | null;
  /** Enrolment options lost. */
  lost: number | null;
}

export function figuresOf(costs: Costs, timetable: Timetable): Figures {
  const clashes = clashesIn(timetable);
  const realCostOf = ({ size, eligible }: StudentGroup): number =>
    size *
    eligible.filter((a, at) => eligible.some((b, other) => other > at && clashes(a, b))).length;
  return {
    cost: figureOf(costs, 'cost', timetable),
    realCost: costs.groups ? sum(costs.groups.map(realCostOf)) : null,
    lost: costs.groups ? figureOf(costs, 'lost', timetable) : null,
  };
}

/** `lost` needs the students' groups. */
export function figureOf(costs: Costs, figure: Figure, timetable: Timetable): number {
  if (figure === 'lost') return sum(lossesByGroup(costs, timetable));
  return sum(clashingPairs(costs, timetable).map(pair => pair.cost));
}

/** A figure is "at most" that of the best sectioning found, unless that is proved, and "about" that of costs which are estimates. */
export type Accuracy = Record<Figure, 'exact' | 'at most' | 'about'>;

export function accuracyOf(costs: Costs, timetable: Timetable): Accuracy {
  const of = (figure: Figure): 'exact' | 'at most' =>
    (sectionerFor(costs, figure, timetable)?.isExact ?? true) ? 'exact' : 'at most';
  return { cost: costs.areEstimates ? 'about' : of('cost'), lost: of('lost') };
}

export function isExact({ cost, lost }: Accuracy): boolean {
  return cost === 'exact' && lost === 'exact';
}

const knownLosses = new WeakMap<Costs, WeakMap<Timetable, number[]>>();

/** The figures and the tolls both ask, and it is the slowest part of either. */
function lossesByGroup(costs: Costs, timetable: Timetable): number[] {
  const byTimetable = getOrCreate(knownLosses, costs, () => new WeakMap<Timetable, number[]>());
  return getOrCreate(byTimetable, timetable, () => {
    const sectioner = sectionerFor(costs, 'lost', timetable);
    return costs.groups!.map(
      (group, at) => sectioner?.valueOfGroup(at) ?? optionsLostBy(group, timetable),
    );
  });
}

/** For students who have one discipline for each code. */
export function optionsLostBy({ size, eligible }: StudentGroup, timetable: Timetable): number {
  return size * (eligible.length - mostTakenTogether(eligible, clashesIn(timetable)));
}

export interface Toll {
  /** Those who would take it, and something else at the same time. */
  students: number;
  /** Each student's losses are shared equally among their disciplines that clash, so these add up to `lost`. */
  lost: number;
}

/** By discipline; undefined where no students are known. */
export function tollsOf(costs: Costs, timetable: Timetable): Toll[] | undefined {
  const { groups } = costs;
  if (!groups) return undefined;
  const clashes = clashesIn(timetable);
  const clashingAmong = (disciplines: Discipline[]): Discipline[] =>
    disciplines.filter(a => disciplines.some(b => !areSections(a, b) && clashes(a, b)));
  const tolls = timetable.map(() => ({ students: 0, lost: 0 }));

  const enrolled = enrolmentOf(costs, 'cost')
    ? sectioningOf(costs, timetable)
    : groups.map(group => ({ group, students: group.size, disciplines: group.eligible }));
  const clashingFor = new Map<StudentGroup, Discipline[]>();
  for (const { group, students, disciplines } of enrolled) {
    const clashing = clashingAmong(disciplines);
    for (const { index } of clashing) tolls[index].students += students;
    clashingFor.set(group, [...(clashingFor.get(group) ?? []), ...clashing]);
  }

  for (const [at, lost] of lossesByGroup(costs, timetable).entries()) {
    if (lost === 0) continue;
    // The sectioning that loses least may spare other students than the one that costs least.
    const { eligible } = groups[at];
    const candidates = [clashingFor.get(groups[at]) ?? [], clashingAmong(eligible), eligible];
    const blamed = candidates.find(({ length }) => length > 0)!;
    for (const { index } of blamed) tolls[index].lost += lost / blamed.length;
  }
  return tolls;
}

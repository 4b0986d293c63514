import { clashesIn } from '../combinations.js';
import { getOrCreate, sum } from '../common/collections.js';
import { mostTakenTogether } from '../common/independent-set.js';
import { areSections, type Discipline, type Timetable } from '../semester.js';
import type { Costs, StudentGroup } from './costs.js';
import { enrolmentOf, type Figure } from './enrolments.js';
import { clashingPairs, sectionerFor, sectioningOf } from './sectioned.js';

export interface Figures {
  /**
   * The cost of the students' clashes, when they choose their sections as well as the seats allow.
   */
  cost: number;
  /**
   * Algorithm 2 of the thesis. Both this and `lost` are null unless each student's options are
   * known.
   */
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

/** Returns one figure of a timetable. For `lost`, `costs.groups` must be present. */
export function figureOf(costs: Costs, figure: Figure, timetable: Timetable): number {
  if (figure === 'lost') return sum(lossesByGroup(costs, timetable));
  return sum(clashingPairs(costs, timetable).map(pair => pair.cost));
}

/**
 * How to read each figure: "at most" if the best sectioning found is not proved optimal, and
 * "about" if the costs are estimates.
 */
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

/**
 * Returns the options lost by each group. Cached, since it is the slowest part of both `figuresOf`
 * and `tollsOf`.
 */
function lossesByGroup(costs: Costs, timetable: Timetable): number[] {
  const byTimetable = getOrCreate(knownLosses, costs, () => new WeakMap<Timetable, number[]>());
  return getOrCreate(byTimetable, timetable, () => {
    const sectioner = sectionerFor(costs, 'lost', timetable);
    return costs.groups!.map(
      (group, at) => sectioner?.valueOfGroup(at) ?? optionsLostBy(group, timetable),
    );
  });
}

/** Returns the options lost by a group that has only one discipline for each code. */
export function optionsLostBy({ size, eligible }: StudentGroup, timetable: Timetable): number {
  return size * (eligible.length - mostTakenTogether(eligible, clashesIn(timetable)));
}

export interface Toll {
  /** The students who would take this discipline and another at the same time. */
  students: number;
  /**
   * The discipline's share of the options lost. Each student's losses are split equally among their
   * clashing disciplines, so the shares add up to the figure `lost`.
   */
  lost: number;
}

/** Returns what each discipline's clashes cost students, or undefined if no students are known. */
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
    // The sectioning for `lost` may give clashes to other students than the sectioning for `cost`
    // does, so fall back to wider sets of disciplines.
    const { eligible } = groups[at];
    const candidates = [clashingFor.get(groups[at]) ?? [], clashingAmong(eligible), eligible];
    const blamed = candidates.find(({ length }) => length > 0)!;
    for (const { index } of blamed) tolls[index].lost += lost / blamed.length;
  }
  return tolls;
}

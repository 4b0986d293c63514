// How moving a few disciplines would change a timetable's figures.
import { getOrCreate, indexBy, memoize, sum, unique } from '../common/collections.js';
import { Repairer, type Change } from '../sectioning/repair.js';
import type { Sectioner } from '../sectioning/sectioner.js';
import type { Discipline, Timetable } from '../semester.js';
import { meet } from '../time/teaching-weeks.js';
import { surePairsOf, type Costs, type PairCost, type StudentGroup } from './costs.js';
import type { Figure } from './enrolments.js';
import { optionsLostBy } from './figures.js';
import { sectionerFor } from './sectioned.js';

export interface FigureChanges {
  cost: number;
  /**
   * Null if only pair costs are known, and under a forecast, which does not weigh all options
   * equally.
   */
  lost: number | null;
  /**
   * False if students were reassigned to sections heuristically, so that scoring the new timetable
   * in full may give other figures.
   */
  isExact: boolean;
}

const NO_CHANGE: Change = { amount: 0, isExact: true };

const knownPairs = new WeakMap<Costs, Map<Discipline, PairCost[]>>();
const knownRepairers = new WeakMap<Sectioner, Repairer>();

/**
 * Returns a function that gives the change in the figures from `timetable` to another. `steps`
 * limits the work of reassigning students to sections in each call.
 */
export function changesFrom(
  costs: Costs,
  timetable: Timetable,
  steps: number,
): (after: Timetable, moved: Discipline[]) => FigureChanges {
  const pairsWith = getOrCreate(knownPairs, costs, () =>
    indexBy(surePairsOf(costs), ({ a, b }) => [a, b]),
  );
  const lostNow = memoize((group: StudentGroup) => optionsLostBy(group, timetable));

  function bySections(figure: Figure, after: Timetable, moved: Discipline[]): Change | undefined {
    const sectioner = sectionerFor(costs, figure, timetable);
    if (!sectioner) return undefined;
    const repairer = getOrCreate(
      knownRepairers,
      sectioner,
      () => new Repairer(sectioner, timetable),
    );
    return repairer.changeTo(
      after,
      moved.map(({ index }) => index),
      steps,
    );
  }

  function lostWithNoChoice(after: Timetable, moved: Discipline[]): Change | undefined {
    const groups = costs.groups?.filter(({ eligible }) =>
      moved.some(one => eligible.includes(one)),
    );
    const changes = groups?.map(group => optionsLostBy(group, after) - lostNow(group));
    return changes && { amount: sum(changes), isExact: true };
  }

  return (after, moved) => {
    const pairs = unique(moved.flatMap(discipline => pairsWith.get(discipline) ?? []));
    const ofChoices = bySections('cost', after, moved) ?? NO_CHANGE;
    const lost = costs.areForecast
      ? undefined
      : (bySections('lost', after, moved) ?? lostWithNoChoice(after, moved));
    return {
      cost: costOf(pairs, after) - costOf(pairs, timetable) + ofChoices.amount,
      lost: lost?.amount ?? null,
      isExact: ofChoices.isExact && (lost?.isExact ?? true),
    };
  };
}

function costOf(pairs: PairCost[], timetable: Timetable): number {
  const meeting = pairs.filter(({ a, b }) => meet(a, timetable[a.index], b, timetable[b.index]));
  return sum(meeting.map(({ cost }) => cost));
}

// Finds the students who cannot fit all that they are eligible for in any timetable. Counting their
// clashes gives a lower bound.
import { pairsOf, sum } from '../../model/common/collections.js';
import type { Costs, PairCost } from '../../model/costs/costs.js';
import { groupsFor } from '../../model/costs/enrolments.js';
import type { Course, Discipline } from '../../model/semester.js';
import { timesAtRisk } from '../../model/time/teaching-weeks.js';
import { unitsAmong } from '../../model/units.js';
import type { Problem, Workload } from '../problem/problem.js';
import {
  anyOf,
  fewestClashes,
  loadsOf,
  stretchesOf,
  timesIn,
  type Load,
} from '../problem/stretches.js';

export function withWorkloads(problem: Problem, costs: Costs): Problem {
  const { patterns, choices, classOf } = problem;
  const atHome = choices.map(own => {
    const home = own.filter(({ overflow }) => overflow === 0);
    return home.length > 0 ? home : own;
  });
  if (atHome.some(({ length }) => length === 0)) return problem;
  const loads = loadsOf(patterns, atHome);
  const loadOf = ({ index }: Discipline): Load => loads[classOf[index]];
  const priceOf = pricesIn(problem, costs);

  const workloads = groupsFor(costs, 'cost').flatMap(
    ({ size: count, weight = 1, course, eligible }) => {
      const size = count * weight;
      const periods = sum(eligible.map(discipline => loadOf(discipline).periods));
      if (eligible.every(discipline => periods <= timesIn(loadOf(discipline).reach))) return [];
      const units = unitsAmong(eligible).map(unit => ({ ...anyOf(unit.map(loadOf)), unit }));
      return stretchesOf(units.filter(load => load.periods > 0)).flatMap((stretch): Workload[] => {
        const clashes = fewestClashes(stretch);
        if (clashes === 0) return [];
        const own = stretch.loads.map(({ unit }) => unit);
        const prices = Float64Array.from(pairsOf(own), ([some, others]) =>
          priceOf(course, some, others),
        );
        const cheapest = [...prices.sort().subarray(0, clashes)].filter(price => price < Infinity);
        return [
          { size, cheapest, units: own.map(unit => unit.map(({ index }) => classOf[index])) },
        ];
      });
    },
  );
  return { ...problem, workloads };
}

/**
 * Returns a lookup of the least that a course's student pays when two units clash. The price is
 * infinite if they never may.
 */
function pricesIn(
  { conflicts, classOf }: Problem,
  { pairs }: Costs,
): (course: Course, some: Discipline[], others: Discipline[]) => number {
  const { length } = classOf;
  const keyOf = (a: number, b: number): number => Math.min(a, b) * length + Math.max(a, b);
  let known: { pairs: Map<number, PairCost>; conflicts: Set<number> } | undefined;

  function priceOf(course: Course, a: Discipline, b: Discipline): number {
    known ??= {
      pairs: new Map(pairs.map(pair => [keyOf(pair.a.index, pair.b.index), pair])),
      conflicts: new Set(
        conflicts.filter(ends => Math.max(...ends) < length).map(ends => keyOf(...ends)),
      ),
    };
    if (known.conflicts.has(keyOf(classOf[a.index], classOf[b.index]))) return Infinity;
    const { each } = known.pairs.get(keyOf(a.index, b.index)) ?? {};
    const isPaid = each && (each.course ?? course) === course && !timesAtRisk(a, b);
    return isPaid ? each.weight : 0;
  }

  return (course, some, others) => {
    let least = Infinity;
    for (const a of some) for (const b of others) least = Math.min(least, priceOf(course, a, b));
    return least;
  };
}

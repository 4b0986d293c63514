// A time may have too many variables to solve exactly. They are then split into subproblems, and
// the costs between subproblems are dropped, which can only lower the bound. A greedy grouping
// keeps the most strongly tied disciplines together.
import { groupBy, maxBy, sum } from '../../../model/common/collections.js';
import { LAGRANGIAN } from '../../parameters/bounds.js';
import { FORBIDDEN, type Part } from '../../problem/part.js';
import { MOST_ITEMS } from '../subset-search.js';
import { ByPeriod } from './by-period.js';

/**
 * Splits variables into subproblems of at most `most` disciplines. `usageOf` gives a variable's
 * average value in the relaxation.
 */
export function splitIntoSubproblems(
  byPeriod: ByPeriod,
  variables: number[],
  usageOf: (variable: number) => number,
  most: number,
): number[][] {
  const byDiscipline = [...groupBy(variables, variable => byPeriod.variables[variable].discipline)];
  if (byDiscipline.length <= most && variables.length <= MOST_ITEMS) return [variables];

  const ties = tiesAmong(byPeriod, byDiscipline, usageOf);
  const left = new Set(byDiscipline.keys());
  const tiesToRest = ties.map(own => sum(own));
  const subproblems: number[][] = [];
  while (left.size > 0) {
    const members: number[] = [];
    const tiesToMembers = byDiscipline.map(() => 0);
    let next = maxBy([...left], at => tiesToRest[at]);
    for (let count = 1; ; count++) {
      members.push(...byDiscipline[next][1]);
      left.delete(next);
      for (const at of left) {
        tiesToMembers[at] += ties[next][at];
        tiesToRest[at] -= ties[next][at];
      }
      if (left.size === 0 || count >= most) break;
      next = maxBy([...left], at => tiesToMembers[at]);
      if (tiesToMembers[next] === 0 || members.length + byDiscipline[next][1].length > MOST_ITEMS)
        break;
    }
    // A single discipline may have more than `MOST_ITEMS` variables.
    while (members.length > 0) subproblems.push(members.splice(0, MOST_ITEMS));
  }
  return subproblems;
}

/** Returns, for each pair of disciplines, an estimate of the bound lost by separating them. */
function tiesAmong(
  byPeriod: ByPeriod,
  byDiscipline: [number, number[]][],
  usageOf: (variable: number) => number,
): number[][] {
  const { leastUsage, conflictDivisor } = LAGRANGIAN;
  const usage = byDiscipline.map(([, own]) => Math.sqrt(leastUsage + sum(own.map(usageOf))));
  const scales = byDiscipline.map(([discipline]) => weightOf(byPeriod.part, discipline));
  return byDiscipline.map(([a], at) =>
    byDiscipline.map(([b], other) => {
      const cost = byPeriod.linkCost(a, b);
      const tie = cost === FORBIDDEN ? Math.min(scales[at], scales[other]) / conflictDivisor : cost;
      return tie * usage[at] * usage[other];
    }),
  );
}

/** Returns a discipline's weight: the total cost of its possible clashes, conflicts aside. */
export function weightOf({ links }: Part, discipline: number): number {
  return sum(links[discipline].map(({ cost }) => (cost === FORBIDDEN ? 0 : cost)));
}

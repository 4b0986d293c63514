// Too many options may meet at one time to be weighed together. They are then cut into crowds, and the costs between crowds are
// left out, which only lowers a bound. The cut goes where it loses least.
import { groupBy, maxBy, sum } from '../../../model/common/collections.js';
import { FORBIDDEN, type Part } from '../../problem/part.js';
import { MOST_ITEMS } from '../subset-search.js';
import { ByPeriod } from './by-period.js';

/** So that an entry that is never used still has a pull. */
const LEAST_USE = 0.01;

/** `use` is how much of each entry the relaxation takes. No crowd has more than `most` disciplines. */
export function crowdsAmong(
  byPeriod: ByPeriod,
  entries: number[],
  use: (entry: number) => number,
  most: number,
): number[][] {
  const byDiscipline = [...groupBy(entries, entry => byPeriod.entries[entry].discipline)];
  if (byDiscipline.length <= most && entries.length <= MOST_ITEMS) return [entries];

  const ties = tiesAmong(byPeriod, byDiscipline, use);
  const left = new Set(byDiscipline.keys());
  const toTheLeft = ties.map(own => sum(own));
  const crowds: number[][] = [];
  while (left.size > 0) {
    const crowd: number[] = [];
    const pull = byDiscipline.map(() => 0);
    let next = maxBy([...left], at => toTheLeft[at]);
    for (let count = 1; ; count++) {
      crowd.push(...byDiscipline[next][1]);
      left.delete(next);
      for (const at of left) {
        pull[at] += ties[next][at];
        toTheLeft[at] -= ties[next][at];
      }
      if (left.size === 0 || count >= most) break;
      next = maxBy([...left], at => pull[at]);
      if (pull[next] === 0 || crowd.length + byDiscipline[next][1].length > MOST_ITEMS) break;
    }
    // One discipline alone may have more.
    while (crowd.length > 0) crowds.push(crowd.splice(0, MOST_ITEMS));
  }
  return crowds;
}

/** For each two disciplines, how much it would lose to part them. */
function tiesAmong(
  byPeriod: ByPeriod,
  byDiscipline: [number, number[]][],
  use: (entry: number) => number,
): number[][] {
  const uses = byDiscipline.map(([, own]) => Math.sqrt(LEAST_USE + sum(own.map(use))));
  const scales = byDiscipline.map(([discipline]) => weightOf(byPeriod.part, discipline));
  return byDiscipline.map(([a], at) =>
    byDiscipline.map(([b], other) => {
      const cost = byPeriod.linkCost(a, b);
      const tie = cost === FORBIDDEN ? Math.min(scales[at], scales[other]) / 10 : cost;
      return tie * uses[at] * uses[other];
    }),
  );
}

/** All that a discipline's clashes could cost. Conflicts count for nothing. */
export function weightOf({ links }: Part, discipline: number): number {
  return sum(links[discipline].map(({ cost }) => (cost === FORBIDDEN ? 0 : cost)));
}

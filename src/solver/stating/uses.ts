// What each choice of a discipline draws from the budgets of a part.
import { getOrCreate, groupBy, indexBy, memoize } from '../../model/common/collections.js';
import { Geometry } from '../problem/geometry.js';
import type { Option } from '../problem/part.js';
import type { Choice } from '../problem/problem.js';
import type { Quota } from '../problem/quota.js';

type Uses = Option['uses'];

/**
 * Returns a lookup of the budgets that each choice uses. A week with many periods has many choices
 * and budgets, so disciplines with the same per-time budgets share their lists.
 */
export function usesFinder(
  budgets: (Quota & { inside: Set<number> })[],
  { patterns }: Geometry,
): (id: number) => (choice: Choice) => Uses {
  const drawnOnBy = indexBy(budgets.keys(), budget => budgets[budget].inside);
  const shared = new Map<string, (pattern: number) => Uses>();

  return id => {
    const own = drawnOnBy.get(id) ?? [];
    const untimed = own.filter(budget => !budgets[budget].at);
    const timed = own
      .filter(budget => budgets[budget].at)
      .map(budget => ({ budget, amount: budgets[budget].at!.amounts.get(id)! }));
    const timedUsesOf = getOrCreate(shared, JSON.stringify(timed), () => {
      const byTime = groupBy(timed, ({ budget }) => budgets[budget].at!.time);
      return memoize((pattern: number) =>
        ([] as Uses).concat(...patterns[pattern].map(time => byTime.get(time) ?? [])),
      );
    });
    return choice => {
      let uses = timedUsesOf(choice.pattern);
      for (const budget of untimed) {
        const amount = budgets[budget].amountOf(id, choice);
        if (amount > 0) uses = [...uses, { budget, amount }];
      }
      return uses;
    };
  };
}

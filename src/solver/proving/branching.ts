// Splits a part in two that between them keep all its timetables.
import { getOrCreate, maxBy, memoize, range, sum } from '../../model/common/collections.js';
import { FORBIDDEN, type Option, type Part } from '../problem/part.js';

/** `weights` are the relaxation's, and say who it would have draw on a budget. No branch is returned that is plainly empty. */
export function branchesOf(part: Part, weights: Map<Option, number>): Part[] {
  const draws = (option: Option): boolean =>
    option.uses.some(({ budget }) => part.budgets[budget].isPriced);
  const undecided = range(part.ids.length).filter(
    candidate => part.options[candidate].some(draws) && !part.options[candidate].every(draws),
  );
  const discipline =
    undecided.length > 0
      ? maxBy(undecided, member =>
          sum(part.options[member].filter(draws).map(option => weights.get(option) ?? 0)),
        )
      : maxBy(range(part.ids.length), candidate =>
          part.options[candidate].length > 1 ? influenceOf(part, candidate) : -Infinity,
        );
  const options = part.options[discipline];
  const isInFirst = (option: Option, index: number): boolean =>
    undecided.length > 0 ? draws(option) : 2 * index < options.length;
  return [true, false].flatMap(
    side =>
      narrowed({
        ...part,
        options: part.options.with(
          discipline,
          options.filter((option, index) => isInFirst(option, index) === side),
        ),
      }) ?? [],
  );
}

function influenceOf(part: Part, discipline: number): number {
  const costs = part.links[discipline].map(link => link.cost).filter(cost => cost !== FORBIDDEN);
  return sum(costs) * part.geometry.weeks[part.options[discipline][0].week].length;
}

/** The least and the most that a discipline takes from one budget. */
interface Draw {
  least: number;
  most: number;
}

const knownDraws = new WeakMap<Option[], Map<number, Draw>>();

/** By budget, for those that any of the options uses. */
function drawsOf(options: Option[]): Map<number, Draw> {
  return getOrCreate(knownDraws, options, () => {
    const draws = new Map<number, Draw & { users: number }>();
    for (const { uses } of options) {
      for (const { budget, amount } of uses) {
        const draw = draws.get(budget) ?? { least: amount, most: amount, users: 0 };
        draw.least = Math.min(draw.least, amount);
        draw.most = Math.max(draw.most, amount);
        draw.users++;
        draws.set(budget, draw);
      }
    }
    for (const draw of draws.values()) if (draw.users < options.length) draw.least = 0;
    return draws;
  });
}

/** Drops the options that conflicts and budgets now rule out, and the budgets that no longer bind. */
export function narrowed(part: Part): Part | undefined {
  const options = [...part.options];
  const totals = (bound: keyof Draw): number[] => {
    const total = part.budgets.map(() => 0);
    for (const weeks of options)
      for (const [budget, draw] of drawsOf(weeks)) total[budget] += draw[bound];
    return total;
  };
  for (let before = Infinity; before > sum(options.map(weeks => weeks.length));) {
    before = sum(options.map(weeks => weeks.length));
    options.forEach((weeks, discipline) => {
      if (weeks.length !== 1) return;
      for (const { other, cost } of part.links[discipline]) {
        if (cost === FORBIDDEN)
          options[other] = options[other].filter(
            ({ week }) => !part.geometry.clash(week, weeks[0].week),
          );
      }
    });
    if (options.some(weeks => weeks.length === 0)) return undefined;
    const spare = totals('least').map((least, budget) => part.budgets[budget].limit - least);
    if (spare.some(left => left < 0)) return undefined;
    options.forEach((weeks, discipline) => {
      const draws = drawsOf(weeks);
      const fits = ({ uses }: Option): boolean =>
        uses.every(({ budget, amount }) => amount - draws.get(budget)!.least <= spare[budget]);
      if (!weeks.every(fits)) options[discipline] = weeks.filter(fits);
    });
  }
  const most = totals('most');
  const binding = range(part.budgets.length).filter(
    budget => most[budget] > part.budgets[budget].limit,
  );
  const numberOf = new Map(binding.map((budget, index) => [budget, index]));
  const renumberedUses = memoize((uses: Option['uses']) =>
    uses
      .filter(({ budget }) => numberOf.has(budget))
      .map(({ budget, amount }) => ({ budget: numberOf.get(budget)!, amount })),
  );
  const renumbered = (option: Option): Option => ({ ...option, uses: renumberedUses(option.uses) });
  return {
    ...part,
    options: options.map(weeks => weeks.map(renumbered)),
    budgets: binding.map(budget => part.budgets[budget]),
  };
}

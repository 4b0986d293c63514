// Splits a part in two that between them keep all its timetables.
import { maxBy, range, sum } from '../model/collections.js';
import { FORBIDDEN, type Option, type Part } from './part.js';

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

/** Drops the options that conflicts and budgets now rule out, and the budgets that no longer bind. */
export function narrowed(part: Part): Part | undefined {
  const options = [...part.options];
  const amountOf = (option: Option, budget: number): number =>
    option.uses.find(use => use.budget === budget)?.amount ?? 0;
  const extreme = (choose: (a: number, b: number) => number, budget: number): number[] =>
    options.map(weeks =>
      weeks.map(option => amountOf(option, budget)).reduce((a, b) => choose(a, b)),
    );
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
    for (const [budget, { limit }] of part.budgets.entries()) {
      const least = extreme(Math.min, budget);
      const spare = limit - sum(least);
      if (spare < 0) return undefined;
      options.forEach((weeks, discipline) => {
        options[discipline] = weeks.filter(
          option => amountOf(option, budget) - least[discipline] <= spare,
        );
      });
    }
  }
  const binding = range(part.budgets.length).filter(
    budget => sum(extreme(Math.max, budget)) > part.budgets[budget].limit,
  );
  const renumbered = (option: Option): Option => ({
    ...option,
    uses: option.uses
      .map(use => ({ ...use, budget: binding.indexOf(use.budget) }))
      .filter(use => use.budget >= 0),
  });
  return {
    ...part,
    options: options.map(weeks => weeks.map(renumbered)),
    budgets: binding.map(budget => part.budgets[budget]),
  };
}

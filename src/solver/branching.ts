// Splits a part in two that between them keep all its timetables.
import { maxBy, range, sum } from '../model/collections.js';
import { FORBIDDEN, type Budget, type Option, type Part } from './part.js';

/** `weights` are the relaxation's, and say which discipline it would send to overflow. No branch is returned that is plainly empty. */
export function branchesOf(part: Part, weights: Map<Option, number>): Part[] {
  const undecided = part.budgets.flatMap(budget => budget.members);
  const discipline = undecided.length > 0
    ? maxBy(undecided, member => sum(part.options[member].filter(option => option.isOverflow).map(option => weights.get(option) ?? 0)))
    : maxBy(range(part.ids.length), candidate => part.options[candidate].length > 1 ? influenceOf(part, candidate) : -Infinity);
  const options = part.options[discipline];
  const isInFirst = (option: Option, index: number): boolean => undecided.length > 0 ? option.isOverflow : 2 * index < options.length;
  return [true, false].flatMap(side => narrowed({ ...part, options: part.options.with(discipline, options.filter((option, index) => isInFirst(option, index) === side)) }) ?? []);
}

function influenceOf(part: Part, discipline: number): number {
  const costs = part.links[discipline].map(link => link.cost).filter(cost => cost !== FORBIDDEN);
  return sum(costs) * part.geometry.weeks[part.options[discipline][0].week].length;
}

/** Drops the options that conflicts and budgets now rule out, and the budgets that no longer bind. */
export function narrowed(part: Part): Part | undefined {
  const options = [...part.options];
  let budgets: Budget[] = part.budgets;
  for (let before = Infinity; before > sum(options.map(weeks => weeks.length));) {
    before = sum(options.map(weeks => weeks.length));
    options.forEach((weeks, discipline) => {
      if (weeks.length !== 1) return;
      for (const { other, cost } of part.links[discipline]) {
        if (cost === FORBIDDEN) options[other] = options[other].filter(({ week }) => !part.geometry.clash(week, weeks[0].week));
      }
    });
    if (options.some(weeks => weeks.length === 0)) return undefined;
    budgets = budgets.map(({ members, limit }) => {
      const possible = members.filter(member => options[member].some(option => option.isOverflow));
      const undecided = possible.filter(member => options[member].some(option => !option.isOverflow));
      return { members: undecided, limit: limit - (possible.length - undecided.length) };
    });
    if (budgets.some(({ limit }) => limit < 0)) return undefined;
    for (const { members } of budgets.filter(({ limit }) => limit === 0)) for (const member of members) options[member] = options[member].filter(option => !option.isOverflow);
    budgets = budgets.filter(({ members, limit }) => limit > 0 && members.length > limit);
  }
  return { ...part, options, budgets };
}

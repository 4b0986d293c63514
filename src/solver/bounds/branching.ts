// Branching and constraint propagation on parts. Neither loses a timetable.
import { getOrCreate, maxBy, memoize, range, sum } from '../../model/common/collections.js';
import { leastPriceOf, mustHold } from '../problem/constraint.js';
import { FORBIDDEN, type Option, type Part } from '../problem/part.js';

/**
 * Splits one discipline's options in two, and returns the branches that `narrowed` does not refute.
 * It first branches on whether a discipline uses a priced budget, choosing the one that does so
 * most in `weights`, the master problem's solution.
 */
export function branchesOf(part: Part, weights = new Map<Option, number>()): Part[] {
  const draws = (option: Option): boolean =>
    option.uses.some(({ budget }) => part.budgets[budget].isPriced);
  const undecided = range(part.ids.length).filter(
    candidate => part.options[candidate].some(draws) && !part.options[candidate].every(draws),
  );
  const drawnShare = (discipline: number): number =>
    sum(part.options[discipline].filter(draws).map(option => weights.get(option) ?? 0));
  const discipline =
    undecided.length > 0
      ? maxBy(undecided, drawnShare)
      : maxBy(range(part.ids.length), candidate => influenceOf(part, candidate));

  const options = part.options[discipline];
  const first =
    undecided.length > 0 ? options.filter(draws) : options.slice(0, Math.ceil(options.length / 2));
  const inFirst = new Set(first);
  const second = options.filter(option => !inFirst.has(option));
  return [first, second].flatMap(
    kept => narrowed({ ...part, options: part.options.with(discipline, kept) }) ?? [],
  );
}

function influenceOf(part: Part, discipline: number): number {
  if (part.options[discipline].length === 1) return -Infinity;
  const costs = part.links[discipline].map(link => link.cost).filter(cost => cost !== FORBIDDEN);
  const prices = part.constraints
    .filter(({ members }) => members.includes(discipline))
    .map(constraint => (mustHold(constraint) ? 1 : constraint.weight));
  const lessons = part.geometry.patterns[part.options[discipline][0].pattern].length;
  return (sum(costs) + sum(prices)) * lessons;
}

/** The least and the most that a discipline takes from one budget. */
interface Draw {
  least: number;
  most: number;
}

const knownDraws = new WeakMap<Option[], Map<number, Draw>>();

/** Returns the draw on each budget that any of the options uses. */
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

/** Returns the least or the most that all the disciplines together take from each budget. */
function totalDraws({ budgets }: Part, options: Option[][], end: keyof Draw): number[] {
  const totals = budgets.map(() => 0);
  for (const patterns of options)
    for (const [budget, draw] of drawsOf(patterns)) totals[budget] += draw[end];
  return totals;
}

/**
 * Returns the part without the options that conflicts and budgets rule out, and without the budgets
 * that no longer bind. Returns undefined if this shows that no timetable is left.
 */
export function narrowed(part: Part): Part | undefined {
  const options = [...part.options];
  const count = (): number => sum(options.map(({ length }) => length));
  for (let before = Infinity; before > count();) {
    before = count();
    dropConflicts(part, options);
    if (options.some(({ length }) => length === 0)) return undefined;
    const spare = totalDraws(part, options, 'least').map(
      (least, budget) => part.budgets[budget].limit - least,
    );
    if (spare.some(left => left < 0)) return undefined;
    dropOverdrafts(options, spare);
  }
  if (leastPriceOf(part.constraints.filter(mustHold), options) > 0) return undefined;
  return withBindingBudgets(part, options);
}

function dropConflicts({ links, geometry }: Part, options: Option[][]): void {
  options.forEach((patterns, discipline) => {
    if (patterns.length !== 1) return;
    for (const { other } of links[discipline].filter(({ cost }) => cost === FORBIDDEN))
      options[other] = options[other].filter(
        ({ pattern }) => !geometry.clash(pattern, patterns[0].pattern),
      );
  });
}

/**
 * Drops the options that would exceed a budget. `spare` is what remains when every discipline takes
 * its least, so each may take its own least plus `spare`.
 */
function dropOverdrafts(options: Option[][], spare: number[]): void {
  options.forEach((patterns, discipline) => {
    const draws = drawsOf(patterns);
    const fits = ({ uses }: Option): boolean =>
      uses.every(({ budget, amount }) => amount <= draws.get(budget)!.least + spare[budget]);
    if (!patterns.every(fits)) options[discipline] = patterns.filter(fits);
  });
}

function withBindingBudgets(part: Part, options: Option[][]): Part {
  const most = totalDraws(part, options, 'most');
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
    options: options.map(patterns => patterns.map(renumbered)),
    budgets: binding.map(budget => part.budgets[budget]),
  };
}

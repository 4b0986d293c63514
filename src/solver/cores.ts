// A timetable costs at least the bound plus the reduced costs of its columns. So one within `slack` of the bound
// uses only columns whose reduced cost is below `slack`, and near the optimum those are few enough to list.
import { components, groupBy, range } from '../model/collections.js';
import type { Block, Decomposition } from './decomposition.js';
import { itemsOf } from './pricing.js';
import type { Relaxed } from './relaxation.js';
import type { Allowance, Task } from './task.js';

/** The whole-block disciplines of a column, with the least reduced cost of any column that has just those. */
export interface Core {
  members: number[];
  reducedCost: number;
}

/** Blocks that the same disciplines compete for: a shift, as a rule. Each block takes one core, which may be empty. */
export interface Family {
  disciplines: number[];
  blocks: number;
  /** By rising reduced cost. */
  cores: Core[];
}

/** Incomplete if the allowance is used up. */
export function* listCores(decomposition: Decomposition, relaxed: Relaxed, slack: number, allowance: Allowance): Task<Family[]> {
  const { part: { geometry, options }, blocks } = decomposition;
  const isCore = options.map(weeks => weeks.every(({ week }) => geometry.fillsABlock(week)));
  const inBlock = blocks.map(block => block.pieces.map(piece => piece.discipline).filter(discipline => isCore[discipline]));
  const blocksOf = groupBy(inBlock.flatMap((disciplines, block) => disciplines.map(discipline => ({ discipline, block }))), use => use.discipline);
  const families: Family[] = [];

  for (const family of components(range(blocks.length).filter(block => inBlock[block].length > 0), block => inBlock[block].flatMap(discipline => blocksOf.get(discipline)!.map(use => use.block)))) {
    // Which block takes which core is settled later, so blocks that are nearly alike do not multiply the search.
    const cores = new Map<string, Core>();
    for (const index of family) {
      const before = allowance.spent;
      const best = relaxed.bestGains[index];
      visitCores(blocks[index], decomposition.gainsIn(blocks[index], relaxed.duals), isCore, best, slack, allowance, (members, gain) => {
        const [key, reducedCost] = [members.join(), Math.max(0, best - gain)];
        if (reducedCost < (cores.get(key)?.reducedCost ?? Infinity)) cores.set(key, { members, reducedCost });
      });
      yield allowance.spent - before;
    }
    families.push({
      disciplines: [...new Set(family.flatMap(block => inBlock[block]))],
      blocks: family.length,
      cores: [...cores.values()].sort((a, b) => a.reducedCost - b.reducedCost),
    });
  }
  return families;
}

function visitCores(block: Block, gainOf: Float64Array, isCore: boolean[], best: number, slack: number, allowance: Allowance, visit: (members: number[], gain: number) => void): void {
  const { pricing, pieces } = block;
  const floor = best - slack;
  const bestWith = (items: number[], gains: number[], value: number): { gain: number; items: number[] } | undefined => {
    const found = pricing.best(items.filter((_, at) => gains[at] > 0), gains.filter(gain => gain > 0), floor - value, allowance);
    return found && { gain: value + found.value, items: itemsOf(found) };
  };

  /** `column` is the best way to go on from `members`; it also answers for one of the two branches. */
  function branch(members: number[], value: number, items: number[], gains: number[], column = bestWith(items, gains, value)): void {
    allowance.spent += 2;
    if (!column || allowance.isUsedUp) return;
    const at = items.findIndex(item => isCore[pieces[item].discipline]);
    if (at < 0) return visit(members.toSorted((a, b) => a - b), column.gain);
    const [item, rest, restGains] = [items[at], items.toSpliced(at, 1), gains.toSpliced(at, 1)];
    const isIn = column.items.includes(item);
    // An item that loses more than the slack cannot be in: dropping it would beat the best column.
    branch([...members, pieces[item].discipline], value + gains[at], ...pricing.after(item, rest, restGains, 0, floor - column.gain), isIn ? column : undefined);
    branch(members, value, rest, restGains, isIn ? undefined : column);
  }
  branch([], 0, pricing.order, pricing.order.map(item => gainOf[item]));
}

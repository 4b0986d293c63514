// A timetable costs at least the bound plus the reduced costs of its columns. So one within some slack of the bound
// uses only columns whose reduced cost is below that slack, and near the optimum those are few enough to list.
import {
  ascending,
  components,
  getOrCreate,
  range,
  unique,
} from '../../model/common/collections.js';
import type { Block } from './decomposition.js';
import { itemsOf } from './pricing.js';
import type { Relaxed } from './relaxation.js';
import { NO_ROLE, type Roles } from './elements.js';
import type { Allowance, Task } from '../base/task.js';

/** The roles of a column, with the least reduced cost of any column that has just those. */
export interface Core {
  roles: number[];
  reducedCost: number;
}

/** Blocks that the same roles compete for: a shift, as a rule. Each block takes one core, which may be empty. */
export interface Family {
  roles: number[];
  blocks: number;
  /** All that cost less than the limit asked for, by rising reduced cost. */
  cores: Core[];
  /** For a core that may not be listed: no more than its reduced cost, and exact when that is below `enough`. */
  reducedCostOf(roles: number[], enough: number): number;
}

/** Incomplete if the allowance is used up. */
export function* listCores(
  { decomposition, duals, bestGains }: Relaxed,
  roles: Roles,
  limit: number,
  allowance: Allowance,
): Task<Family[]> {
  const blocks = decomposition.blocks.map(
    (block, index) =>
      new BlockCores(
        block,
        decomposition.gainsIn(block, duals),
        bestGains[index],
        roles.ofPieces[index],
        allowance,
      ),
  );
  const families: Family[] = [];
  for (const members of components(
    blocks.filter(block => block.roles.length > 0),
    block => blocks.filter(other => other.roles.some(role => block.roles.includes(role))),
  )) {
    // Which block takes which core is settled later, so blocks that are nearly alike do not multiply the search.
    const cores = new Map<string, Core>();
    for (const block of members) {
      const before = allowance.spent;
      block.visit(limit, core => {
        const known = getOrCreate(cores, core.roles.join(), () => core);
        known.reducedCost = Math.min(known.reducedCost, core.reducedCost);
      });
      yield allowance.spent - before;
    }
    families.push({
      roles: ascending(members.flatMap(block => block.roles)),
      blocks: members.length,
      cores: [...cores.values()].sort((a, b) => a.reducedCost - b.reducedCost),
      reducedCostOf: (some, enough) =>
        members.reduce((least, block) => block.reducedCostOf(some, least), enough),
    });
  }
  return families;
}

class BlockCores {
  readonly roles: number[];
  private readonly itemsIn: number[][] = [];
  private readonly others: number[];

  constructor(
    private readonly block: Block,
    private readonly gains: Float64Array,
    private readonly bestGain: number,
    private readonly roleOf: number[],
    private readonly allowance: Allowance,
  ) {
    this.roles = unique(roleOf).filter(role => role !== NO_ROLE);
    for (const role of this.roles)
      this.itemsIn[role] = range(roleOf.length).filter(item => roleOf[item] === role);
    this.others = block.pricing.order.filter(item => roleOf[item] === NO_ROLE && gains[item] > 0);
  }

  visit(limit: number, found: (core: Core) => void): void {
    const {
      block: { pricing },
      roleOf,
      allowance,
      bestGain,
    } = this;
    const floor = bestGain - limit;
    const bestWith = (
      items: number[],
      gains: number[],
      value: number,
    ): { gain: number; items: number[] } | undefined => {
      const selection = pricing.best(
        items.filter((_, at) => gains[at] > 0),
        gains.filter(gain => gain > 0),
        floor - value,
        allowance,
      );
      return selection && { gain: value + selection.value, items: itemsOf(selection) };
    };

    /** `column` is the best way to go on from `taken`; it also answers for one of the two branches. */
    function branch(
      taken: number[],
      value: number,
      items: number[],
      gains: number[],
      column = bestWith(items, gains, value),
    ): void {
      allowance.spent += 2;
      if (!column || allowance.isUsedUp) return;
      const at = items.findIndex(item => roleOf[item] !== NO_ROLE);
      if (at < 0)
        return found({
          roles: taken.toSorted((a, b) => a - b),
          reducedCost: Math.max(0, bestGain - column.gain),
        });
      const [item, rest, restGains] = [items[at], items.toSpliced(at, 1), gains.toSpliced(at, 1)];
      const isIn = column.items.includes(item);
      // An item that loses more than the limit cannot be in: dropping it would beat the best column.
      branch(
        [...taken, roleOf[item]],
        value + gains[at],
        ...pricing.after(item, rest, restGains, 0, floor - column.gain),
        isIn ? column : undefined,
      );
      branch(taken, value, rest, restGains, isIn ? undefined : column);
    }
    branch(
      [],
      0,
      pricing.order,
      pricing.order.map(item => this.gains[item]),
    );
  }

  /** The lesser of `enough` and the reduced cost of the best column here with just these roles. */
  reducedCostOf(roles: number[], enough: number): number {
    const {
      block: { pricing },
      itemsIn,
      gains,
      others,
      allowance,
      bestGain,
    } = this;
    const { costs, size } = pricing;
    const chosen: number[] = [];
    let best = bestGain - enough;
    const marginOf = (item: number): number => {
      let margin = gains[item];
      for (const other of chosen) margin -= costs[item * size + other];
      return margin;
    };
    function choose(value: number): void {
      if (value === -Infinity) return;
      allowance.spent += 0.03;
      if (chosen.length === roles.length) {
        const open = others.filter(item => marginOf(item) > 0);
        const rest = pricing.best(open, open.map(marginOf), best - value, allowance);
        if (rest) best = value + rest.value;
        return;
      }
      for (const item of itemsIn[roles[chosen.length]] ?? []) {
        const margin = marginOf(item);
        chosen.push(item);
        choose(value + margin);
        chosen.pop();
      }
    }
    choose(0);
    return best > bestGain - enough ? Math.max(0, bestGain - best) : enough;
  }
}

// A timetable costs at least the bound plus the reduced costs of its columns. So one within some slack of the bound
// uses only columns whose reduced cost is below that slack, and near the optimum those are few enough to list.
import {
  ascending,
  components,
  getOrCreate,
  range,
  unique,
} from '../../../model/common/collections.js';
import { CUT_SHORT, type EffortLimit, type Limited } from '../../base/effort.js';
import type { Task } from '../../base/task.js';
import type { Block } from '../columns/decomposition.js';
import { NO_ELEMENT, type Elements } from './elements.js';
import { itemsOf, type SubsetSearch } from '../subset-search.js';
import type { Relaxed } from '../columns/relaxation.js';

/** The elements of a column, with the least reduced cost of any column that has just those. */
interface ElementSet {
  elements: number[];
  reducedCost: number;
}

/** Blocks that the same elements compete for: a shift, as a rule. Each block takes one set, which may be empty. */
export interface Family {
  elements: number[];
  blocks: number;
  /** All that cost less than the limit asked for, by rising reduced cost. */
  sets: ElementSet[];
  /** For a set that may not be listed: no more than its reduced cost, and exact when that is below `enough`. */
  reducedCostOf(elements: number[], enough: number): number;
}

export function* listElementSets(
  { decomposition, duals, bestGains }: Relaxed,
  elements: Elements,
  limit: number,
  effort: EffortLimit,
): Task<Limited<Family[]>> {
  const blocks = decomposition.blocks.map(
    (block, index) =>
      new BlockSets(
        block,
        decomposition.gainsIn(block, duals),
        bestGains[index],
        elements.ofPieces[index],
        effort,
      ),
  );
  const families: Family[] = [];
  const competing = (block: BlockSets): BlockSets[] =>
    blocks.filter(other => other.elements.some(element => block.elements.includes(element)));
  const withElements = blocks.filter(block => block.elements.length > 0);
  for (const members of components(withElements, competing)) {
    // Which block takes which set is settled later, so blocks that are nearly alike do not multiply the search.
    const sets = new Map<string, ElementSet>();
    for (const block of members) {
      const before = effort.spent;
      block.visit(limit, set => {
        const known = getOrCreate(sets, set.elements.join(), () => set);
        known.reducedCost = Math.min(known.reducedCost, set.reducedCost);
      });
      yield effort.spent - before;
    }
    families.push({
      elements: ascending(members.flatMap(block => block.elements)),
      blocks: members.length,
      sets: [...sets.values()].sort((a, b) => a.reducedCost - b.reducedCost),
      reducedCostOf: (some, enough) =>
        members.reduce((least, block) => block.reducedCostOf(some, least), enough),
    });
  }
  return effort.conclude(families);
}

class BlockSets {
  readonly elements: number[];
  private readonly itemsIn: number[][] = [];
  private readonly others: number[];

  constructor(
    private readonly block: Block,
    private readonly gains: Float64Array,
    private readonly bestGain: number,
    private readonly elementOf: number[],
    private readonly effort: EffortLimit,
  ) {
    this.elements = unique(elementOf).filter(element => element !== NO_ELEMENT);
    for (const element of this.elements)
      this.itemsIn[element] = range(elementOf.length).filter(item => elementOf[item] === element);
    this.others = block.pricing.order.filter(
      item => elementOf[item] === NO_ELEMENT && gains[item] > 0,
    );
  }

  visit(limit: number, found: (set: ElementSet) => void): void {
    const {
      block: { pricing },
      elementOf,
      effort,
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
        effort,
      );
      if (selection === CUT_SHORT) return undefined;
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
      effort.spent += 2;
      if (!column || effort.isReached) return;
      const at = items.findIndex(item => elementOf[item] !== NO_ELEMENT);
      if (at < 0)
        return found({
          elements: taken.toSorted((a, b) => a - b),
          reducedCost: Math.max(0, bestGain - column.gain),
        });
      const item = items[at];
      const rest = items.toSpliced(at, 1);
      const restGains = gains.toSpliced(at, 1);
      const isIn = column.items.includes(item);
      // Take a column below here that gains more than the floor, and drop one later item from it. What is left
      // gains at most what `column` does, so that item added more than floor − column.gain.
      branch(
        [...taken, elementOf[item]],
        value + gains[at],
        ...gainsBeside(pricing, item, rest, restGains, floor - column.gain),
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

  /** The lesser of `enough` and the reduced cost of the best column here with just these elements. */
  reducedCostOf(elements: number[], enough: number): number {
    const {
      block: { pricing },
      itemsIn,
      gains,
      others,
      effort,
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
      effort.spent += 0.03;
      if (chosen.length === elements.length) {
        const open = others.filter(item => marginOf(item) > 0);
        const rest = pricing.best(open, open.map(marginOf), best - value, effort);
        if (rest && rest !== CUT_SHORT) best = value + rest.value;
        return;
      }
      for (const item of itemsIn[elements[chosen.length]] ?? []) {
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

/** The items that still gain more than `least` once `taken` is in, with those gains. */
function gainsBeside(
  { costs, size }: SubsetSearch,
  taken: number,
  items: number[],
  gains: number[],
  least: number,
): [number[], number[]] {
  const kept: number[] = [];
  const keptGains: number[] = [];
  for (let at = 0; at < items.length; at++) {
    const gain = gains[at] - costs[taken * size + items[at]];
    if (gain <= least) continue;
    kept.push(items[at]);
    keptGains.push(gain);
  }
  return [kept, keptGains];
}

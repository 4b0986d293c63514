// A timetable costs at least the lower bound plus the reduced costs of its columns. So one within
// some slack of the bound uses only columns whose reduced cost is below that slack. Near the
// optimum, those are few enough to enumerate.
import {
  ascending,
  components,
  getOrCreate,
  range,
  unique,
} from '../../../model/common/collections.js';
import { CUT_SHORT, type EffortLimit, type Limited } from '../../base/effort.js';
import type { Task } from '../../base/task.js';
import { ENUMERATION } from '../../parameters/bounds.js';
import type { Block } from '../columns/decomposition.js';
import { NO_ELEMENT, type Elements } from './elements.js';
import { itemsOf, type SubsetSearch } from '../subset-search.js';
import type { Relaxed } from '../columns/relaxation.js';

/** The elements of a column, with the least reduced cost of any column that has just those. */
interface ElementSet {
  elements: number[];
  reducedCost: number;
}

/** Blocks that share elements, usually a shift. Each block takes one set, which may be empty. */
export interface Family {
  elements: number[];
  blocks: number;
  /** Every set whose reduced cost is below the enumeration's limit, cheapest first. */
  sets: ElementSet[];
  /** Returns a lower bound on any set's reduced cost, which is exact if below `enough`. */
  reducedCostOf(elements: number[], enough: number): number;
}

export function* enumerateElementSets(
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
    // The family pools its blocks' sets, so that similar blocks do not multiply the search.
    // Completion decides which block takes which set.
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

  /** Calls `found` with each set whose reduced cost in this block is below `limit`. */
  visit(limit: number, found: (set: ElementSet) => void): void {
    const {
      block: { pricing },
      elementOf,
      effort,
      bestGain,
    } = this;
    const { effortPerSetNode } = ENUMERATION;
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

    /**
     * Branches on the next item that has an element. `column` is the best extension of `taken`, and
     * so is also the best of the branch that agrees with it.
     */
    function branch(
      taken: number[],
      value: number,
      items: number[],
      gains: number[],
      column = bestWith(items, gains, value),
    ): void {
      effort.spent += effortPerSetNode;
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
      // Take a column in this branch that gains more than `floor`, and drop one later item. The
      // rest gains at most column.gain, so that item added more than floor − column.gain.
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

  /** Returns the least reduced cost of a column with exactly these elements, capped at `enough`. */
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
    const { effortPerPricingNode } = ENUMERATION;
    const chosen: number[] = [];
    let best = bestGain - enough;
    const marginOf = (item: number): number => {
      let margin = gains[item];
      for (const other of chosen) margin -= costs[item * size + other];
      return margin;
    };
    function choose(value: number): void {
      if (value === -Infinity) return;
      effort.spent += effortPerPricingNode;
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

/** Returns the items that still gain more than `least` once `taken` is chosen, and their gains. */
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

// Completes a grouping into timetables. A group is a set of disciplines that fill the same block.
// The search chooses a block for each group, and a pattern for each other discipline.
import { range, sum, unique } from '../../../model/common/collections.js';
import type { EffortLimit, Limited } from '../../base/effort.js';
import { ENUMERATION } from '../../parameters/bounds.js';
import { FORBIDDEN, type Assignment, type Option, type Part } from '../../problem/part.js';

/** Receives the timetables that cost less than its cutoff. */
export interface Collector {
  readonly cutoff: number;
  offer(assignment: Assignment, cost: number): void;
  /** Disciplines to place first, and the lower cutoff that holds once they are placed. */
  readonly keys?: number[];
  cutoffWith?(assignment: Assignment): number;
}

/** What the search places in one step: a group, or one discipline outside the groups. */
interface Item {
  members: number[];
  patterns: number[];
  uses: Option['uses'][];
  /** The index of the item's first pattern in the arrays of costs. */
  start: number;
  isKey: boolean;
  isPlaced: boolean;
  /** The cost of a clash with each other item. */
  against: Float64Array;
  /** The groups, by rising cost of a clash with this item. Empty for a group. */
  groupsByCost: number[];
}

export class Completion {
  private readonly size: number;
  private readonly pairCosts: Float64Array;
  private readonly optionAt: Map<number, Option>[];

  constructor(
    private readonly part: Part,
    private readonly collector: Collector,
  ) {
    this.size = part.ids.length;
    this.pairCosts = new Float64Array(this.size ** 2);
    part.links.forEach((links, discipline) =>
      links.forEach(({ other, cost }) => {
        this.pairCosts[discipline * this.size + other] = cost;
      }),
    );
    this.optionAt = part.options.map(
      options => new Map(options.map(option => [option.pattern, option])),
    );
  }

  /**
   * Offers the collector every completion below its cutoff. Returns `CUT_SHORT` if the effort runs
   * out, and otherwise infinity.
   */
  complete(groups: number[][], effort: EffortLimit): Limited<number> {
    const grouped = new Set(groups.flat());
    const all = [
      ...groups,
      ...range(this.size)
        .filter(discipline => !grouped.has(discipline))
        .map(discipline => [discipline]),
    ];
    const costs: number[] = [];
    const items = all.map((members, index): Item => {
      const patterns = this.part.options[members[0]].map(option => option.pattern);
      const chosen = patterns.map(pattern =>
        members.map(member => this.optionAt[member].get(pattern)),
      );
      const start = costs.length;
      for (const options of chosen)
        costs.push(sum(options.map(option => option?.cost ?? FORBIDDEN)));
      const against = Float64Array.from(all, (others, other) =>
        index < groups.length && other < groups.length
          ? FORBIDDEN
          : this.costBetween(members, others),
      );
      return {
        members,
        patterns,
        start,
        against,
        uses: chosen.map(options => options.flatMap(option => option?.uses ?? [])),
        isKey: members.some(member => this.collector.keys?.includes(member)),
        isPlaced: false,
        groupsByCost:
          index < groups.length
            ? []
            : range(groups.length).sort((a, b) => against[a] - against[b] || 0),
      };
    });
    effort.spent += ENUMERATION.setupEffortPerDiscipline * this.size;
    // `costBetween` counts each pair within a group twice.
    const withinGroups = sum(groups.map(members => this.costBetween(members, members))) / 2;
    const placing = new Placing(this.part, this.collector, items, groups.length, effort);
    placing.start(Float64Array.from(costs), withinGroups);
    return effort.conclude(Infinity);
  }

  private costBetween(some: number[], others: number[]): number {
    let cost = 0;
    for (const a of some) for (const b of others) cost += this.pairCosts[a * this.size + b];
    return cost;
  }
}

/**
 * Branch and bound over the items. The lower bound is the cost of the placed items, plus each other
 * item's cheapest pattern given those. It omits only constraints and clashes among unplaced items,
 * whose costs are never negative.
 */
class Placing {
  private readonly assignment: Assignment;
  private readonly spare: number[];
  /** The blocks that a group may yet take. */
  private readonly isFree: Uint8Array;
  /** How many of those blocks no group will take. */
  private readonly gaps: number;
  /** The budget uses of all patterns. With rooms and many periods, they are most of the work. */
  private readonly useCount: number;
  /** By depth, each pattern's cost given the placed items, and a lower bound on its final cost. */
  private readonly costs: Float64Array[] = [];
  private readonly outlooks: Float64Array[] = [];
  private readonly least: Float64Array;
  private readonly ahead: Float64Array;

  constructor(
    private readonly part: Part,
    private readonly collector: Collector,
    private readonly items: Item[],
    private readonly groups: number,
    private readonly effort: EffortLimit,
  ) {
    const blocks = unique(
      items
        .slice(0, groups)
        .flatMap(item => item.patterns.map(pattern => part.geometry.portions[pattern][0].block)),
    );
    this.isFree = new Uint8Array(part.geometry.blocks.length);
    for (const block of blocks) this.isFree[block] = 1;
    this.gaps = blocks.length - groups;
    this.useCount = sum(items.flatMap(({ uses }) => uses.map(({ length }) => length)));
    this.assignment = part.ids.map(() => -1);
    this.spare = part.budgets.map(({ limit }) => limit);
    this.least = new Float64Array(items.length);
    this.ahead = new Float64Array(groups);
  }

  start(costs: Float64Array, spent: number): void {
    this.costs[0] = costs;
    if (this.gaps >= 0) this.place(0, spent, this.items.filter(({ isKey }) => isKey).length);
  }

  private cutoff(keysLeft: number): number {
    return keysLeft > 0
      ? this.collector.cutoff
      : (this.collector.cutoffWith?.(this.assignment) ?? this.collector.cutoff);
  }

  private place(depth: number, spent: number, keysLeft: number): void {
    const { items, least, effort } = this;
    let cutoff = this.cutoff(keysLeft);
    if (spent >= cutoff) return;
    if (depth === items.length) return this.collector.offer(this.assignment, spent);
    const costs = this.costs[depth];
    const outlook = (this.outlooks[depth] ??= new Float64Array(costs.length));
    const { effortPerCompletionNode, readsPerEffort } = ENUMERATION;
    effort.spent += effortPerCompletionNode + (costs.length + this.useCount) / readsPerEffort;
    let bound = spent;
    for (let item = 0; item < items.length && bound < cutoff; item++) {
      if (items[item].isPlaced) continue;
      least[item] = this.lookAhead(items[item], costs, outlook);
      bound += least[item];
    }
    if (bound >= cutoff) return;

    const index = this.mostConstrained(outlook, cutoff - bound, keysLeft > 0);
    const item = items[index];
    const others = bound - least[index];
    const choices: number[] = [];
    for (let choice = 0; choice < item.patterns.length; choice++)
      if (others + outlook[item.start + choice] < cutoff) choices.push(choice);
    choices.sort((a, b) => outlook[item.start + a] - outlook[item.start + b]);
    item.isPlaced = true;
    for (const choice of choices) {
      if (others + outlook[item.start + choice] >= cutoff || effort.isReached) break;
      const { block } = this.part.geometry.portions[item.patterns[choice]][0];
      if (index < this.groups) this.isFree[block] = 0;
      if (this.draw(item.uses[choice], 1)) {
        this.put(item, item.patterns[choice], depth);
        this.place(depth + 1, spent + costs[item.start + choice], keysLeft - Number(item.isKey));
      }
      this.draw(item.uses[choice], -1);
      if (index < this.groups) this.isFree[block] = 1;
      cutoff = this.cutoff(keysLeft);
    }
    item.isPlaced = false;
  }

  /**
   * Fills `outlook` with a lower bound for each of the item's patterns, and returns the least. The
   * unplaced groups will fill all free blocks but `gaps`. So a pattern that touches n free blocks
   * clashes with at least n − gaps groups, and pays at least for that many of the cheapest.
   */
  private lookAhead(
    { patterns, start, uses, against, groupsByCost }: Item,
    costs: Float64Array,
    outlook: Float64Array,
  ): number {
    const { ahead, isFree, spare } = this;
    let count = 0;
    for (const group of groupsByCost)
      if (!this.items[group].isPlaced) ahead[count++] = against[group];
    let least = Infinity;
    for (let choice = 0; choice < patterns.length; choice++) {
      let cost = costs[start + choice];
      let met = -this.gaps;
      if (count > 0) {
        for (const { block } of this.part.geometry.portions[patterns[choice]]) {
          if (!isFree[block]) continue;
          met++;
          if (met > 0) cost += ahead[met - 1];
        }
      }
      for (const { budget, amount } of uses[choice]) if (amount > spare[budget]) cost = FORBIDDEN;
      outlook[start + choice] = cost;
      if (cost < least) least = cost;
    }
    return least;
  }

  /** Returns the unplaced item with the fewest patterns within `slack` of its cheapest. */
  private mostConstrained(outlook: Float64Array, slack: number, amongKeys: boolean): number {
    let best = -1;
    let fewest = Infinity;
    this.items.forEach(({ patterns, start, isPlaced, isKey }, item) => {
      if (isPlaced || (amongKeys && !isKey)) return;
      let count = 0;
      for (let at = start; at < start + patterns.length; at++)
        if (outlook[at] - this.least[item] < slack) count++;
      if (count >= fewest) return;
      best = item;
      fewest = count;
    });
    return best;
  }

  private put({ members, against }: Item, pattern: number, depth: number): void {
    const next = (this.costs[depth + 1] ??= new Float64Array(this.costs[0].length));
    next.set(this.costs[depth]);
    for (const member of members) this.assignment[member] = pattern;
    this.items.forEach(({ patterns, start, isPlaced }, other) => {
      if (isPlaced || against[other] === 0) return;
      for (let choice = 0; choice < patterns.length; choice++)
        if (this.part.geometry.clash(pattern, patterns[choice]))
          next[start + choice] += against[other];
    });
  }

  /** Takes from the budgets (`sign` 1) or gives back (−1). Returns whether they still hold. */
  private draw(uses: Option['uses'], sign: number): boolean {
    for (const { budget, amount } of uses) this.spare[budget] -= sign * amount;
    return uses.every(({ budget }) => this.spare[budget] >= 0);
  }
}

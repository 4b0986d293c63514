// Finishes a grouping exactly: a block for each group, and a pattern for each discipline outside the groups.
import { range, sum, unique } from '../../../model/common/collections.js';
import type { EffortLimit, Limited } from '../../base/effort.js';
import { FORBIDDEN, type Assignment, type Option, type Part } from '../../problem/part.js';

/** Takes the timetables that cost less than its cutoff. */
export interface Collector {
  readonly cutoff: number;
  offer(assignment: Assignment, cost: number): void;
  /** Disciplines to place first, and the lower cutoff that holds once they are placed. */
  readonly keys?: number[];
  cutoffWith?(assignment: Assignment): number;
}

/** A group, or one discipline outside the groups. */
interface Unit {
  members: number[];
  patterns: number[];
  uses: Option['uses'][];
  /** Where its patterns start in a list of costs. */
  start: number;
  isKey: boolean;
  isPlaced: boolean;
  /** What a clash with each other unit costs. */
  against: Float64Array;
  /** The groups, the cheapest to clash with first. */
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

  /** Offers the collector every completion below its cutoff. Gives the least that any other worth offering costs: infinite, as there is none. */
  complete(groups: number[][], effort: EffortLimit): Limited<number> {
    const grouped = new Set(groups.flat());
    const all = [
      ...groups,
      ...range(this.size)
        .filter(discipline => !grouped.has(discipline))
        .map(discipline => [discipline]),
    ];
    const costs: number[] = [];
    const units = all.map((members, index): Unit => {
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
    effort.spent += 2 * this.size;
    // Each pair within a group is met from both ends.
    const withinGroups = sum(groups.map(members => this.costBetween(members, members))) / 2;
    const placing = new Placing(this.part, this.collector, units, groups.length, effort);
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
 * Branch and bound. The bound is what the placed units cost, and for each other unit, its cheapest pattern beside them.
 * That leaves out only clashes among units not yet placed, and constraints, and neither is ever negative.
 */
class Placing {
  private readonly assignment: Assignment;
  private readonly spare: number[];
  /** The blocks that a group may yet take. */
  private readonly isFree: Uint8Array;
  private readonly gaps: number;
  /** With rooms in a fine week, looking at these is most of the work. */
  private readonly useCount: number;
  /** For each depth, what each pattern of each unit costs beside those placed, and the least that it will cost in the end. */
  private readonly costs: Float64Array[] = [];
  private readonly outlooks: Float64Array[] = [];
  private readonly least: Float64Array;
  private readonly ahead: Float64Array;

  constructor(
    private readonly part: Part,
    private readonly collector: Collector,
    private readonly units: Unit[],
    private readonly groups: number,
    private readonly effort: EffortLimit,
  ) {
    const blocks = unique(
      units
        .slice(0, groups)
        .flatMap(unit => unit.patterns.map(pattern => part.geometry.portions[pattern][0].block)),
    );
    this.isFree = new Uint8Array(part.geometry.blocks.length);
    for (const block of blocks) this.isFree[block] = 1;
    this.gaps = blocks.length - groups;
    this.useCount = sum(units.flatMap(({ uses }) => uses.map(({ length }) => length)));
    this.assignment = part.ids.map(() => -1);
    this.spare = part.budgets.map(({ limit }) => limit);
    this.least = new Float64Array(units.length);
    this.ahead = new Float64Array(groups);
  }

  start(costs: Float64Array, spent: number): void {
    this.costs[0] = costs;
    if (this.gaps >= 0) this.place(0, spent, this.units.filter(({ isKey }) => isKey).length);
  }

  private cutoff(keysLeft: number): number {
    return keysLeft > 0
      ? this.collector.cutoff
      : (this.collector.cutoffWith?.(this.assignment) ?? this.collector.cutoff);
  }

  private place(depth: number, spent: number, keysLeft: number): void {
    const { units, least, effort } = this;
    let cutoff = this.cutoff(keysLeft);
    if (spent >= cutoff) return;
    if (depth === units.length) return this.collector.offer(this.assignment, spent);
    const costs = this.costs[depth];
    const outlook = (this.outlooks[depth] ??= new Float64Array(costs.length));
    effort.spent += 0.2 + (costs.length + this.useCount) / 100;
    let bound = spent;
    for (let unit = 0; unit < units.length && bound < cutoff; unit++) {
      if (units[unit].isPlaced) continue;
      least[unit] = this.lookAhead(units[unit], costs, outlook);
      bound += least[unit];
    }
    if (bound >= cutoff) return;

    const index = this.mostConfined(outlook, cutoff - bound, keysLeft > 0);
    const unit = units[index];
    const others = bound - least[index];
    const choices: number[] = [];
    for (let choice = 0; choice < unit.patterns.length; choice++)
      if (others + outlook[unit.start + choice] < cutoff) choices.push(choice);
    choices.sort((a, b) => outlook[unit.start + a] - outlook[unit.start + b]);
    unit.isPlaced = true;
    for (const choice of choices) {
      if (others + outlook[unit.start + choice] >= cutoff || effort.isReached) break;
      const { block } = this.part.geometry.portions[unit.patterns[choice]][0];
      if (index < this.groups) this.isFree[block] = 0;
      if (this.draw(unit.uses[choice], 1)) {
        this.put(unit, unit.patterns[choice], depth);
        this.place(depth + 1, spent + costs[unit.start + choice], keysLeft - Number(unit.isKey));
      }
      this.draw(unit.uses[choice], -1);
      if (index < this.groups) this.isFree[block] = 1;
      cutoff = this.cutoff(keysLeft);
    }
    unit.isPlaced = false;
  }

  /**
   * The groups still to be placed will fill the free blocks, but for a few gaps. So a pattern that touches n of those blocks
   * meets n different groups or gaps, and pays at least for the n cheapest, whichever group goes where.
   */
  private lookAhead(
    { patterns, start, uses, against, groupsByCost }: Unit,
    costs: Float64Array,
    outlook: Float64Array,
  ): number {
    const { ahead, isFree, spare } = this;
    let count = 0;
    for (const group of groupsByCost)
      if (!this.units[group].isPlaced) ahead[count++] = against[group];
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

  /** The unit with the fewest patterns within `room` of its cheapest. */
  private mostConfined(outlook: Float64Array, room: number, amongKeys: boolean): number {
    let best = -1;
    let fewest = Infinity;
    this.units.forEach(({ patterns, start, isPlaced, isKey }, unit) => {
      if (isPlaced || (amongKeys && !isKey)) return;
      let count = 0;
      for (let at = start; at < start + patterns.length; at++)
        if (outlook[at] - this.least[unit] < room) count++;
      if (count >= fewest) return;
      best = unit;
      fewest = count;
    });
    return best;
  }

  private put({ members, against }: Unit, pattern: number, depth: number): void {
    const next = (this.costs[depth + 1] ??= new Float64Array(this.costs[0].length));
    next.set(this.costs[depth]);
    for (const member of members) this.assignment[member] = pattern;
    this.units.forEach(({ patterns, start, isPlaced }, other) => {
      if (isPlaced || against[other] === 0) return;
      for (let choice = 0; choice < patterns.length; choice++)
        if (this.part.geometry.clash(pattern, patterns[choice]))
          next[start + choice] += against[other];
    });
  }

  /** Whether the budgets still hold. */
  private draw(uses: Option['uses'], sign: number): boolean {
    for (const { budget, amount } of uses) this.spare[budget] -= sign * amount;
    return uses.every(({ budget }) => this.spare[budget] >= 0);
  }
}

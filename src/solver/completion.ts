// Finishes a grouping exactly: a block for each group, and a week for each discipline outside the groups.
import { range, sum, unique } from '../model/collections.js';
import { FORBIDDEN, type Option, type Part, type Standing } from './part.js';
import type { Allowance } from './task.js';

/** A group, or one discipline. `costs` runs beside `weeks` and grows as the others are placed. */
interface Unit {
  members: number[];
  weeks: number[];
  costs: number[];
  uses: Option['uses'][];
}

export class Completion {
  private readonly size: number;
  private readonly pairCosts: Float64Array;
  private readonly optionAt: Map<number, Option>[];

  constructor(private readonly part: Part, private readonly standing: Standing) {
    this.size = part.ids.length;
    this.pairCosts = new Float64Array(this.size ** 2);
    part.links.forEach((links, discipline) => links.forEach(({ other, cost }) => { this.pairCosts[discipline * this.size + other] = cost; }));
    this.optionAt = part.options.map(options => new Map(options.map(option => [option.week, option])));
  }

  /** Offers the standing every completion that beats it, unless the allowance is used up. */
  complete(groups: number[][], allowance: Allowance): void {
    const { geometry, options } = this.part;
    const grouped = new Set(groups.flat());
    const units = [...groups, ...range(this.size).filter(discipline => !grouped.has(discipline)).map(discipline => [discipline])].map((members): Unit => {
      const weeks = options[members[0]].map(option => option.week);
      const chosen = weeks.map(week => members.map(member => this.optionAt[member].get(week)));
      return { members, weeks, costs: chosen.map(all => sum(all.map(option => option?.cost ?? FORBIDDEN))), uses: chosen.map(all => all.flatMap(option => option?.uses ?? [])) };
    });
    const between = units.map((a, i) => units.map((b, j) => i < groups.length && j < groups.length ? FORBIDDEN : this.costBetween(a.members, b.members)));
    const groupBlocks = unique(units.slice(0, groups.length).flatMap(unit => unit.weeks.map(week => geometry.portions[week][0].block)));
    const isFree = new Uint8Array(geometry.blocks.length);
    for (const block of groupBlocks) isFree[block] = 1;
    const spare = this.part.budgets.map(({ limit }) => limit);
    const withinBudgets = (unit: number, costs: number[]): number[] =>
      spare.length === 0 ? costs : costs.map((cost, option) => units[unit].uses[option].every(({ budget, amount }) => amount <= spare[budget]) ? cost : FORBIDDEN);
    const assignment = new Array<number>(this.size);
    allowance.spent += this.size;
    if (groupBlocks.length < groups.length) return;

    // The groups still to be placed will fill the free blocks, but for a few. So a week that touches n of those blocks
    // meets n different groups or gaps, and pays at least for the n cheapest, whichever group goes where.
    const withGroupsAhead = (unit: number, costs: number[], ahead: number[]): number[] => {
      if (unit < groups.length || ahead.length === 0) return costs;
      const cheapest = ahead.map(group => between[unit][group]).sort((a, b) => a - b || 0);
      const gaps = groupBlocks.length - groups.length;
      return costs.map((cost, option) => {
        let met = -gaps;
        for (const { block } of geometry.portions[units[unit].weeks[option]]) if (isFree[block] && ++met > 0) cost += cheapest[met - 1];
        return cost;
      });
    };

    // Branch and bound. The bound lets each unit take its cheapest week beside those already placed.
    const place = (open: number[], costs: number[][], spent: number): void => {
      if (open.length === 0) return this.standing.offer(assignment);
      const ahead = open.filter(unit => unit < groups.length);
      const outlook = open.map((unit, at) => withGroupsAhead(unit, withinBudgets(unit, costs[at]), ahead));
      const least = outlook.map(minimum);
      const bound = spent + sum(least);
      if (bound >= this.standing.cutoff || allowance.isUsedUp) return;
      const room = this.standing.cutoff - bound;
      const choices = outlook.map((ofUnit, at) => ofUnit.filter(cost => cost - least[at] < room).length);
      const at = choices.indexOf(minimum(choices));
      const [unit, rest, restCosts] = [open[at], open.toSpliced(at, 1), costs.toSpliced(at, 1)];
      const effort = 1 + sum(costs.map(ofUnit => ofUnit.length)) / 30;

      for (const choice of range(costs[at].length).sort((a, b) => outlook[at][a] - outlook[at][b] || 0)) {
        if (bound - least[at] + outlook[at][choice] >= this.standing.cutoff || allowance.isUsedUp) return;
        allowance.spent += effort;
        const week = units[unit].weeks[choice];
        for (const member of units[unit].members) assignment[member] = week;
        const raised = rest.map((other, index) => between[unit][other] === 0 ? restCosts[index]
          : restCosts[index].map((cost, option) => geometry.clash(week, units[other].weeks[option]) ? cost + between[unit][other] : cost));
        const { block } = geometry.portions[week][0];
        if (unit < groups.length) isFree[block] = 0;
        const uses = units[unit].uses[choice];
        for (const { budget, amount } of uses) spare[budget] -= amount;
        if (uses.every(({ budget }) => spare[budget] >= 0)) place(rest, raised, spent + costs[at][choice]);
        for (const { budget, amount } of uses) spare[budget] += amount;
        if (unit < groups.length) isFree[block] = 1;
      }
    };
    place(range(units.length), units.map(unit => unit.costs), sum(groups.map(members => this.costBetween(members, members))) / 2);
  }

  private costBetween(some: number[], others: number[]): number {
    let cost = 0;
    for (const a of some) for (const b of others) cost += this.pairCosts[a * this.size + b];
    return cost;
  }
}

function minimum(values: number[]): number {
  let least = Infinity;
  for (const value of values) if (value < least) least = value;
  return least;
}

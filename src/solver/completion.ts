// Finishes a grouping exactly: a block for each group, and a week for each discipline outside the groups.
import { range, sum } from '../model/collections.js';
import { FORBIDDEN, type Part, type Standing } from './part.js';
import type { Allowance } from './task.js';

/** A group, or one discipline. `costs` runs beside `weeks` and grows as the others are placed. */
interface Unit {
  members: number[];
  weeks: number[];
  costs: number[];
}

export class Completion {
  private readonly size: number;
  private readonly pairCosts: Float64Array;
  private readonly weekCosts: Map<number, number>[];

  constructor(private readonly part: Part, private readonly standing: Standing) {
    this.size = part.ids.length;
    this.pairCosts = new Float64Array(this.size ** 2);
    part.links.forEach((links, discipline) => links.forEach(({ other, cost }) => { this.pairCosts[discipline * this.size + other] = cost; }));
    this.weekCosts = part.options.map(options => new Map(options.map(({ week, cost }) => [week, cost])));
  }

  /** Offers the standing every completion that beats it, unless the allowance is used up. The part must have no budgets. */
  complete(groups: number[][], allowance: Allowance): void {
    const { geometry, options } = this.part;
    const grouped = new Set(groups.flat());
    const units = [...groups, ...range(this.size).filter(discipline => !grouped.has(discipline)).map(discipline => [discipline])].map((members): Unit => {
      const weeks = options[members[0]].map(option => option.week);
      return { members, weeks, costs: weeks.map(week => sum(members.map(member => this.weekCosts[member].get(week) ?? FORBIDDEN))) };
    });
    const between = units.map((a, i) => units.map((b, j) => i < groups.length && j < groups.length ? FORBIDDEN : this.costBetween(a.members, b.members)));
    const assignment = new Array<number>(this.size);
    allowance.spent += this.size;

    // Branch and bound. The bound lets each unit take its cheapest week beside those already placed.
    const place = (open: number[], costs: number[][], spent: number): void => {
      if (open.length === 0) return this.standing.offer(assignment);
      const least = costs.map(minimum);
      const bound = spent + sum(least);
      if (bound >= this.standing.cutoff || allowance.isUsedUp) return;
      const room = this.standing.cutoff - bound;
      const choices = costs.map((ofUnit, at) => ofUnit.filter(cost => cost - least[at] < room).length);
      const at = choices.indexOf(minimum(choices));
      const [unit, rest, restCosts] = [open[at], open.toSpliced(at, 1), costs.toSpliced(at, 1)];
      const effort = 1 + sum(costs.map(ofUnit => ofUnit.length)) / 30;

      for (const choice of range(costs[at].length).sort((a, b) => costs[at][a] - costs[at][b] || 0)) {
        if (bound - least[at] + costs[at][choice] >= this.standing.cutoff || allowance.isUsedUp) return;
        allowance.spent += effort;
        const week = units[unit].weeks[choice];
        for (const member of units[unit].members) assignment[member] = week;
        const raised = rest.map((other, index) => between[unit][other] === 0 ? restCosts[index]
          : restCosts[index].map((cost, option) => geometry.clash(week, units[other].weeks[option]) ? cost + between[unit][other] : cost));
        place(rest, raised, spent + costs[at][choice]);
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

// Limits on what the chosen options use in total: rooms at one time, overflows and moves. The
// relaxation has rows only for the last two.
import { sum } from '../../model/common/collections.js';
import { budgetsUsed, type Budget, type Option, type Part } from '../problem/part.js';

export class BudgetScore {
  private readonly used: number[];
  private readonly budgets: Budget[];

  constructor(part: Part, chosen: Option[]) {
    this.budgets = part.budgets;
    this.used = budgetsUsed(part, chosen);
  }

  get excess(): number {
    return sum(this.budgets.map(({ limit }, budget) => Math.max(0, this.used[budget] - limit)));
  }

  /** Replaces one option by another, and returns the change in the excess. */
  move(from: Option, to: Option): number {
    return this.addUses(from, -1) + this.addUses(to, 1);
  }

  private addUses({ uses }: Option, sign: number): number {
    const { used, budgets } = this;
    let change = 0;
    for (const { budget, amount } of uses) {
      change -= Math.max(0, used[budget] - budgets[budget].limit);
      used[budget] += sign * amount;
      change += Math.max(0, used[budget] - budgets[budget].limit);
    }
    return change;
  }
}

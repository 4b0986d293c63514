import { getOrCreate, unique } from '../../model/common/collections.js';
import {
  budgetsUsed,
  FORBIDDEN,
  type Assignment,
  type Option,
  type Part,
} from '../problem/part.js';

/** An assignment that keeps its own cost up to date, and can take back all the steps since `begin`. */
export class WorkingSolution {
  /** Leaves out the conflicts, which are counted in `breaches` with any excess over a budget. */
  cost = 0;
  breaches = 0;
  /** Links looked at, as a measure of effort. */
  looks = 0;
  readonly weeks: Assignment;
  readonly rivals: Int32Array[];
  readonly partners: Int32Array[];
  readonly partnerCosts: Float64Array[];
  /** For each discipline and week, the index of the option, or -1. */
  private readonly optionIndex: Int32Array[];
  private readonly used: number[];
  private readonly journal: Int32Array;
  private steps = 0;
  private costBefore = 0;
  private breachesBefore = 0;

  constructor(
    readonly part: Part,
    start: Assignment,
  ) {
    const { geometry, options, links, budgets } = part;
    this.weeks = [...start];
    const indexes = new Map<string, Int32Array>();
    this.optionIndex = options.map(own =>
      getOrCreate(indexes, own.map(({ week }) => week).join(), () => {
        const index = new Int32Array(geometry.weeks.length).fill(-1);
        own.forEach(({ week }, at) => {
          index[week] = at;
        });
        return index;
      }),
    );
    const soft = links.map(own => own.filter(link => link.cost !== FORBIDDEN));
    this.rivals = links.map(own =>
      Int32Array.from(
        own.filter(link => link.cost === FORBIDDEN),
        link => link.other,
      ),
    );
    this.partners = soft.map(own => Int32Array.from(own, link => link.other));
    this.partnerCosts = soft.map(own => Float64Array.from(own, link => link.cost));
    this.used = budgetsUsed(
      part,
      start.map((week, discipline) => this.optionAt(discipline, week)),
    );
    this.journal = new Int32Array(4 * start.length);
    start.forEach((week, discipline) => {
      this.cost += this.optionAt(discipline, week).cost + this.clashCost(discipline, week) / 2;
      this.breaches += this.conflicts(discipline, week) / 2;
    });
    budgets.forEach(({ limit }, index) => {
      this.breaches += Math.max(0, this.used[index] - limit);
    });
  }

  mayTake(discipline: number, week: number): boolean {
    return week >= 0 && this.optionIndex[discipline][week] >= 0;
  }

  begin(): void {
    this.steps = 0;
    this.costBefore = this.cost;
    this.breachesBefore = this.breaches;
  }

  /** No discipline may be placed more than twice after one `begin`. */
  place(discipline: number, week: number): void {
    const old = this.weeks[discipline];
    if (old === week) return;
    const to = this.optionAt(discipline, week);
    this.cost +=
      to.cost -
      this.optionAt(discipline, old).cost +
      this.part.geometry.changeInClashes(
        old,
        week,
        this.partners[discipline],
        this.partnerCosts[discipline],
        this.weeks,
      );
    this.breaches += this.conflicts(discipline, week) - this.conflicts(discipline, old);
    this.looks += this.partners[discipline].length;
    this.journal[this.steps++] = discipline;
    this.journal[this.steps++] = old;
    this.breaches += this.setWeek(discipline, week);
  }

  undo(): void {
    for (let at = this.steps - 2; at >= 0; at -= 2)
      this.setWeek(this.journal[at], this.journal[at + 1]);
    this.cost = this.costBefore;
    this.breaches = this.breachesBefore;
  }

  /** The disciplines placed since `begin`. */
  moved(): number[] {
    return unique(this.journal.subarray(0, this.steps).filter((_, at) => at % 2 === 0));
  }

  clashCost(discipline: number, week: number): number {
    this.looks += this.partners[discipline].length;
    return this.part.geometry.changeInClashes(
      -1,
      week,
      this.partners[discipline],
      this.partnerCosts[discipline],
      this.weeks,
    );
  }

  /** The conflicts that a discipline would have with this option, and what it would add to the excess over the budgets. */
  breachesWith(discipline: number, to: Option): number {
    if (this.used.length === 0) return this.conflicts(discipline, to.week);
    const from = this.optionAt(discipline, this.weeks[discipline]);
    const change = this.redraw(from, to);
    this.redraw(to, from);
    return change + this.conflicts(discipline, to.week);
  }

  private conflicts(discipline: number, week: number): number {
    const {
      weeks,
      part: { geometry },
    } = this;
    const rivals = this.rivals[discipline];
    let count = 0;
    for (let at = 0; at < rivals.length; at++) if (geometry.clash(week, weeks[rivals[at]])) count++;
    this.looks += rivals.length;
    return count;
  }

  private optionAt(discipline: number, week: number): Option {
    return this.part.options[discipline][this.optionIndex[discipline][week]];
  }

  /** Returns the change in the excess over the budgets, as `redraw` does. */
  private setWeek(discipline: number, week: number): number {
    const change =
      this.used.length > 0
        ? this.redraw(
            this.optionAt(discipline, this.weeks[discipline]),
            this.optionAt(discipline, week),
          )
        : 0;
    this.weeks[discipline] = week;
    return change;
  }

  private redraw(from: Option, to: Option): number {
    return this.draw(from, -1) + this.draw(to, 1);
  }

  private draw({ uses }: Option, sign: number): number {
    const {
      used,
      part: { budgets },
    } = this;
    let change = 0;
    for (const { budget, amount } of uses) {
      change -= Math.max(0, used[budget] - budgets[budget].limit);
      used[budget] += sign * amount;
      change += Math.max(0, used[budget] - budgets[budget].limit);
    }
    this.looks += 2 * uses.length;
    return change;
  }
}

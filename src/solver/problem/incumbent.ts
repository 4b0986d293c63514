import { runningMethod, type Method } from '../base/methods.js';
import type { Evaluator, Solution } from './evaluator.js';
import { pairCostsOf } from './pair-costs.js';
import { TOLERANCE, type Assignment, type Part } from './part.js';

/** How far below a whole number a bound may be by rounding alone. */
const ROUNDING = 1e-4;

/** The best solution found so far for a part, and a proved lower bound on the cost of any. */
export class Incumbent {
  cost = Infinity;
  dislike = Infinity;
  sectioning?: Int32Array;
  bound: number;
  foundBy: Method = 'start';
  boundBy: Method = 'counting';
  /** Called after every improvement of the solution or the bound. */
  onChange?: () => void;

  constructor(
    part: Part,
    public assignment: Assignment,
    private readonly evaluator: Evaluator = pairCostsOf(part),
  ) {
    this.bound = evaluator.leastCost;
    this.offer(assignment);
  }

  /** What a solution must cost less than to be worth finding. */
  get cutoff(): number {
    return this.cost - (this.evaluator.hasWholeCosts ? 1 - 2 * ROUNDING : TOLERANCE);
  }

  get isProved(): boolean {
    return this.bound >= this.cutoff;
  }

  /** Scores an assignment, and keeps it if it is an improvement. */
  offer(assignment: Assignment, method = runningMethod()): void {
    const solution = this.evaluator.evaluate(assignment, this);
    if (solution) this.accept(solution, method);
  }

  /** Keeps a solution that is already scored, if it is an improvement. */
  accept(
    { assignment, cost, dislike = Infinity, sectioning }: Solution,
    method = runningMethod(),
  ): void {
    const winsTie = cost <= this.cost + TOLERANCE && dislike < this.dislike;
    if (cost >= this.cutoff && !winsTie) return;
    if (this.evaluator.isAcceptable?.(assignment) === false) return;
    this.assignment = [...assignment];
    this.cost = cost;
    this.dislike = dislike;
    this.sectioning = sectioning ?? this.sectioning;
    this.foundBy = method;
    this.onChange?.();
  }

  /** Replaces the assignment by one that the caller prefers and knows to cost no more. */
  replaceByEqual(assignment: Assignment): void {
    this.assignment = assignment;
    this.onChange?.();
  }

  /** Raises the lower bound. `bound` need only hold for solutions that beat the incumbent. */
  raiseBound(bound: number, method = runningMethod()): void {
    const rounded = this.evaluator.hasWholeCosts ? Math.ceil(bound - ROUNDING) : bound;
    const raised = Math.min(rounded, this.cost);
    if (raised <= this.bound) return;
    this.bound = raised;
    this.boundBy = method;
    this.onChange?.();
  }
}

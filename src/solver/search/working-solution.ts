// The assignment that a local search changes, with its score kept up to date by each kind of rule.
import { getOrCreate, unique } from '../../model/common/collections.js';
import { OPERATIONS } from '../parameters/effort.js';
import type { Assignment, Option, Part } from '../problem/part.js';
import { BudgetScore } from '../rules/budgets.js';
import { ClashScore } from '../rules/clash-costs.js';
import { ConstraintScore } from '../rules/constraints.js';
import { ConflictScore } from '../rules/rivalries.js';
import { scoreChecks, scoreFromScratch, scoresMustAgree } from './score-checks.js';

/** An assignment that can undo every `place` since `begin`. */
export class WorkingSolution {
  /** The cost of the options, the clashes and the priced constraints. */
  cost = 0;
  /** Conflicts, the excess over the budgets, and the units missed of constraints that must hold. */
  breaches = 0;
  /** Links read, and other work in that unit, for counting effort. */
  operations = 0;
  readonly patterns: Assignment;
  readonly rivals: Int32Array[];
  readonly partners: Int32Array[];
  readonly partnerCosts: Float64Array[];
  private readonly conflicts: ConflictScore;
  private readonly clashes: ClashScore;
  /** This and `constraints` are absent if the part has none, which makes the usual step faster. */
  private readonly budgets?: BudgetScore;
  private readonly constraints?: ConstraintScore;
  /** For each discipline and pattern, the index of the option, or -1. */
  private readonly optionIndex: Int32Array[];
  /** For each step, the discipline and the pattern that it left. */
  private readonly journal: Int32Array;
  private isRepriced = false;
  private steps = 0;
  private costBefore = 0;
  private breachesBefore = 0;

  constructor(
    readonly part: Part,
    start: Assignment,
  ) {
    this.patterns = [...start];
    this.optionIndex = optionIndexesOf(part);
    this.journal = new Int32Array(4 * start.length);
    const chosen = start.map((pattern, discipline) => this.optionAt(discipline, pattern));
    this.conflicts = new ConflictScore(part, this.patterns);
    this.clashes = new ClashScore(part, this.patterns);
    this.budgets = part.budgets.length > 0 ? new BudgetScore(part, chosen) : undefined;
    this.constraints = part.constraints.length > 0 ? new ConstraintScore(part, start) : undefined;
    this.rivals = this.conflicts.rivals;
    this.partners = this.clashes.partners;
    this.partnerCosts = this.clashes.costs;

    // Each pair is counted from both ends.
    start.forEach((pattern, discipline) => {
      this.cost += chosen[discipline].cost + this.clashCost(discipline, pattern) / 2;
      this.breaches += this.conflictsAt(discipline, pattern) / 2;
    });
    this.cost += this.penalty;
    this.breaches += (this.budgets?.excess ?? 0) + (this.constraints?.breaches ?? 0);
  }

  /** The part of the cost that is for priced constraints. */
  get penalty(): number {
    return this.constraints?.penalty ?? 0;
  }

  /**
   * Replaces what a discipline's clashes cost. From then on, only changes in `cost` mean anything.
   */
  reprice(discipline: number, partners: Int32Array, costs: Float64Array): void {
    this.partners[discipline] = partners;
    this.partnerCosts[discipline] = costs;
    this.isRepriced = true;
  }

  mayTake(discipline: number, pattern: number): boolean {
    return pattern >= 0 && this.optionIndex[discipline][pattern] >= 0;
  }

  begin(): void {
    this.steps = 0;
    this.costBefore = this.cost;
    this.breachesBefore = this.breaches;
  }

  /** No discipline may be placed more than twice after one `begin`. */
  place(discipline: number, pattern: number): void {
    const old = this.patterns[discipline];
    if (old === pattern) return;
    const ownChange = this.optionAt(discipline, pattern).cost - this.optionAt(discipline, old).cost;
    this.cost += ownChange + this.clashes.change(discipline, old, pattern);
    this.operations += this.partners[discipline].length;
    this.breaches += this.conflictsAt(discipline, pattern) - this.conflictsAt(discipline, old);
    this.journal[this.steps++] = discipline;
    this.journal[this.steps++] = old;
    this.setPattern(discipline, pattern);
    if (scoreChecks.areOn) this.check();
  }

  undo(): void {
    for (let at = this.steps - 2; at >= 0; at -= 2)
      this.setPattern(this.journal[at], this.journal[at + 1]);
    this.cost = this.costBefore;
    this.breaches = this.breachesBefore;
    if (scoreChecks.areOn) this.check();
  }

  /** Returns the disciplines placed since `begin`. */
  moved(): number[] {
    return unique(this.journal.subarray(0, this.steps).filter((_, at) => at % 2 === 0));
  }

  clashCost(discipline: number, pattern: number): number {
    this.operations += this.partners[discipline].length;
    return this.clashes.change(discipline, -1, pattern);
  }

  /** Returns a discipline's conflicts under an option, plus the change in the other breaches. */
  breachesWith(discipline: number, to: Option): number {
    const conflicts = this.conflictsAt(discipline, to.pattern);
    if (!this.budgets && !this.constraints) return conflicts;
    const { cost, breaches } = this;
    const pattern = this.patterns[discipline];
    this.setPattern(discipline, to.pattern);
    const added = this.breaches - breaches;
    this.setPattern(discipline, pattern);
    this.cost = cost;
    return conflicts + added;
  }

  conflictsAt(discipline: number, pattern: number): number {
    this.operations += this.rivals[discipline].length;
    return this.conflicts.at(discipline, pattern);
  }

  optionAt(discipline: number, pattern: number): Option {
    return this.part.options[discipline][this.optionIndex[discipline][pattern]];
  }

  /** Sets a pattern, and updates the score for the budgets and constraints only. */
  private setPattern(discipline: number, pattern: number): void {
    const { budgets, constraints } = this;
    if (budgets) {
      const from = this.optionAt(discipline, this.patterns[discipline]);
      const to = this.optionAt(discipline, pattern);
      this.breaches += budgets.move(from, to);
      this.operations += OPERATIONS.perBudgetUse * (from.uses.length + to.uses.length);
    }
    if (constraints) {
      const { breaches, penalty } = constraints;
      this.operations += constraints.move(discipline, pattern);
      this.breaches += constraints.breaches - breaches;
      this.cost += constraints.penalty - penalty;
    }
    this.patterns[discipline] = pattern;
  }

  private check(): void {
    const { cost, breaches } = scoreFromScratch(this.part, this.patterns);
    if (!this.isRepriced) scoresMustAgree('cost', this.cost, cost);
    scoresMustAgree('count of breaches', this.breaches, breaches);
  }
}

/** Returns each discipline's map from pattern to option index. Equal maps are shared. */
function optionIndexesOf({ options, geometry }: Part): Int32Array[] {
  const known = new Map<string, Int32Array>();
  return options.map(own =>
    getOrCreate(known, own.map(({ pattern }) => pattern).join(), () => {
      const index = new Int32Array(geometry.patterns.length).fill(-1);
      for (const [at, { pattern }] of own.entries()) index[pattern] = at;
      return index;
    }),
  );
}

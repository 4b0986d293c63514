// The assignment that a local search changes, with its score kept up to date by each kind of rule.
import { getOrCreate, unique } from '../../model/common/collections.js';
import type { Assignment, Option, Part } from '../problem/part.js';
import { BudgetScore } from '../rules/budgets.js';
import { ClashScore } from '../rules/clash-costs.js';
import { ConstraintScore } from '../rules/constraints.js';
import { ConflictScore } from '../rules/rivalries.js';
import { scoreChecks, scoreFromScratch, scoresMustAgree } from './score-checks.js';

/** An assignment that can take back all the steps since `begin`. */
export class WorkingSolution {
  /** Of clashes and priced constraints. */
  cost = 0;
  /** Conflicts, the excess over the budgets, and the units missed of constraints that must hold. */
  breaches = 0;
  /** Links looked at, as a measure of effort. */
  looks = 0;
  readonly patterns: Assignment;
  readonly rivals: Int32Array[];
  readonly partners: Int32Array[];
  readonly partnerCosts: Float64Array[];
  private readonly conflicts: ConflictScore;
  private readonly clashes: ClashScore;
  /** These two are absent where the part has none, which spares the usual step their upkeep. */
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

    // Each pair is met from both ends.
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

  /** Replaces what a discipline's clashes cost. From then on, only changes in `cost` mean anything. */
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
    this.looks += this.partners[discipline].length;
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

  /** The disciplines placed since `begin`. */
  moved(): number[] {
    return unique(this.journal.subarray(0, this.steps).filter((_, at) => at % 2 === 0));
  }

  clashCost(discipline: number, pattern: number): number {
    this.looks += this.partners[discipline].length;
    return this.clashes.change(discipline, -1, pattern);
  }

  /** The conflicts that a discipline would have with this option, and what it would add to the other breaches. */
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
    this.looks += this.rivals[discipline].length;
    return this.conflicts.at(discipline, pattern);
  }

  optionAt(discipline: number, pattern: number): Option {
    return this.part.options[discipline][this.optionIndex[discipline][pattern]];
  }

  /** Tells the scores that keep counts of their own, and adds what they say has changed. */
  private setPattern(discipline: number, pattern: number): void {
    const { budgets, constraints } = this;
    if (budgets) {
      const from = this.optionAt(discipline, this.patterns[discipline]);
      const to = this.optionAt(discipline, pattern);
      this.breaches += budgets.move(from, to);
      this.looks += 2 * (from.uses.length + to.uses.length);
    }
    if (constraints) {
      const { breaches, penalty } = constraints;
      this.looks += constraints.move(discipline, pattern);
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

/** Disciplines with the same patterns share theirs. */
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

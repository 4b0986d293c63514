// The breakout method, which looks for a feasible timetable. Each step picks a broken rule and
// makes the best move of a discipline in it. If no move helps, the rule's weight grows, until
// breaking a lighter rule is an improvement.
import { groupBy, maxBy, range, unique } from '../../model/common/collections.js';
import { pick, type Random } from '../../model/common/random.js';
import type { Task } from '../base/task.js';
import { EFFORT, OPERATIONS_PER_EFFORT } from '../parameters/effort.js';
import { BREAKOUT } from '../parameters/search.js';
import type { Tally } from '../problem/constraint.js';
import { FORBIDDEN, optionAt, type Assignment, type Option, type Part } from '../problem/part.js';
import { IndexSet } from './index-set.js';

interface Membership {
  rule: number;
  tally: Tally;
  positions: number[];
}

/**
 * Rules share one numbering: conflicts, then budgets, then constraints. All are treated as hard.
 */
export class Breakout {
  readonly patterns: Assignment;
  private readonly chosen: Option[];
  private readonly weights: Float64Array;
  private readonly broken: IndexSet;
  private readonly conflicts: [number, number][] = [];
  private readonly conflictsOf: { rule: number; rival: number }[][];
  private readonly firstBudget: number;
  private readonly spare: Float64Array;
  private readonly usersOf: number[][];
  private readonly firstConstraint: number;
  private readonly tallies: Tally[];
  private readonly memberships: Membership[][];
  /** For each time, the total weight of the conflicts there for the discipline being tried. */
  private readonly rivalWeights: Float64Array;
  private readonly best = {
    discipline: -1,
    option: undefined as Option | undefined,
    change: 0,
    ties: 0,
  };
  private growths = 0;
  private effort = 0;

  constructor(
    private readonly part: Part,
    start: Assignment,
    private readonly random: Random,
  ) {
    const { links, budgets, constraints, options, geometry } = part;
    this.patterns = [...start];
    this.chosen = start.map((pattern, discipline) => optionAt(part, discipline, pattern)!);
    this.conflictsOf = start.map(() => []);
    for (const [a, own] of links.entries()) {
      for (const { other: b } of own.filter(({ other, cost }) => cost === FORBIDDEN && other > a)) {
        const rule = this.conflicts.push([a, b]) - 1;
        this.conflictsOf[a].push({ rule, rival: b });
        this.conflictsOf[b].push({ rule, rival: a });
      }
    }

    this.firstBudget = this.conflicts.length;
    this.spare = Float64Array.from(budgets, ({ limit }) => limit);
    this.usersOf = budgets.map(() => []);
    for (const [discipline, own] of options.entries()) {
      for (const { uses } of own)
        for (const { budget } of uses)
          if (this.usersOf[budget].at(-1) !== discipline) this.usersOf[budget].push(discipline);
      this.addUses(this.chosen[discipline], 1);
    }

    this.firstConstraint = this.firstBudget + budgets.length;
    this.tallies = constraints.map(constraint =>
      constraint.tallyAt(constraint.members.map(member => start[member])),
    );
    this.memberships = start.map(() => []);
    for (const [at, { members }] of constraints.entries())
      for (const [member, positions] of groupBy(members.keys(), position => members[position]))
        this.memberships[member].push({
          rule: this.firstConstraint + at,
          tally: this.tallies[at],
          positions,
        });

    const rules = this.firstConstraint + constraints.length;
    this.weights = new Float64Array(rules).fill(1);
    this.broken = new IndexSet(rules);
    this.rivalWeights = new Float64Array(geometry.blocks.flat().length);
    for (const discipline of start.keys()) this.review(discipline);
  }

  get breaches(): number {
    return this.broken.size;
  }

  /** The disciplines in the broken rule with the greatest weight. */
  get hardest(): number[] {
    const { broken, weights } = this;
    const rule = maxBy(
      range(weights.length).filter(own => broken.has(own)),
      own => weights[own],
    );
    return unique(
      rule < this.firstConstraint
        ? this.suspectsFor(rule)
        : this.part.constraints[rule - this.firstConstraint].members,
    );
  }

  /** Continues the search from its present assignment and weights. */
  *run(steps: number): Task {
    const { stepsPerPause } = BREAKOUT;
    for (let step = 1; step <= steps && this.broken.size > 0; step++) {
      this.takeAStep();
      if (step % stepsPerPause > 0) continue;
      yield this.effort;
      this.effort = 0;
    }
  }

  private takeAStep(): void {
    const { best, random } = this;
    const rule = this.broken.pick(random);
    best.option = undefined;
    best.change = Infinity;
    const suspects = this.suspectsFor(rule);
    const { maxMovers } = BREAKOUT;
    for (let tried = 0; tried < maxMovers && suspects.length > 0; tried++)
      this.tryMoving(suspects.splice(Math.floor(random() * suspects.length), 1)[0]);
    if (best.change >= 0) this.grow(rule);
    const isTaken = best.change < 0 || (best.change === 0 && random() < BREAKOUT.sidewaysChance);
    if (isTaken) this.move(best.discipline, best.option!);
    else if (random() < BREAKOUT.kickChance) this.kick(pick(random, this.suspectsFor(rule)));
  }

  /** Moves a discipline at random. More weight cannot help a rule that every move makes worse. */
  private kick(discipline: number): void {
    this.move(discipline, pick(this.random, this.part.options[discipline]));
  }

  private suspectsFor(rule: number): number[] {
    if (rule < this.firstBudget) return [...this.conflicts[rule]];
    if (rule < this.firstConstraint) {
      const budget = rule - this.firstBudget;
      return this.usersOf[budget].filter(user =>
        this.chosen[user].uses.some(use => use.budget === budget),
      );
    }
    const tally = this.tallies[rule - this.firstConstraint];
    const { members } = this.part.constraints[rule - this.firstConstraint];
    const blamed = members.filter((_, position) => tally.isToBlame?.(position) ?? true);
    return blamed.length > 0 ? blamed : [...members];
  }

  /**
   * Records a discipline's best move in `best`, if it is at least as good; ties are broken at
   * random. Constraints are slow, so they are evaluated only for an option that could win.
   */
  private tryMoving(discipline: number): void {
    const { best, random } = this;
    const { maxOptionsTried } = BREAKOUT;
    const held = this.chosen[discipline];
    const options = this.part.options[discipline];
    this.weighRivalsByTime(discipline);
    this.addUses(held, -1);
    const priceHeld = this.priceOf(held);
    const missedNow = this.missedWith(discipline);
    const first = Math.floor(random() * options.length);
    for (let tried = 0; tried < Math.min(options.length, maxOptionsTried); tried++) {
      const option =
        options.length > maxOptionsTried
          ? pick(random, options)
          : options[(first + tried) % options.length];
      let change = this.priceOf(option) - priceHeld - missedNow;
      if (option === held || change > Math.min(best.change, 0)) continue;
      change += this.missedAt(discipline, option.pattern, Math.min(best.change, 0) - change);
      if (change > Math.min(best.change, 0)) continue;
      best.ties = change < best.change ? 1 : best.ties + 1;
      if (random() * best.ties >= 1) continue;
      best.discipline = discipline;
      best.option = option;
      best.change = change;
    }
    this.missedAt(discipline, held.pattern, Infinity);
    this.addUses(held, 1);
    this.effort += EFFORT.perBreakoutMover + options.length / OPERATIONS_PER_EFFORT.breakoutOptions;
  }

  private weighRivalsByTime(discipline: number): void {
    const { rivalWeights, weights, patterns } = this;
    const timesOf = this.part.geometry.patterns;
    rivalWeights.fill(0);
    for (const { rule, rival } of this.conflictsOf[discipline])
      for (const time of timesOf[patterns[rival]]) rivalWeights[time] += weights[rule];
  }

  /** Returns an option's weighted breaches: periods shared with rivals, and excess over budgets. */
  private priceOf({ pattern, uses }: Option): number {
    const { rivalWeights, spare, weights, firstBudget } = this;
    let price = 0;
    for (const time of this.part.geometry.patterns[pattern]) price += rivalWeights[time];
    for (const { budget, amount } of uses)
      if (amount > spare[budget])
        price += weights[firstBudget + budget] * Math.min(amount, amount - spare[budget]);
    return price;
  }

  private missedWith(discipline: number): number {
    let missed = 0;
    for (const { rule, tally } of this.memberships[discipline])
      if (this.broken.has(rule)) missed += this.weights[rule] * tally.missed;
    return missed;
  }

  /**
   * Moves the discipline's tallies to a pattern and returns their weighted violation, stopping once
   * it passes `most`. With an infinite `most` it only moves them, and returns 0.
   */
  private missedAt(discipline: number, pattern: number, most: number): number {
    const { perBreakoutTally } = EFFORT;
    let missed = 0;
    for (const { rule, tally, positions } of this.memberships[discipline]) {
      for (const position of positions) tally.move(position, pattern);
      this.effort += perBreakoutTally;
      if (most === Infinity) continue;
      missed += this.weights[rule] * tally.missed;
      if (missed > most) break;
    }
    return missed;
  }

  private addUses({ uses }: Option, sign: number): void {
    for (const { budget, amount } of uses) this.spare[budget] -= sign * amount;
  }

  private move(discipline: number, option: Option): void {
    const left = this.chosen[discipline];
    this.addUses(left, -1);
    this.addUses(option, 1);
    this.chosen[discipline] = option;
    this.patterns[discipline] = option.pattern;
    this.missedAt(discipline, option.pattern, Infinity);
    this.reviewBudgets(left);
    this.review(discipline);
  }

  private review(discipline: number): void {
    const { broken, patterns, part } = this;
    for (const { rule, rival } of this.conflictsOf[discipline])
      broken.set(rule, part.geometry.clash(patterns[discipline], patterns[rival]));
    for (const { rule, tally } of this.memberships[discipline]) broken.set(rule, tally.missed > 0);
    this.reviewBudgets(this.chosen[discipline]);
  }

  private reviewBudgets({ uses }: Option): void {
    for (const { budget } of uses)
      this.broken.set(this.firstBudget + budget, this.spare[budget] < 0);
  }

  /** Raises a rule's weight, and at intervals decays all. Weights stay whole so ties are exact. */
  private grow(rule: number): void {
    const { weights, random } = this;
    weights[rule]++;
    if (++this.growths % (BREAKOUT.increasesBetweenDecays * this.patterns.length) > 0) return;
    const { weightRetention } = BREAKOUT;
    for (const other of range(weights.length))
      if (weights[other] > 1)
        weights[other] = 1 + Math.floor((weights[other] - 1) * weightRetention + random());
  }
}

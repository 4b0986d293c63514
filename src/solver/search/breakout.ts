// The breakout method, for a first legal timetable. It takes a rule that is broken and makes the best move of one who is in it.
// Where no move helps, that rule grows heavier, until breaking a lighter one is a step forward.
import { groupBy, maxBy, range, unique } from '../../model/common/collections.js';
import { pick, type Random } from '../../model/common/random.js';
import type { Task } from '../base/task.js';
import type { Tally } from '../problem/constraint.js';
import { FORBIDDEN, optionAt, type Assignment, type Option, type Part } from '../problem/part.js';
import { IndexSet } from './index-set.js';

const MOST_MOVERS = 4;
const MOST_OPTIONS_TRIED = 100;
const CHANCE_OF_A_LEVEL_MOVE = 0.5;
/** Old troubles are forgotten, or the weights would stop telling of the present ones. */
const GROWTHS_BETWEEN_FADINGS_FOR_EACH_DISCIPLINE = 2;
const FADING = 0.8;
const CHANCE_OF_A_KICK = 0.005;
const STEPS_PER_PAUSE = 50;

interface Membership {
  rule: number;
  tally: Tally;
  positions: number[];
}

/** Rules are numbered as one list: the conflicts, the budgets, and the constraints. Every constraint must hold. */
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
  /** By time, the weight of the rivals there, for the discipline being tried. */
  private readonly crowding: Float64Array;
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
      this.draw(this.chosen[discipline], 1);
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
    this.crowding = new Float64Array(geometry.blocks.flat().length);
    for (const discipline of start.keys()) this.review(discipline);
  }

  get breaches(): number {
    return this.broken.size;
  }

  /** Those in the rule that has given most trouble, of the rules that are broken. */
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

  /** Goes on from where it is, with the weights that it has learnt. */
  *run(steps: number): Task {
    for (let step = 1; step <= steps && this.broken.size > 0; step++) {
      this.takeAStep();
      if (step % STEPS_PER_PAUSE > 0) continue;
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
    for (let tried = 0; tried < MOST_MOVERS && suspects.length > 0; tried++)
      this.tryMoving(suspects.splice(Math.floor(random() * suspects.length), 1)[0]);
    if (best.change >= 0) this.grow(rule);
    const isTaken = best.change < 0 || (best.change === 0 && random() < CHANCE_OF_A_LEVEL_MOVE);
    if (isTaken) this.move(best.discipline, best.option!);
    else if (random() < CHANCE_OF_A_KICK) this.kick(pick(random, this.suspectsFor(rule)));
  }

  /** Weight cannot help where every move makes the rule itself worse. */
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

  /** Keeps its best move in `best`, if that is as good. Constraints are slow to ask, so only an option that could win is put to them. */
  private tryMoving(discipline: number): void {
    const { best, random } = this;
    const held = this.chosen[discipline];
    const options = this.part.options[discipline];
    this.crowd(discipline);
    this.draw(held, -1);
    const priceHeld = this.priceOf(held);
    const missedNow = this.missedWith(discipline);
    const first = Math.floor(random() * options.length);
    for (let tried = 0; tried < Math.min(options.length, MOST_OPTIONS_TRIED); tried++) {
      const option =
        options.length > MOST_OPTIONS_TRIED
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
    this.draw(held, 1);
    this.effort += 2 + options.length / 10;
  }

  private crowd(discipline: number): void {
    const { crowding, weights, patterns } = this;
    const timesOf = this.part.geometry.patterns;
    crowding.fill(0);
    for (const { rule, rival } of this.conflictsOf[discipline])
      for (const time of timesOf[patterns[rival]]) crowding[time] += weights[rule];
  }

  /** In conflicts, by the periods shared, and in budgets. */
  private priceOf({ pattern, uses }: Option): number {
    const { crowding, spare, weights, firstBudget } = this;
    let price = 0;
    for (const time of this.part.geometry.patterns[pattern]) price += crowding[time];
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

  /** It leaves the tallies at that pattern, and stops once past `most`. */
  private missedAt(discipline: number, pattern: number, most: number): number {
    let missed = 0;
    for (const { rule, tally, positions } of this.memberships[discipline]) {
      for (const position of positions) tally.move(position, pattern);
      this.effort += 0.3;
      if (most === Infinity) continue;
      missed += this.weights[rule] * tally.missed;
      if (missed > most) break;
    }
    return missed;
  }

  private draw({ uses }: Option, sign: number): void {
    for (const { budget, amount } of uses) this.spare[budget] -= sign * amount;
  }

  private move(discipline: number, option: Option): void {
    const left = this.chosen[discipline];
    this.draw(left, -1);
    this.draw(option, 1);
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

  /** Weights stay whole, so that equal prices are equal. */
  private grow(rule: number): void {
    const { weights, random } = this;
    weights[rule]++;
    if (++this.growths % (GROWTHS_BETWEEN_FADINGS_FOR_EACH_DISCIPLINE * this.patterns.length) > 0)
      return;
    for (const other of range(weights.length))
      if (weights[other] > 1)
        weights[other] = 1 + Math.floor((weights[other] - 1) * FADING + random());
  }
}

import { range } from '../model/collections.js';
import { budgetIndexes, FORBIDDEN, type Assignment, type Option, type Part } from './part.js';
import { pick, type Random } from './random.js';

const MOST_WEEKS_TRIED = 16;

/** An assignment that changes by random moves, each of which can be taken back. */
export class Walk {
  /** Leaves out the conflicts, which are counted in `breaches` with any excess over a budget. */
  cost = 0;
  breaches = 0;
  /** Links looked at, as a measure of effort. */
  looks = 0;
  readonly weeks: Assignment;
  private readonly optionAt: Map<number, Option>[];
  private readonly rivals: Int32Array[];
  private readonly partners: Int32Array[];
  private readonly partnerCosts: Float64Array[];
  private readonly budgetOf: Int32Array;
  private readonly used: number[];
  private readonly movedIn: Float64Array;
  private readonly journal: number[] = [];
  private moveNumber = 0;
  private before = { cost: 0, breaches: 0 };

  constructor(private readonly part: Part, start: Assignment, private readonly random: Random) {
    this.weeks = [...start];
    this.optionAt = part.options.map(options => new Map(options.map(option => [option.week, option])));
    const soft = part.links.map(links => links.filter(link => link.cost !== FORBIDDEN));
    this.rivals = part.links.map(links => Int32Array.from(links.filter(link => link.cost === FORBIDDEN), link => link.other));
    this.partners = soft.map(links => Int32Array.from(links, link => link.other));
    this.partnerCosts = soft.map(links => Float64Array.from(links, link => link.cost));
    this.budgetOf = budgetIndexes(part);
    this.used = part.budgets.map(({ members }) => members.filter(member => this.optionOf(member).isOverflow).length);
    this.movedIn = new Float64Array(start.length);
    for (const discipline of range(start.length)) {
      this.cost += this.optionOf(discipline).cost + this.clashCost(discipline, start[discipline]) / 2;
      this.breaches += this.conflicts(discipline, start[discipline]) / 2;
    }
    part.budgets.forEach(({ limit }, index) => { this.breaches += Math.max(0, this.used[index] - limit); });
  }

  move(): void {
    const { random, part: { geometry, options } } = this;
    this.moveNumber++;
    this.journal.length = 0;
    this.before = { cost: this.cost, breaches: this.breaches };
    const discipline = Math.floor(random() * this.weeks.length);
    const target = pick(random, options[discipline]).week;
    const [a, b] = [pick(random, geometry.portions[this.weeks[discipline]]).block, pick(random, geometry.portions[target]).block];
    const kind = random();
    if (a === b || kind < 0.15 || (kind < 0.5 && !geometry.fillsABlock(target))) this.displace(discipline, target);
    else if (kind < 0.93) this.exchange([discipline], a, b);
    else {
      // A discipline's partners are about its course, which can turn as one against the other courses at little cost.
      const movers = kind < 0.995 ? [discipline, ...this.partners[discipline], ...this.rivals[discipline]] : range(this.weeks.length);
      this.exchange(movers.filter(other => geometry.exchanged(this.weeks[other], a, b) !== this.weeks[other]), a, b);
    }
  }

  undo(): void {
    const { journal } = this;
    for (let at = journal.length - 2; at >= 0; at -= 2) this.setWeek(journal[at], journal[at + 1]);
    ({ cost: this.cost, breaches: this.breaches } = this.before);
  }

  /** Moves one discipline, and each rival in its way to the best week left. */
  private displace(discipline: number, week: number): void {
    this.place(discipline, week);
    for (const rival of this.rivals[discipline]) if (this.part.geometry.clash(week, this.weeks[rival])) this.place(rival, this.bestWeek(rival));
  }

  /** A Kempe chain: disciplines go from one block to the other, and so does every rival that they run into. A full turma stays legal. */
  private exchange(chain: number[], a: number, b: number): void {
    const { geometry } = this.part;
    const stranded: number[] = [];
    for (const discipline of chain) this.movedIn[discipline] = this.moveNumber;
    for (const discipline of chain) {
      const image = geometry.exchanged(this.weeks[discipline], a, b);
      if (!this.optionAt[discipline].has(image)) {
        stranded.push(discipline);
        continue;
      }
      this.place(discipline, image);
      for (const rival of this.rivals[discipline]) {
        if (this.movedIn[rival] === this.moveNumber || !geometry.clash(image, this.weeks[rival])) continue;
        this.movedIn[rival] = this.moveNumber;
        chain.push(rival);
      }
    }
    for (const discipline of stranded) this.place(discipline, this.bestWeek(discipline));
  }

  private bestWeek(discipline: number): number {
    const options = this.part.options[discipline];
    const first = Math.floor(this.random() * options.length);
    let best = options[first];
    let [fewest, least] = [Infinity, Infinity];
    for (let tried = 0; tried < Math.min(options.length, MOST_WEEKS_TRIED); tried++) {
      const option = options.length > MOST_WEEKS_TRIED ? pick(this.random, options) : options[(first + tried) % options.length];
      const breaches = this.conflicts(discipline, option.week) + this.excessChange(discipline, option);
      if (breaches > fewest) continue;
      const cost = option.cost + this.clashCost(discipline, option.week);
      if (breaches < fewest || cost < least) [best, fewest, least] = [option, breaches, cost];
    }
    return best.week;
  }

  private place(discipline: number, week: number): void {
    const [from, to] = [this.optionOf(discipline), this.optionAt[discipline].get(week)!];
    if (from === to) return;
    this.cost += to.cost - from.cost + this.clashCost(discipline, week) - this.clashCost(discipline, from.week);
    this.breaches += this.conflicts(discipline, week) - this.conflicts(discipline, from.week) + this.excessChange(discipline, to);
    this.journal.push(discipline, from.week);
    this.setWeek(discipline, week);
  }

  private setWeek(discipline: number, week: number): void {
    const budget = this.budgetOf[discipline];
    if (budget >= 0) this.used[budget] += Number(this.optionAt[discipline].get(week)!.isOverflow) - Number(this.optionOf(discipline).isOverflow);
    this.weeks[discipline] = week;
  }

  private excessChange(discipline: number, to: Option): number {
    const budget = this.budgetOf[discipline];
    if (budget < 0) return 0;
    const excess = this.used[budget] - this.part.budgets[budget].limit;
    return Math.max(0, excess + Number(to.isOverflow) - Number(this.optionOf(discipline).isOverflow)) - Math.max(0, excess);
  }

  private optionOf(discipline: number): Option {
    return this.optionAt[discipline].get(this.weeks[discipline])!;
  }

  private clashCost(discipline: number, week: number): number {
    const { weeks, part: { geometry } } = this;
    const partners = this.partners[discipline];
    const costs = this.partnerCosts[discipline];
    let cost = 0;
    for (let at = 0; at < partners.length; at++) if (geometry.clash(week, weeks[partners[at]])) cost += costs[at];
    this.looks += partners.length;
    return cost;
  }

  private conflicts(discipline: number, week: number): number {
    const { weeks, part: { geometry } } = this;
    const rivals = this.rivals[discipline];
    let count = 0;
    for (let at = 0; at < rivals.length; at++) if (geometry.clash(week, weeks[rivals[at]])) count++;
    this.looks += rivals.length;
    return count;
  }
}

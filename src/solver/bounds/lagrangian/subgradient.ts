// Lagrangian relaxation by times. A variable has a copy in one subproblem at each of its times, and
// each copy has a multiplier. A discipline pays the multipliers of the variable that it chooses,
// and a subproblem gains those of the copies that it takes. Subgradient steps move the multipliers
// towards agreement between the two.
import { sum } from '../../../model/common/collections.js';
import type { Time } from '../../../model/time/week.js';
import { LAGRANGIAN } from '../../parameters/bounds.js';
import { typicalCostOf } from '../../problem/typical-costs.js';
import { ByPeriod } from './by-period.js';
import { EffortLimit } from '../../base/effort.js';
import { itemsOf, SubsetSearch } from '../subset-search.js';
import { splitIntoSubproblems, weightOf } from './grouping.js';

/** The state that one ascent passes to the next, whose subproblems or options may differ. */
export interface WarmStart {
  /** Keyed by `keyOf`. */
  multipliers: Map<number, number>;
  /** For each discipline, the Lagrangian cost that all its variables share. */
  levels: number[];
  /** Each variable's average value in the subproblems, by discipline and pattern. */
  usage: Map<number, number>[];
}

interface Subproblem {
  time: Time;
  search: SubsetSearch;
  /** The index of the subproblem's first copy. The others follow it. */
  first: number;
  multipliers: Float64Array;
}

export class Subgradient {
  /** The effort of the last step, and the total so far for each time. */
  effort = 0;
  readonly effortAt = new Map<Time, number>();
  /** Whether each time is a single subproblem, so that no cost is dropped. */
  readonly isUnsplit: boolean;
  private readonly subproblems: Subproblem[] = [];
  private readonly copiesOf: number[][];
  private readonly multipliers: Float64Array;
  /** For each copy, a moving average of whether its subproblem took it. */
  private readonly taken: Float64Array;
  /** For each variable, the mean of `taken` over its copies, and a slower average of that mean. */
  private readonly means: Float64Array;
  private readonly usage: Float64Array;
  /** Indexed like `byPeriod.domains`. */
  private readonly stepScales: number[];

  /** `mostAt` gives the most disciplines in a subproblem of each time. */
  constructor(
    private readonly byPeriod: ByPeriod,
    mostAt: (time: Time) => number,
    earlier?: WarmStart,
  ) {
    const { variables, variablesAt, domains, part } = byPeriod;
    this.means = new Float64Array(variables.length);
    this.usage = Float64Array.from(
      variables,
      ({ discipline, pattern }) =>
        earlier?.usage[discipline].get(pattern) ?? 1 / part.options[discipline].length,
    );
    this.copiesOf = variables.map(() => []);
    const count = sum([...variablesAt.values()].map(({ length }) => length));
    this.multipliers = new Float64Array(count);
    this.taken = new Float64Array(count);

    let first = 0;
    for (const [time, meeting] of variablesAt) {
      for (const members of splitIntoSubproblems(
        byPeriod,
        meeting,
        variable => this.usage[variable],
        mostAt(time),
      )) {
        const multipliers = this.multipliers.subarray(first, first + members.length);
        this.subproblems.push({ time, search: searchAmong(byPeriod, members), first, multipliers });
        for (const [at, variable] of members.entries()) {
          this.copiesOf[variable].push(first + at);
          multipliers[at] = earlier?.multipliers.get(this.keyOf(variable, time)) ?? 0;
        }
        first += members.length;
      }
    }
    this.isUnsplit = this.subproblems.length === variablesAt.size;

    const least = LAGRANGIAN.shareOfTypicalCost * typicalCostOf(part);
    this.stepScales = domains.map(([variable]) =>
      Math.max(least, LAGRANGIAN.shareOfWeight * weightOf(part, variables[variable].discipline)),
    );
    for (const domain of domains)
      this.setLevel(domain, earlier?.levels[variables[domain[0]].discipline]);
  }

  get warmStart(): WarmStart {
    const { variables, part } = this.byPeriod;
    const warmStart: WarmStart = {
      multipliers: new Map(),
      levels: [],
      usage: part.ids.map(() => new Map<number, number>()),
    };
    const timeOf = this.subproblems.flatMap(({ time, multipliers }) =>
      Array.from(multipliers, () => time),
    );
    for (const [variable, { discipline, pattern }] of variables.entries()) {
      warmStart.levels[discipline] = this.lagrangianCostOf(variable);
      warmStart.usage[discipline].set(pattern, this.usage[variable]);
      for (const copy of this.copiesOf[variable])
        warmStart.multipliers.set(this.keyOf(variable, timeOf[copy]), this.multipliers[copy]);
    }
    return warmStart;
  }

  /**
   * Returns the lower bound of the current multipliers, and then moves them. The bound holds for
   * any multipliers. Adding and subtracting those of a timetable's variables gives
   *   cost ≥ settled + Σ over disciplines (its variable's cost + that variable's multipliers)
   *                  − Σ over subproblems (the multipliers of its copies − their clashes),
   * where a discipline pays at least for its cheapest variable, and a subproblem gains at most the
   * value of its best subset.
   */
  step(length: number, mostEffortEach: number): number {
    const { taken, byPeriod } = this;
    const { momentum, multipliersPerEffort } = LAGRANGIAN;
    let bound = byPeriod.settledCost;
    this.effort = taken.length / multipliersPerEffort;
    for (let copy = 0; copy < taken.length; copy++) taken[copy] *= momentum;
    for (const { time, search, first, multipliers } of this.subproblems) {
      const effort = new EffortLimit(mostEffortEach);
      const { bound: mostGained, subset } = search.mostValuable(multipliers, effort);
      bound -= mostGained;
      for (const item of itemsOf(subset)) taken[first + item] += 1 - momentum;
      this.effort += effort.spent;
      this.effortAt.set(time, (this.effortAt.get(time) ?? 0) + effort.spent);
    }
    for (const [at, domain] of byPeriod.domains.entries()) {
      let cheapest = Infinity;
      for (const variable of domain) cheapest = Math.min(cheapest, this.lagrangianCostOf(variable));
      bound += cheapest;
      this.move(domain, length * this.stepScales[at]);
    }
    return bound;
  }

  /**
   * Moves one discipline's multipliers, keeping all its variables at the same Lagrangian cost. That
   * level rises if the subproblems take less than one variable in all. Within a variable, the
   * multiplier of a copy taken more than the others falls.
   */
  private move(domain: number[], length: number): void {
    const { taken, multipliers, means, usage, copiesOf } = this;
    const { usageMemory } = LAGRANGIAN;
    let total = 0;
    let spread = 0;
    for (const variable of domain) {
      const copies = copiesOf[variable];
      let mean = 0;
      for (const copy of copies) mean += taken[copy] / copies.length;
      means[variable] = mean;
      usage[variable] = usageMemory * usage[variable] + (1 - usageMemory) * mean;
      total += mean;
      spread += 1 / copies.length;
    }
    const rise = (length * (1 - total)) / spread;
    for (const variable of domain) {
      const copies = copiesOf[variable];
      for (const copy of copies)
        multipliers[copy] += rise / copies.length - length * (taken[copy] - means[variable]);
    }
  }

  /** Sets the Lagrangian cost of each variable to `level`, or to their least cost if higher. */
  private setLevel(domain: number[], level?: number): void {
    const { variables } = this.byPeriod;
    const cheapest = domain.reduce(
      (least, variable) => Math.min(least, variables[variable].cost),
      Infinity,
    );
    for (const variable of domain) {
      const copies = this.copiesOf[variable];
      const lacking = Math.max(cheapest, level ?? cheapest) - this.lagrangianCostOf(variable);
      for (const copy of copies) this.multipliers[copy] += lacking / copies.length;
    }
  }

  private lagrangianCostOf(variable: number): number {
    let cost = this.byPeriod.variables[variable].cost;
    for (const copy of this.copiesOf[variable]) cost += this.multipliers[copy];
    return cost;
  }

  private keyOf(variable: number, time: Time): number {
    const { variables, part } = this.byPeriod;
    const { discipline, pattern } = variables[variable];
    return (time * part.geometry.patterns.length + pattern) * part.ids.length + discipline;
  }
}

function searchAmong(byPeriod: ByPeriod, members: number[]): SubsetSearch {
  const { length } = members;
  const costs = new Float64Array(length ** 2);
  for (let a = 0; a < length; a++) {
    for (let b = 0; b < a; b++) {
      const cost = byPeriod.costAtOneTime(
        byPeriod.variables[members[a]],
        byPeriod.variables[members[b]],
      );
      costs[a * length + b] = cost;
      costs[b * length + a] = cost;
    }
  }
  return new SubsetSearch(length, costs);
}

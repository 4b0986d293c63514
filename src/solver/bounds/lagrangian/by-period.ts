// Decomposes a part by times. Two patterns that clash share one or more times, and each of those
// bears an equal share of the clash's cost.
import { indexBy, memoize, sum, unique } from '../../../model/common/collections.js';
import type { Time, Times } from '../../../model/time/week.js';
import { FORBIDDEN, type Part } from '../../problem/part.js';

/** A 0-1 variable: an option of a discipline that has more than one. */
export interface Variable {
  discipline: number;
  pattern: number;
  /** Includes its clashes with the settled disciplines, which have only one option. */
  cost: number;
}

export class ByPeriod {
  readonly variables: Variable[] = [];
  /** The variables of each discipline that is not settled. */
  readonly domains: number[][] = [];
  /**
   * The variables at each time. A time is omitted if another has all its variables, so every clash
   * is still counted at some time.
   */
  readonly variablesAt = new Map<Time, number[]>();
  /** The cost of the settled disciplines, which every timetable pays. */
  readonly settledCost: number;
  private readonly linkCosts: Map<number, number>[];
  private readonly keptTimesOf: (pattern: number) => Times;

  constructor(readonly part: Part) {
    const { options, links, geometry } = part;
    const isSettled = (discipline: number): boolean => options[discipline].length === 1;
    let settledCost = 0;
    for (const [discipline, own] of options.entries()) {
      const settled = links[discipline].filter(({ other }) => isSettled(other));
      const againstSettled = (pattern: number): number =>
        sum(
          settled.map(({ other, cost }) =>
            geometry.clash(pattern, options[other][0].pattern) ? cost : 0,
          ),
        );
      // A clash between two settled disciplines is counted from both ends.
      if (isSettled(discipline)) settledCost += own[0].cost + againstSettled(own[0].pattern) / 2;
      else
        this.addDomain(
          own.map(({ pattern, cost }) => ({
            discipline,
            pattern,
            cost: cost + againstSettled(pattern),
          })),
        );
    }
    this.settledCost = settledCost;
    this.linkCosts = links.map(own => new Map(own.map(({ other, cost }) => [other, cost])));

    const byTime = indexBy(
      this.variables.keys(),
      variable => geometry.patterns[this.variables[variable].pattern],
    );
    for (const [time, variables] of [...byTime].sort(([, a], [, b]) => b.length - a.length)) {
      const patterns = unique(
        variables.map(variable => geometry.patterns[this.variables[variable].pattern]),
      );
      const isCovered = patterns[0].some(
        other => this.variablesAt.has(other) && patterns.every(times => times.includes(other)),
      );
      if (!isCovered) this.variablesAt.set(time, variables);
    }
    this.keptTimesOf = memoize(pattern =>
      geometry.patterns[pattern].filter(time => this.variablesAt.has(time)),
    );
  }

  /** Returns the cost of a clash between two disciplines. */
  linkCost(a: number, b: number): number {
    return this.linkCosts[a].get(b) ?? 0;
  }

  /** Returns what two variables that clash pay at each time that they share. */
  costAtOneTime(a: Variable, b: Variable): number {
    if (a.discipline === b.discipline) return FORBIDDEN;
    const cost = this.linkCost(a.discipline, b.discipline);
    if (cost === 0) return 0;
    const times = this.keptTimesOf(b.pattern);
    let shared = 0;
    for (const time of this.keptTimesOf(a.pattern)) if (times.includes(time)) shared++;
    return cost / shared;
  }

  private addDomain(variables: Variable[]): void {
    this.domains.push(variables.map(variable => this.variables.push(variable) - 1));
  }
}

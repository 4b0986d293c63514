// A part seen time by time. Two patterns that clash meet at one or more times, and each of those bears an equal share of their cost.
import { indexBy, memoize, sum, unique } from '../../../model/common/collections.js';
import type { Time, Times } from '../../../model/time/week.js';
import { FORBIDDEN, type Part } from '../../problem/part.js';

/** An option of a discipline that still has a choice. */
export interface Entry {
  discipline: number;
  pattern: number;
  /** With its clashes against the disciplines that have none. */
  cost: number;
}

export class ByPeriod {
  readonly entries: Entry[] = [];
  /** For each discipline with a choice, its entries. */
  readonly choices: number[][] = [];
  /** The entries at each time that counts. A time is left out if another has all its entries, so every clash still has one. */
  readonly entriesAt = new Map<Time, number[]>();
  /** What is paid whatever is chosen. */
  readonly settledCost: number;
  private readonly linkCosts: Map<number, number>[];
  private readonly timesThatCount: (pattern: number) => Times;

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
      // Two that are settled are met from both ends.
      if (isSettled(discipline)) settledCost += own[0].cost + againstSettled(own[0].pattern) / 2;
      else
        this.addChoice(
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
      this.entries.keys(),
      entry => geometry.patterns[this.entries[entry].pattern],
    );
    for (const [time, entries] of [...byTime].sort(([, a], [, b]) => b.length - a.length)) {
      const patterns = unique(entries.map(entry => geometry.patterns[this.entries[entry].pattern]));
      const isCovered = patterns[0].some(
        other => this.entriesAt.has(other) && patterns.every(times => times.includes(other)),
      );
      if (!isCovered) this.entriesAt.set(time, entries);
    }
    this.timesThatCount = memoize(pattern =>
      geometry.patterns[pattern].filter(time => this.entriesAt.has(time)),
    );
  }

  /** Of two disciplines. */
  linkCost(a: number, b: number): number {
    return this.linkCosts[a].get(b) ?? 0;
  }

  /** What two entries pay at each time that they share. */
  costAtOneTime(a: Entry, b: Entry): number {
    if (a.discipline === b.discipline) return FORBIDDEN;
    const cost = this.linkCost(a.discipline, b.discipline);
    if (cost === 0) return 0;
    const times = this.timesThatCount(b.pattern);
    let shared = 0;
    for (const time of this.timesThatCount(a.pattern)) if (times.includes(time)) shared++;
    return cost / shared;
  }

  private addChoice(entries: Entry[]): void {
    this.choices.push(entries.map(entry => this.entries.push(entry) - 1));
  }
}

// The Lagrangian bound, against every timetable of small parts.
import { expect, it } from 'vitest';
import { pairsOf, range, sum } from '../../../src/model/common/collections.js';
import { DEFAULT_THRESHOLDS } from '../../../src/solver/parameters/thresholds.js';

import { Subgradient } from '../../../src/solver/bounds/lagrangian/subgradient.js';
import { narrowed } from '../../../src/solver/bounds/branching.js';
import { proveByLagrangian } from '../../../src/solver/bounds/lagrangian/bound.js';
import { EffortLimit } from '../../../src/solver/base/effort.js';
import { itemsOf, SubsetSearch } from '../../../src/solver/bounds/subset-search.js';
import { ByPeriod } from '../../../src/solver/bounds/lagrangian/by-period.js';
import { expectProof } from '../../support/proofs.js';
import { inWholeCosts, nearMiss, partsWithTimetables } from '../../support/random/part.js';
import { randomSource } from '../../support/random/semester.js';
import { seeds, shareOf } from '../../support/seeds.js';

const PLAIN = partsWithTimetables(150);
const RULED = partsWithTimetables(150, { budgets: 1, constraints: 2 });

it('finds the best value of a subproblem, and never less when it is cut short', () => {
  for (const seed of seeds(300)) {
    const { between, chance } = randomSource(seed);
    const size = between(1, 9);
    const costs = new Float64Array(size ** 2);
    for (const [a, b] of pairsOf(range(size)))
      costs[a * size + b] = costs[b * size + a] = chance(0.15) ? Infinity : between(0, 8) / 4;
    const search = new SubsetSearch(size, costs);
    for (const mostEffort of [Infinity, 0.5, 0, Infinity]) {
      const gains = Float64Array.from(range(size), () => between(-4, 12) / 4);
      const valueOf = items =>
        sum(items.map(item => gains[item])) -
        sum([...pairsOf(items)].map(([a, b]) => costs[a * size + b]));
      const best = Math.max(
        ...range(2 ** size).map(bits => valueOf(range(size).filter(item => bits & (1 << item)))),
      );

      const { bound: most, subset } = search.mostValuable(gains, new EffortLimit(mostEffort));
      expect(most, `seed ${seed}`).toBeGreaterThanOrEqual(best);
      if (mostEffort < Infinity) continue;
      expect(most, `seed ${seed}`).toBeCloseTo(best);
      expect(valueOf(itemsOf(subset)), `seed ${seed}`).toBe(best);
    }
  }
});

it('shares out every cost of every timetable over the times, exactly once', () => {
  for (const { about, part, all } of PLAIN) {
    const byPeriod = new ByPeriod(narrowed(part));
    for (const { patterns, cost } of [all[0], all.at(-1)]) {
      const isTaken = ({ discipline, pattern }) => patterns[discipline] === pattern;
      const ofTimes = [...byPeriod.variablesAt.values()].flatMap(variables =>
        [...pairsOf(variables.map(variable => byPeriod.variables[variable]).filter(isTaken))].map(
          ([a, b]) => byPeriod.costAtOneTime(a, b),
        ),
      );
      const ofVariables = byPeriod.variables.filter(isTaken).map(variable => variable.cost);
      expect(byPeriod.settledCost + sum(ofVariables) + sum(ofTimes), about).toBeCloseTo(cost);
    }
  }
});

it.each([2, 3, 100])(
  'has a true bound at every step, with subproblems of up to %i disciplines',
  most => {
    let close = 0;
    for (const { about, part, all } of PLAIN) {
      const ascent = new Subgradient(new ByPeriod(narrowed(part)), () => most);
      const bound = Math.max(...range(200).map(step => ascent.step(3 * 0.97 ** step, Infinity)));
      expect(bound, about).toBeLessThanOrEqual(all[0].cost + 1e-7);
      if (bound > 0 && bound > all[0].cost - 0.1) close++;
    }
    expect(close).toBeGreaterThan(shareOf(20));
  },
);

it.each([
  ['costs', PLAIN],
  ['budgets and constraints', RULED],
  ['whole costs', PLAIN.map(inWholeCosts)],
])('proves the optimum from the second best, with %s', (_, parts) => {
  for (const { about, part, all } of parts) {
    const incumbent = nearMiss(part, all);
    expectProof(proveByLagrangian(part, incumbent, DEFAULT_THRESHOLDS), incumbent, all, about);
  }
});

it('rounds no bound up where a wish has a price', () => {
  for (const { about, part, all } of RULED.map(inWholeCosts)) {
    const incumbent = nearMiss(part, all);
    incumbent.raiseBound(all[0].cost);
    expect(incumbent.bound, about).toBe(all[0].cost);
  }
});

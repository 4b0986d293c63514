import { expect, it } from 'vitest';
import { pairsOf, range, sum } from '../../../src/model/common/collections.js';
import { itemsOf, SubsetSearch } from '../../../src/solver/bounds/subset-search.js';
import { EffortLimit } from '../../../src/solver/base/effort.js';
import { randomSource } from '../../support/random/semester.js';

it('finds the best subset, also where two courses come apart once the shared items are decided', () => {
  for (const seed of range(120)) {
    const { chance, between } = randomSource(seed);
    const size = 14;
    const courses = range(size).map(() => (chance(0.2) ? 3 : between(1, 2)));
    const costs = new Float64Array(size * size);
    // With conflicts alone, the clique bound is often exact, so any error in it shows.
    const mostCost = seed < 60 ? 12 : 0;
    const costWithin = () => (chance(seed < 60 ? 0.2 : 0.6) ? Infinity : between(0, mostCost));
    const costAcross = () => Number(seed % 3 === 0 && chance(0.1));
    for (const [a, b] of pairsOf(range(size))) {
      costs[a * size + b] = courses[a] & courses[b] ? costWithin() : costAcross();
      costs[b * size + a] = costs[a * size + b];
    }
    const gains = range(size).map(() => between(1, 30));
    const valueOf = items =>
      sum(items.map(item => gains[item])) -
      sum([...pairsOf(items)].map(([a, b]) => costs[a * size + b]));
    // Each subset is an earlier one plus its last item.
    const values = [0];
    for (const item of range(size)) {
      for (let bits = 0; bits < 2 ** item; bits++) {
        let margin = gains[item];
        for (let other = 0; other < item; other++)
          if ((bits >> other) & 1) margin -= costs[item * size + other];
        values.push(values[bits] + margin);
      }
    }
    const best = Math.max(...values);

    const pricing = new SubsetSearch(
      size,
      costs,
      courses.map(course => course === 3),
    );
    const above = floor =>
      pricing.best(
        pricing.order,
        pricing.order.map(item => gains[item]),
        floor,
        new EffortLimit(Infinity),
      );
    expect(
      [above(-1).value, valueOf(itemsOf(above(-1))), above(best - 0.5)?.value, above(best)],
      `seed ${seed}`,
    ).toEqual([best, best, best, undefined]);
  }
});

// Enumeration and its stages must miss no timetable below their cutoff.
import { beforeAll, expect, it, onTestFinished, vi } from 'vitest';
import { range, sum } from '../../../src/model/common/collections.js';
import { CUT_SHORT, EffortLimit } from '../../../src/solver/base/effort.js';
import { Glpk } from '../../../src/solver/base/glpk.js';
import { Completion } from '../../../src/solver/bounds/enumeration/completion.js';
import { Decomposition } from '../../../src/solver/bounds/columns/decomposition.js';
import { HeuristicPricing } from '../../../src/solver/bounds/columns/heuristic-pricing.js';
import { firstPrices } from '../../../src/solver/bounds/columns/first-prices.js';
import { Enumeration } from '../../../src/solver/bounds/enumeration/enumeration.js';
import { partitionAll } from '../../../src/solver/bounds/enumeration/partitions.js';
import { Relaxation } from '../../../src/solver/bounds/columns/relaxation.js';
import { partsWithTimetables } from '../../support/random/part.js';
import { randomSource } from '../../support/random/semester.js';
import { resultOf } from '../../../src/solver/base/task.js';
import { seeds, shareOf } from '../../support/seeds.js';

const PARTS = [...partsWithTimetables(150), ...partsWithTimetables(60, { budgets: 2 })];
/** Half a step of the costs, so that the costliest timetables are only just below the cutoff. */
const JUST_ABOVE = 1 / 8;
let glpk;

beforeAll(async () => {
  glpk = await Glpk.load();
});

function collectorBelow(cutoff) {
  const offered = new Set();
  return { cutoff, offered, offer: (patterns, cost) => offered.add(`${patterns} for ${cost}`) };
}

const below = (all, cutoff) =>
  all.filter(({ cost }) => cost < cutoff).map(({ patterns, cost }) => `${patterns} for ${cost}`);
const missedBy = ({ offered }, wanted) => wanted.filter(entry => !offered.has(entry));
const cutoffsFor = all => [0, 0.5, 2].map(slack => all[0].cost + slack + JUST_ABOVE);

function relaxationOf(part, all, cutoff, pricingLimit = Infinity) {
  const decomposition = new Decomposition(part);
  const start = decomposition.dualsFrom(firstPrices(decomposition, all.at(-1).patterns));
  const goal = { cutoff: () => cutoff, onBound: () => {} };
  return resultOf(new Relaxation(decomposition, glpk, pricingLimit).solve(start, goal));
}

function bestGainIn({ size, costs }, gains, item = 0, taken = []) {
  if (item === size) return 0;
  const margin = gains[item] - sum(taken.map(other => costs[item * size + other]));
  const from = some => bestGainIn({ size, costs }, gains, item + 1, some);
  return margin === -Infinity
    ? from(taken)
    : Math.max(from(taken), margin + from([...taken, item]));
}

it('completes to exactly the timetables below the cutoff', () => {
  for (const { about, part, all } of PARTS) {
    for (const cutoff of cutoffsFor(all)) {
      const collector = collectorBelow(cutoff);
      new Completion(part, collector).complete([], new EffortLimit(Infinity));
      expect([...collector.offered].sort(), about).toEqual(below(all, cutoff).sort());
    }
  }
});

it('has a true bound, and enumerates every timetable below any cutoff above it', () => {
  let tight = 0;
  for (const { about, part, all } of PARTS) {
    const relaxed = relaxationOf(part, all, all[0].cost + 0.25);
    expect(relaxed.bound, about).toBeLessThanOrEqual(all[0].cost + 1e-7);
    if (relaxed.bound > all[0].cost - JUST_ABOVE) tight++;
    for (const cutoff of cutoffsFor(all)) {
      const collector = collectorBelow(Infinity);
      const enumeration = new Enumeration(relaxed, collector, new EffortLimit(Infinity));
      expect(resultOf(enumeration.below(cutoff)), about).toBe(cutoff);
      expect(missedBy(collector, below(all, cutoff)), about).toEqual([]);

      const limited = collectorBelow(cutoff);
      resultOf(new Enumeration(relaxed, limited, new EffortLimit(Infinity)).below(Infinity));
      expect([...limited.offered].sort(), about).toEqual(below(all, cutoff).sort());
    }
  }
  expect(tight).toBeGreaterThan(PARTS.length / 2);
});

it('prices exactly, however poor the columns that heuristic pricing finds', () => {
  const heuristic = vi.spyOn(HeuristicPricing.prototype, 'from').mockReturnValue([]);
  onTestFinished(() => heuristic.mockRestore());
  for (const { about, part, all } of PARTS) {
    const { decomposition, duals, bestGains } = relaxationOf(part, all, -Infinity);
    for (const [index, block] of decomposition.blocks.entries()) {
      const best = bestGainIn(block.pricing, decomposition.gainsIn(block, duals));
      expect(bestGains[index], about).toBeCloseTo(best, 9);
    }
  }
});

it('says so whenever it stops before the end', () => {
  const cutShort = { completion: 0, enumeration: 0, pricing: 0 };
  for (const { about, part, all } of PARTS.slice(0, seeds(40).length)) {
    const cutoff = all[0].cost + 3;
    const relaxed = relaxationOf(part, all, cutoff);
    const searches = {
      completion: (collector, effort) => new Completion(part, collector).complete([], effort),
      enumeration: (collector, effort) =>
        resultOf(new Enumeration(relaxed, collector, effort).below(cutoff)),
    };
    for (const limit of [0, 0.3, 12, 20, 50, 100, 200]) {
      for (const [name, search] of Object.entries(searches)) {
        const collector = collectorBelow(cutoff);
        if (search(collector, new EffortLimit(limit)) === CUT_SHORT) cutShort[name]++;
        else expect(missedBy(collector, below(all, cutoff)), about).toEqual([]);
      }
    }
    if (relaxationOf(part, all, cutoff, 0) === CUT_SHORT) cutShort.pricing++;
  }
  expect(Math.min(...Object.values(cutShort))).toBeGreaterThan(shareOf(20));
});

it('finds every partition within the slack, from the sets within half of it', () => {
  for (const seed of range(150)) {
    const { between } = randomSource(seed);
    const [blocks, elements] = [between(1, 5), range(between(3, 4))];
    const costs = range(2 ** elements.length).map(() => between(0, 12) / 4);
    const elementsOf = bits => elements.filter(element => (bits >> element) & 1);
    const costOf = some => costs[sum(some.map(element => 2 ** element))];
    const slack = between(4, 24) / 4 + JUST_ABOVE;
    const keyOf = sets => sets.map(String).sort().join(' ');

    const wanted = new Set();
    for (const way of range(blocks ** elements.length)) {
      const blockOf = element => Math.floor(way / blocks ** element) % blocks;
      const partition = range(blocks).map(block =>
        elements.filter(each => blockOf(each) === block),
      );
      if (sum(partition.map(costOf)) < slack) wanted.add(keyOf(partition));
    }
    const sets = costs
      .map((reducedCost, bits) => ({ elements: elementsOf(bits), reducedCost }))
      .filter(({ reducedCost }) => reducedCost < slack / 2)
      .sort((a, b) => a.reducedCost - b.reducedCost);
    const found = new Set();
    resultOf(
      partitionAll([{ elements, blocks, sets, reducedCostOf: costOf }], {
        elementCount: elements.length,
        effort: new EffortLimit(Infinity),
        slack: () => slack,
        found: some => found.add(keyOf(some)),
      }),
    );
    expect([...found].sort(), `seed ${seed}`).toEqual([...wanted].sort());
  }
});

// The semidefinite bound, against every timetable of small parts.
import { expect, it } from 'vitest';
import { seededRandom } from '../../../src/model/common/random.js';
import { DEFAULT_THRESHOLDS } from '../../../src/solver/parameters/thresholds.js';
import { Incumbent } from '../../../src/solver/problem/incumbent.js';
import { boundBySdp, kCutsOf } from '../../../src/solver/bounds/sdp/bound.js';
import { isPositiveDefinite, SdpRelaxation } from '../../../src/solver/bounds/sdp/relaxation.js';
import { highestBound } from '../../support/proofs.js';
import { crowdedParts, partsWithTimetables } from '../../support/random/part.js';
import { shareOf } from '../../support/seeds.js';

const PARTS = [...crowdedParts(150), ...partsWithTimetables(100, { constraints: 1 })];

it('tells a positive definite matrix from one that just fails to be', () => {
  // With 1 off the diagonal and d on it, the least eigenvalue is d − 1.
  const ones = new Float64Array(9).fill(1);
  const holdsWith = own => isPositiveDefinite(ones, new Float64Array(3).fill(own));
  expect([1.001, 0.999].map(holdsWith)).toEqual([true, false]);
});

it('is a true bound, and often a close one', () => {
  let close = 0;
  for (const { about, part, all } of PARTS) {
    const incumbent = new Incumbent(part, all.at(-1).patterns);
    const tools = { random: seededRandom(1), thresholds: DEFAULT_THRESHOLDS };
    const bound = highestBound(boundBySdp(part, incumbent, tools), incumbent);
    expect(bound, about).toBeLessThanOrEqual(all[0].cost + 1e-7);
    if (bound > 0.9 * all[0].cost) close++;
  }
  expect(close).toBeGreaterThan(shareOf(40));
});

it('is true long before the search has settled', () => {
  for (const { about, part, all } of PARTS) {
    for (const kCut of kCutsOf(part)) {
      if (kCut.size <= kCut.classes) continue;
      const relaxation = new SdpRelaxation(kCut, seededRandom(1));
      for (let sweep = 0; sweep < 5; sweep++) {
        relaxation.sweep(0);
        expect(relaxation.prove().bound, about).toBeLessThanOrEqual(all[0].cost + 1e-7);
      }
    }
  }
});

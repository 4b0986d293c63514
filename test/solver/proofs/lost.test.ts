// The two proofs under `minimize lost`, with no annealing to find the optimum for them.
import { expect, it } from 'vitest';
import { range, sum, unique } from '../../../src/model/common/collections.js';
import { Losses } from '../../../src/solver/finding/losses.js';
import { LostIncumbent } from '../../../src/solver/finding/lost-incumbent.js';
import { leastLosses } from '../../../src/solver/proving/counting-bounds.js';
import { tryEverything } from '../../../src/solver/proving/lost-exhaustion.js';
import { subsets } from '../../support/brute-force.js';
import { partsWithTimetables } from '../../support/random-part.js';
import { randomSource } from '../../support/random-semester.js';
import { finish } from '../../support/tasks.js';
import { shareOf } from '../../support/seeds.js';

function lostBy({ size, offers }, timesOf) {
  const fitTogether = some => {
    const times = some.flatMap(({ id }) => timesOf[id]);
    return unique(times).length === times.length;
  };
  const most = range(offers.length + 1).findLast(count => subsets(offers, count).some(fitTogether));
  return size * (offers.length - most);
}

const CASES = partsWithTimetables(200, { budgets: 1 }).map(({ about, part, all }, seed) => {
  const { chance, between } = randomSource(seed);
  const offers = part.ids.map(id => ({ id, index: id, code: `K${id}`, exceptions: [] }));
  const cohorts = range(between(1, 2)).map(() => ({
    size: 1,
    offers: offers.filter(() => chance(0.8)),
  }));
  const byLoss = all
    .map(({ weeks }) => {
      const timesOf = weeks.map(week => part.geometry.weeks[week]);
      return { weeks, lost: sum(cohorts.map(cohort => lostBy(cohort, timesOf))) };
    })
    .sort((a, b) => a.lost - b.lost);
  return { about, part, cohorts, byLoss };
});

it('counts no more than must be lost, and often just that', () => {
  let exact = 0;
  for (const { about, part, cohorts, byLoss } of CASES) {
    const bound = sum(leastLosses(cohorts, part.geometry, part.options));
    expect(bound, about).toBeLessThanOrEqual(byLoss[0].lost);
    if (bound > 0 && bound === byLoss[0].lost) exact++;
  }
  expect(exact).toBeGreaterThan(shareOf(20));
});

it('finds the least loss from the worst timetable, by trying everything', () => {
  for (const { about, part, cohorts, byLoss } of CASES) {
    const setting = {
      part,
      tieBreaks: [],
      losses: new Losses(cohorts, part.geometry, part.options),
      witness: byLoss.at(-1).weeks,
      roomCheck: { isSure: true, hasRoomsFor: () => true },
      settledPenalty: 0,
    };
    const incumbent = new LostIncumbent(setting, 0, () => {});
    finish(tryEverything(incumbent));
    expect([incumbent.isProved, incumbent.bound], about).toEqual([true, byLoss[0].lost]);
  }
});

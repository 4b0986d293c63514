// The two proofs under `minimize lost`, with no annealing to find the optimum for them.
import { expect, it } from 'vitest';
import { range, sum, unique } from '../../../src/model/common/collections.js';
import { Losses } from '../../../src/solver/search/objectives/losses.js';
import { Incumbent } from '../../../src/solver/problem/incumbent.js';
import { LostFigure } from '../../../src/solver/search/objectives/lost.js';
import { leastLosses } from '../../../src/solver/bounds/counting.js';
import { proveExhaustively } from '../../../src/solver/bounds/exhaustive.js';
import { subsets } from '../../support/oracles/brute-force.js';
import { Geometry } from '../../../src/solver/problem/geometry.js';
import { boundLostByCourses } from '../../../src/solver/bounds/lost/by-courses.js';
import { madeSymmetric } from '../../../src/solver/bounds/lost/symmetry.js';
import { crowdedParts, partsWithTimetables } from '../../support/random/part.js';
import { randomSource } from '../../support/random/semester.js';
import { resultOf } from '../../../src/solver/base/task.js';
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
    .map(({ patterns }) => {
      const timesOf = patterns.map(pattern => part.geometry.patterns[pattern]);
      return { patterns, lost: sum(cohorts.map(cohort => lostBy(cohort, timesOf))) };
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
      witness: byLoss.at(-1).patterns,
      roomCheck: { isSure: true, hasRoomsFor: () => true },
      settledPenalty: 0,
    };
    const figure = new LostFigure(setting);
    const incumbent = new Incumbent(part, setting.witness, figure);
    resultOf(proveExhaustively(figure, incumbent, false));
    expect([incumbent.isProved, incumbent.bound], about).toEqual([true, byLoss[0].lost]);
  }
});

it('bounds the loss course by course, and meets it where slots are alike or need not be', () => {
  let exact = 0;
  let symmetric = 0;
  for (const { about, seed, part, all } of crowdedParts(300, { rivalry: 0.2 })) {
    const { geometry, options, links } = part;
    const { chance, between } = randomSource(seed);
    const offers = part.ids.map(id => ({ id, index: id, code: `K${id}`, exceptions: [] }));
    const cohorts = range(6).map(() => ({
      size: between(1, 3),
      course: between(0, 1),
      offers: offers.filter(() => chance(0.5)),
    }));
    const lostUnder = ({ patterns }) =>
      sum(
        cohorts.map(cohort =>
          lostBy(
            cohort,
            patterns.map(pattern => geometry.patterns[pattern]),
          ),
        ),
      );
    const least = Math.min(...all.map(lostUnder));
    const conflicts = links.flatMap((own, a) =>
      own
        .filter(({ other, cost }) => cost === Infinity && other > a)
        .map(({ other }) => [a, other]),
    );

    let bound = 0;
    resultOf(
      boundLostByCourses(
        { cohorts, geometry, domains: options, conflicts },
        own => (bound = Math.max(bound, own)),
      ),
    );
    expect(bound, about).toBeLessThanOrEqual(least);
    if (bound === least && bound > sum(leastLosses(cohorts, geometry, options))) exact++;
    const { twinOf } = madeSymmetric(
      geometry,
      options.map(own => own.map(({ pattern }) => pattern)),
    );
    if (twinOf.some(twin => twin >= 0)) symmetric++;
  }
  expect(exact).toBeGreaterThan(shareOf(70));
  expect(symmetric).toBeGreaterThan(shareOf(100));
});

it('gives a discipline the images of its patterns, so that rules on days do not tell slots apart', () => {
  const blocks = [
    [0, 1],
    [2, 3],
    [4, 5],
  ];
  const geometry = new Geometry(blocks, [...blocks, [0, 2, 3], [2, 4, 5]]);
  const { domains, twinOf } = madeSymmetric(geometry, [
    [3, 4],
    [0, 1, 2],
  ]);
  expect([domains.map(({ length }) => length), twinOf]).toEqual([
    [6, 3],
    [-1, 0, 1],
  ]);
});

import { beforeAll, describe, expect, it } from 'vitest';
import { figuresOf } from '../../src/model/costs/figures.js';
import { obstaclesOf } from '../../src/model/checking/obstacles.js';
import { overflowing } from '../../src/model/checking/overflow.js';
import { violationsOf } from '../../src/model/checking/violations.js';
import { Glpk } from '../../src/solver/base/glpk.js';
import { problemOf } from '../../src/solver/stating/state.js';

import { solveForCost } from '../../src/solver/solving/for-cost.js';
import { DEFAULT_THRESHOLDS } from '../../src/solver/parameters/thresholds.js';
import { bruteForce } from '../support/oracles/brute-force.js';
import { crampedDepartment, randomDepartment } from '../support/random/department.js';
import { randomCampus, randomSemester, THREE_SLOTS } from '../support/random/semester.js';

import { METHODS, reportsOf } from '../support/solving.js';
import { resultOf } from '../../src/solver/base/task.js';
import { seeds, shareOf } from '../support/seeds.js';

let glpk;
let cases;

beforeAll(async () => {
  glpk = await Glpk.load();
  cases = [
    ...seeds(400).map(seed => ({ seed, ...randomSemester(seed) })),
    ...seeds(60).map(seed => ({
      seed: `crowded ${seed}`,
      ...randomSemester(seed, {
        least: 11,
        most: 13,
        week: THREE_SLOTS,
        turmaCount: 8,
      }),
    })),
    ...seeds(100).map(seed => ({
      seed: `tangled ${seed}`,
      ...randomSemester(seed, {
        least: 5,
        most: 7,
        week: THREE_SLOTS,
        turmaCount: 12,
        sharing: 2.5,
      }),
    })),
    ...seeds(300).map(seed => ({ seed: `campus ${seed}`, ...randomCampus(seed) })),
    ...seeds(300).map(seed => ({
      seed: `department ${seed}`,
      ...randomDepartment(seed),
    })),
    ...seeds(100).map(seed => ({
      seed: `cramped ${seed}`,
      ...crampedDepartment(seed),
    })),
  ].map(problem => ({ ...problem, truth: bruteForce(problem.semester, problem.costs) }));
}, 120_000);

it('draws problems of every kind', () => {
  const count = holds => cases.filter(holds).length;
  expect(count(({ truth }) => !truth)).toBeGreaterThan(shareOf(30));
  expect(
    count(({ truth, semester }) => !truth && obstaclesOf(semester).length === 0),
  ).toBeGreaterThan(shareOf(3));
  expect(count(({ truth }) => truth?.overflows > 0)).toBeGreaterThan(shareOf(30));
  expect(count(({ truth }) => truth?.cost > 0)).toBeGreaterThan(shareOf(150));
  expect(
    count(({ semester: { week } }) => week.days.length * week.periods.length > 32),
  ).toBeGreaterThan(shareOf(10));
});

it('draws problems in which counting the rooms gives the wrong optimum', () => {
  const misled = cases.filter(({ semester, costs, truth }) => {
    const problem = problemOf(semester, costs);
    if (!problem.roomDemand) return false;
    let last;
    resultOf(
      solveForCost({ ...problem, roomDemand: undefined }, glpk, 1, progress => (last = progress)),
    );
    return last.best && !(truth?.cost <= last.best.cost + 1e-6);
  });
  expect(misled.length).toBeGreaterThan(shareOf(10));
});

it('never finds an obstacle in a semester that has a timetable', () => {
  for (const { seed, semester } of cases.filter(({ truth }) => truth))
    expect(obstaclesOf(semester), `seed ${seed}`).toEqual([]);
});

describe.each(Object.entries(METHODS))('with %s', (_, method) => {
  it('agrees with brute force, and every report on the way is true', () => {
    let stopped = 0;
    for (const problem of cases) {
      const { seed, semester, costs, truth } = problem;
      const reports = reportsOf(problem, glpk, method);
      const last = reports.at(-1);
      if (!last) {
        stopped++;
        continue;
      }
      expect(last.status === 'infeasible', `seed ${seed}`).toBe(!truth);
      if (!truth) continue;
      if (last.status === 'optimal')
        expect(last.best.cost, `seed ${seed}`).toBeCloseTo(truth.cost, 6);
      else stopped++;
      for (const { bound, best, timetable } of reports) {
        expect(bound, `seed ${seed}`).toBeLessThanOrEqual(truth.cost + 1e-7);
        expect(figuresOf(costs, timetable).cost, `seed ${seed}`).toBeCloseTo(best.cost, 6);
        expect(overflowing(semester, timetable), `seed ${seed}`).toHaveLength(truth.overflows);
      }
      expect(violationsOf(semester, last.timetable), `seed ${seed}`).toEqual([]);
    }
    expect(stopped).toBeLessThanOrEqual(method.effort ? cases.length / 10 : 0);
  });
});

it('gives a true bound from the courses alone when the whole is out of reach', () => {
  let raised = 0;
  for (const problem of cases.filter(
    ({ truth, semester }) => truth && semester.disciplines.length > 10,
  )) {
    const { seed, truth } = problem;
    const bounds = reportsOf(problem, glpk, {
      thresholds: { ...DEFAULT_THRESHOLDS, annealing: 1, pieces: 12 },
      effort: 60_000,
    }).map(({ bound }) => bound);
    expect(Math.max(...bounds), `seed ${seed}`).toBeLessThanOrEqual(truth.cost + 1e-7);
    if (bounds.at(-1) > bounds[0]) raised++;
  }
  expect(raised).toBeGreaterThan(shareOf(10));
});

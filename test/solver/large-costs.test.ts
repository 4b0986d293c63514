import { beforeAll, expect, it } from 'vitest';
import { range, sum } from '../../src/model/common/collections.js';
import { solve } from '../../src/pipeline/solve/solve.js';
import { Glpk } from '../../src/solver/base/glpk.js';
import { problemOf } from '../../src/solver/stating/state.js';
import { fromUnitsOf, inUnitsOf, unitFor } from '../../src/solver/stating/scale.js';
import { solveForCost } from '../../src/solver/solving/for-cost.js';
import { DEFAULT_THRESHOLDS } from '../../src/solver/parameters/thresholds.js';
import { bruteForce } from '../support/oracles/brute-force.js';
import { randomSemester, randomSource, THREE_SLOTS } from '../support/random/semester.js';
import { CAMPUS, projectFrom } from '../support/semesters.js';
import { resultOf } from '../../src/solver/base/task.js';
import { seeds, shareOf } from '../support/seeds.js';

let glpk;
beforeAll(async () => {
  glpk = await Glpk.load();
});

const times = (pair, factor) => ({
  ...pair,
  cost: pair.cost * factor,
  shares: new Map([...pair.shares].map(([course, share]) => [course, share * factor])),
});

it.each([
  ['all near a billion', [3e7]],
  ['of every size', [1, 1e3, 3e7]],
])('agrees with brute force on costs %s', (_, factors) => {
  let solved = 0;
  for (const seed of seeds(60)) {
    const { semester, costs } = randomSemester(seed, {
      least: 7,
      most: 9,
      week: THREE_SLOTS,
      turmaCount: 8,
    });
    const { oneOf } = randomSource(seed);
    costs.pairs = costs.pairs.map(pair => times(pair, oneOf(factors)));
    const truth = bruteForce(semester, costs);
    if (!truth) continue;

    const problem = problemOf(semester, costs);
    const unit = unitFor(problem);
    const reports = [];
    const report = progress => reports.push(fromUnitsOf(unit, progress));
    resultOf(
      solveForCost(inUnitsOf(unit, problem), glpk, 1, report, {
        ...DEFAULT_THRESHOLDS,
        annealing: 0,
      }),
    );
    const margin = 1e-6 + 1e-13 * sum(costs.pairs.map(({ cost }) => cost));
    expect(reports.at(-1).status, `seed ${seed}`).toBe('optimal');
    expect(Math.abs(reports.at(-1).best.cost - truth.cost), `seed ${seed}`).toBeLessThan(margin);
    for (const { bound } of reports)
      expect(bound, `seed ${seed}`).toBeLessThan(truth.cost + margin);
    if (truth.cost > 1e6) solved++;
  }
  expect(solved).toBeGreaterThan(shareOf(10));
});

it('proves a semester whose every timetable costs billions', async () => {
  const turma = name =>
    `turma ${name} course CC semester 1 { ${range(5)
      .map(index => `discipline ${name}${index}`)
      .join(' ')} }`;
  const project = await projectFrom(`${CAMPUS} ${turma('A')} ${turma('B')}`);
  const { disciplines, courses } = project.semester;
  project.costs.pairs = range(25).map(index => {
    const [a, b] = [disciplines[index % 5], disciplines[5 + Math.floor(index / 5)]];
    const cost = b.index - a.index === 5 ? 6e8 : 1e9;
    return { a, b, students: 1, cost, shares: new Map([[courses[0], cost]]) };
  });
  const { status, bound, result } = await solve(project, {});
  expect([status, bound, result.report.figures.cost]).toEqual(['optimal', 3e9, 3e9]);
});

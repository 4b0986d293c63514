import { beforeAll, describe, expect, it } from 'vitest';
import { obstaclesOf } from '../../src/model/checking/obstacles.js';
import { overflowing } from '../../src/model/checking/overflow.js';
import { violationsOf } from '../../src/model/checking/violations.js';
import { memoize, sum } from '../../src/model/common/collections.js';
import { enrolmentToSearch } from '../../src/model/costs/enrolments.js';
import { accuracyOf, figuresOf, isExact, tollsOf } from '../../src/model/costs/figures.js';
import { sectioningOf } from '../../src/model/costs/sectioned.js';
import { strandedSections } from '../../src/model/rules/kinds/required.js';
import { movesOf } from '../../src/report/moves.js';
import { Glpk } from '../../src/solver/base/glpk.js';
import { DEFAULT_THRESHOLDS } from '../../src/solver/parameters/thresholds.js';
import { resultOf } from '../../src/solver/base/task.js';
import { toolsByPart } from '../../src/solver/base/tools.js';
import { Incumbent } from '../../src/solver/problem/incumbent.js';
import { proveExhaustively } from '../../src/solver/bounds/exhaustive.js';
import { figureOf } from '../../src/solver/solving/for-sections.js';
import { settleRules } from '../../src/solver/solving/rules-first.js';
import { leastDisliked } from '../../src/solver/solving/tie-break.js';
import { problemOf } from '../../src/solver/stating/state.js';
import { legalTimetables } from '../support/oracles/brute-force.js';
import { randomSource } from '../support/random/semester.js';
import {
  anyTimetable,
  canAllBeSeated,
  costOfTaking,
  sectionedCampus,
  trialsOf,
  unseated,
} from '../support/oracles/sectionings.js';
import { seeds, shareOf } from '../support/seeds.js';
import { reportsOf } from '../support/solving.js';

let glpk;
let cases;
let feasible;

beforeAll(async () => {
  glpk = await Glpk.load();
  cases = seeds(800)
    .map(seed => ({ seed, ...sectionedCampus(seed) }))
    .filter(canAllBeSeated)
    .map(problem => {
      const all = legalTimetables(problem.semester, { pairs: [] }, 800);
      return { ...problem, all: all?.map(({ timetable }) => timetable), truth: trialsOf(problem) };
    })
    .filter(({ all }) => all);
  feasible = cases.filter(({ all }) => all.length > 0);
}, 120_000);

const leastOf = ({ all, truth }, figure) => Math.min(...all.map(each => truth(each)[figure]));

it('draws semesters of every kind', () => {
  const count = (among, holds) => among.filter(holds).length;
  const isHurtBySeats = problem => {
    const timetable = anyTimetable(problem.semester, problem.seed);
    return trialsOf(unseated(problem))(timetable).cost < problem.truth(timetable).cost;
  };
  const hasATie = ({ semester }) => semester.disciplines.some(({ tiedTo }) => tiedTo);
  expect(cases.length - feasible.length).toBeGreaterThan(shareOf(50));
  expect(count(cases, isHurtBySeats)).toBeGreaterThan(shareOf(50));
  expect(count(feasible, hasATie)).toBeGreaterThan(shareOf(50));
  expect(
    count(feasible, each => enrolmentToSearch(each.costs, 'cost') && leastOf(each, 'cost') > 0),
  ).toBeGreaterThan(shareOf(40));
});

it('scores a timetable as trying every sectioning does, and proves it', () => {
  for (const problem of cases) {
    const { seed, costs, all, truth } = problem;
    for (const timetable of [anyTimetable(problem.semester, seed), ...all.slice(-2)]) {
      const { cost, lost } = truth(timetable);
      const paid = sectioningOf(costs, timetable).map(
        ({ students, disciplines }) => students * costOfTaking(disciplines, timetable),
      );
      expect(
        {
          ...figuresOf(costs, timetable),
          isExact: isExact(accuracyOf(costs, timetable)),
          paid: sum(paid),
          tolls: sum(tollsOf(costs, timetable).map(toll => toll.lost)),
        },
        `seed ${seed}`,
      ).toMatchObject({
        cost: expect.closeTo(cost, 6),
        lost,
        isExact: true,
        paid: expect.closeTo(cost, 6),
        tolls: expect.closeTo(lost, 6),
      });
    }
  }
});

it('never finds an obstacle in a semester that has a timetable', () => {
  for (const { seed, semester } of feasible)
    expect(obstaclesOf(semester), `seed ${seed}`).toEqual([]);
});

describe.each(['cost', 'lost'])('minimising %s', figure => {
  const solverWith = thresholds =>
    memoize(problem => reportsOf(problem, glpk, { figure, thresholds, effort: 5e6 }));
  const withDefaults = solverWith(DEFAULT_THRESHOLDS);

  it.each([
    ['the defaults', withDefaults, 1],
    ['no annealing', solverWith({ ...DEFAULT_THRESHOLDS, annealing: 0 }), 3],
  ])(
    'with %s agrees with brute force, and every report on the way is true',
    (_, solved, stride) => {
      for (const problem of cases.filter((_, at) => at % stride === 0)) {
        const { seed, semester, all, truth } = problem;
        const reports = solved(problem);
        const { status, timetable } = reports.at(-1);
        expect(status, `seed ${seed}`).toBe(all.length > 0 ? 'optimal' : 'infeasible');
        if (all.length === 0) continue;
        const least = leastOf(problem, figure);
        expect(
          [
            truth(timetable)[figure],
            violationsOf(semester, timetable),
            overflowing(semester, timetable).length,
          ],
          `seed ${seed}`,
        ).toEqual([expect.closeTo(least, 6), [], overflowing(semester, all[0]).length]);
        for (const report of reports) {
          expect(report.bound, `seed ${seed}`).toBeLessThanOrEqual(least + 1e-7);
          expect(truth(report.timetable)[figure], `seed ${seed}`).toBeLessThan(
            report.best.cost + 1e-7,
          );
        }
      }
    },
  );

  it('strands the fewest sections among equal timetables', () => {
    let mattered = 0;
    for (const problem of feasible) {
      const { seed, semester, all, truth } = problem;
      const least = leastOf(problem, figure);
      const stranded = all
        .filter(timetable => truth(timetable)[figure] < least + 1e-7)
        .map(timetable => strandedSections(semester, timetable).length);
      if (Math.min(...stranded) === Math.max(...stranded)) continue;
      mattered++;
      const { timetable } = withDefaults(problem).at(-1);
      expect(strandedSections(semester, timetable), `seed ${seed}`).toHaveLength(
        Math.min(...stranded),
      );
    }
    expect(mattered).toBeGreaterThan(shareOf(20));
  });
});

it('finds the best by branching alone, starting from the second best', () => {
  let mattered = 0;
  for (const { seed, semester, costs, all, truth } of feasible) {
    const enrolment = enrolmentToSearch(costs, 'cost');
    const byCost = all.toSorted((a, b) => truth(a).cost - truth(b).cost);
    const least = truth(byCost[0]).cost;
    const second = byCost.find(timetable => truth(timetable).cost > least + 1e-6);
    if (!enrolment || !second) continue;
    const problem = problemOf(semester, costs, { saved: second });
    const feasible = resultOf(settleRules(problem, toolsByPart(glpk, 1, DEFAULT_THRESHOLDS)));
    const figure = figureOf({ problem, enrolment }, feasible);
    const { part } = figure.setting;
    const incumbent = new Incumbent(part, leastDisliked(part), figure);
    if (incumbent.cost === Infinity) incumbent.offer(feasible.witness);
    if (incumbent.cost > least + 1e-6) mattered++;
    resultOf(proveExhaustively(figure, incumbent, false));
    expect(incumbent.cost, `seed ${seed}`).toBeCloseTo(least, 6);
  }
  expect(mattered).toBeGreaterThan(shareOf(40));
});

it('keeps within the moves that "near" allows, and moves least among the cheapest', () => {
  for (const problem of feasible.filter((_, at) => at % 2 === 0)) {
    const { seed, all, truth } = problem;
    const near = randomSource(seed).oneOf(all);
    const moves = timetable => timetable.filter((times, at) => `${times}` !== `${near[at]}`).length;
    const within = all.filter(timetable => moves(timetable) <= 2);
    const least = leastOf({ all: within, truth }, 'cost');
    const cheapest = within.filter(timetable => truth(timetable).cost < least + 1e-7);
    const { timetable } = reportsOf(problem, glpk, { earlier: { near, allowedMoves: 2 } }).at(-1);
    expect([truth(timetable).cost, moves(timetable)], `seed ${seed}`).toEqual([
      expect.closeTo(least, 6),
      Math.min(...cheapest.map(moves)),
    ]);
  }
});

it('foretells what a drag changes, and leaves the figures as they were', () => {
  let changed = 0;
  for (const { seed, semester, costs, all, truth } of feasible) {
    const { oneOf } = randomSource(seed);
    const timetable = oneOf(all);
    const before = truth(timetable);
    const { targets } = movesOf(semester, costs, timetable, oneOf(semester.disciplines));
    for (const { changes, cost, lost, isEstimate } of targets.filter(({ refusal }) => !refusal)) {
      const after = truth(
        semester.disciplines.map(({ id, index }) => changes[id] ?? timetable[index]),
      );
      if (isEstimate) continue;
      if (cost !== 0) changed++;
      expect([before.cost + cost, before.lost + lost], `seed ${seed}`).toEqual([
        expect.closeTo(after.cost, 5),
        after.lost,
      ]);
    }
    expect(figuresOf(costs, timetable).lost, `seed ${seed}`).toBe(before.lost);
  }
  expect(changed).toBeGreaterThan(shareOf(100));
});

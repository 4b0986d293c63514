// A rule that is only added to the two tables of rules is kept, priced, proved and explained, and
// is checked when a class is dragged.
import { beforeAll, expect, it } from 'vitest';
import { constraintsOf, penaltyOf } from '../../src/model/checking/constraints.js';
import { withOnly } from '../../src/model/checking/loosening.js';
import { overflowing } from '../../src/model/checking/overflow.js';
import { statementsOf } from '../../src/model/checking/statements.js';
import { violationsOf } from '../../src/model/checking/violations.js';
import { figuresOf } from '../../src/model/costs/figures.js';
import { movesOf } from '../../src/report/moves.js';
import { Glpk } from '../../src/solver/base/glpk.js';
import { DEFAULT_THRESHOLDS } from '../../src/solver/parameters/thresholds.js';
import { toolsByPart } from '../../src/solver/base/tools.js';
import { conflictIn } from '../../src/solver/explaining/why-not.js';
import { hasATimetable, legalTimetables, placingsOf } from '../support/oracles/brute-force.js';
import { randomDepartment } from '../support/random/department.js';
import { randomCampus, randomSource } from '../support/random/semester.js';
import { METHODS, reportsOf } from '../support/solving.js';
import { resultOf } from '../../src/solver/base/task.js';
import { registerTrialRules, withTrialRules } from '../support/trial-rules.js';
import { seeds, shareOf } from '../support/seeds.js';

const MOST_PLACINGS = 50_000;
let glpk;
let possible;
let impossible;

beforeAll(async () => {
  const unregister = registerTrialRules();
  glpk = await Glpk.load();
  const cases = seeds(600)
    .map(seed => {
      const draw = seed % 4 === 0 ? randomDepartment : randomCampus;
      return { seed, ...withTrialRules(draw(seed, { most: 5 }), seed) };
    })
    .filter(({ semester }) => placingsOf(semester) <= MOST_PLACINGS)
    .map(drawn => ({ ...drawn, all: legalTimetables(drawn.semester, drawn.costs) }));
  possible = cases.filter(({ all }) => all?.length > 0);
  impossible = cases.filter(({ all }) => all?.length === 0);
  return unregister;
});

const least = (all, measure) => Math.min(...all.map(measure));
const penaltyIn = (semester, timetable) => penaltyOf(constraintsOf(semester), timetable);

it.each(Object.entries(METHODS))('finds the least cost and penalty with %s', (_, method) => {
  let paid = 0;
  for (const problem of possible) {
    const { seed, semester, costs, all } = problem;
    const optimum = least(all, ({ cost }) => cost);
    const reports = reportsOf(problem, glpk, method);
    for (const { status, bound, best, timetable } of reports) {
      const value = figuresOf(costs, timetable).cost + penaltyIn(semester, timetable);
      expect(best.cost, `seed ${seed}`).toBeCloseTo(value, 6);
      expect(bound, `seed ${seed}`).toBeLessThanOrEqual(optimum + 1e-7);
      if (status === 'optimal') expect(value, `seed ${seed}`).toBeCloseTo(optimum, 6);
    }
    const { status, timetable } = reports.at(-1);
    expect(violationsOf(semester, timetable), `seed ${seed}`).toEqual([]);
    expect(overflowing(semester, timetable), `seed ${seed}`).toHaveLength(
      overflowing(semester, all[0].timetable).length,
    );
    if (!method.effort) expect(status, `seed ${seed}`).toBe('optimal');
    if (status === 'optimal' && penaltyIn(semester, timetable) > 0) paid++;
  }
  expect(paid).toBeGreaterThan(shareOf(12));
});

it('finds the least loss and penalty', () => {
  for (const problem of possible) {
    const { seed, costs, all } = problem;
    const optimum = least(
      all,
      ({ timetable, penalty }) => figuresOf(costs, timetable).lost + penalty,
    );
    const reports = reportsOf(problem, glpk, { figure: 'lost' });
    expect(Math.max(...reports.map(({ bound }) => bound)), `seed ${seed}`).toBeCloseTo(optimum, 6);
    expect(reports.at(-1), `seed ${seed}`).toMatchObject({
      status: 'optimal',
      best: { cost: expect.closeTo(optimum, 6) },
    });
  }
});

it('proves that there is no timetable, and blames statements that cannot all hold', () => {
  const blamed = new Set();
  for (const problem of impossible) {
    const { seed, semester } = problem;
    expect(reportsOf(problem, glpk), `seed ${seed}`).toMatchObject([{ status: 'infeasible' }]);
    const canHold = kept => hasATimetable(withOnly(semester, kept));
    if (placingsOf(withOnly(semester, [])) > MOST_PLACINGS || !canHold([])) continue;
    const toolsFor = toolsByPart(glpk, 1, DEFAULT_THRESHOLDS);
    const culprits = resultOf(conflictIn(semester, statementsOf(semester), toolsFor));
    expect(canHold(culprits), `seed ${seed}`).toBe(false);
    for (const spared of culprits) {
      expect(canHold(culprits.filter(other => other !== spared)), `seed ${seed}`).toBe(true);
      blamed.add(spared.kind);
    }
  }
  expect([...blamed]).toEqual(expect.arrayContaining(['rotations', 'dayLimits', 'late']));
});

it('refuses just the moves that break one, and prices the others', () => {
  const refusals = new Set();
  let priced = 0;
  for (const { seed, semester, costs, all } of possible) {
    const { timetable, penalty: before } = randomSource(seed).oneOf(all);
    const legal = new Map(all.map(other => [other.timetable.join(' '), other]));
    for (const discipline of semester.disciplines) {
      for (const target of movesOf(semester, costs, timetable, discipline).targets) {
        if (target.refusal) {
          const refused = timetable.with(discipline.index, target.times);
          expect(legal.has(refused.join(' ')), `seed ${seed}`).toBe(false);
          refusals.add(target.refusal);
          continue;
        }
        const after = semester.disciplines.map(
          ({ id, index }) => target.changes[id] ?? timetable[index],
        );
        expect(legal.get(after.join(' '))?.penalty, `seed ${seed}`).toBeCloseTo(
          before + target.penalty,
          6,
        );
        if (target.penalty !== 0) priced++;
      }
    }
  }
  expect([...refusals]).toEqual(expect.arrayContaining(['rule/rotation', 'rule/days']));
  expect(priced).toBeGreaterThan(shareOf(50));
});

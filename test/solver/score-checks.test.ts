import { beforeAll, expect, it, onTestFinished, vi } from 'vitest';
import { range } from '../../src/model/common/collections.js';
import { Transfers } from '../../src/model/sectioning/transfers.js';
import { Glpk } from '../../src/solver/base/glpk.js';
import { DEFAULT_THRESHOLDS } from '../../src/solver/parameters/thresholds.js';
import { Losses } from '../../src/solver/search/objectives/losses.js';
import { scoreChecks } from '../../src/solver/search/score-checks.js';
import { BudgetScore } from '../../src/solver/rules/budgets.js';
import { ClashScore } from '../../src/solver/rules/clash-costs.js';
import { ConstraintScore } from '../../src/solver/rules/constraints.js';
import { ConflictScore } from '../../src/solver/rules/rivalries.js';
import { crampedDepartment, randomDepartment } from '../support/random/department.js';
import { randomCampus } from '../support/random/semester.js';
import { sectionedCampus } from '../support/oracles/sectionings.js';
import { reportsOf } from '../support/solving.js';
import { registerTrialRules, withTrialRules } from '../support/trial-rules.js';

let glpk;

beforeAll(async () => {
  glpk = await Glpk.load();
  const unregister = registerTrialRules();
  const wereOn = scoreChecks.areOn;
  scoreChecks.areOn = true;
  return () => {
    scoreChecks.areOn = wereOn;
    unregister();
  };
});

function solveMany() {
  const thresholds = { ...DEFAULT_THRESHOLDS, annealing: 40 };
  for (const seed of range(20)) {
    for (const draw of [randomCampus, randomDepartment, crampedDepartment, sectionedCampus]) {
      const problem = withTrialRules(draw(seed), seed);
      for (const figure of ['cost', 'lost'])
        reportsOf(problem, glpk, { thresholds, figure, effort: 20_000 });
    }
  }
}

it('finds every running score equal to one from scratch', () => {
  expect(solveMany).not.toThrow();
});

it.each([
  ['clashes', ClashScore, 'change', change => change * 1.001],
  ['conflicts', ConflictScore, 'at', count => Math.min(count, 1)],
  ['sections', Transfers, 'attempt', change => Math.max(change, 0)],
  ['budgets', BudgetScore, 'move', change => Math.max(change, 0)],
])('notices a running score of %s that is off', (_, Score, method, spoil) => {
  const right = Score.prototype[method];
  const spy = vi.spyOn(Score.prototype, method).mockImplementation(function (...args) {
    return spoil(right.apply(this, args));
  });
  onTestFinished(() => spy.mockRestore());
  expect(solveMany).toThrow('from scratch');
});

it('notices constraints that are not told of a move', () => {
  const spy = vi.spyOn(ConstraintScore.prototype, 'move').mockReturnValue(0);
  onTestFinished(() => spy.mockRestore());
  expect(solveMany).toThrow('from scratch');
});

it('notices a cohort whose loss is not counted again', () => {
  const right = Losses.prototype.of;
  const spy = vi.spyOn(Losses.prototype, 'of').mockImplementation(function (...args) {
    this.cohortsOf[0].length = 0;
    return right.apply(this, args);
  });
  onTestFinished(() => spy.mockRestore());
  expect(solveMany).toThrow('The running loss');
});

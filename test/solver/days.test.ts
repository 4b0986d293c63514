import { beforeAll, expect, it, onTestFinished } from 'vitest';
import { constraintsOf, penaltyOf } from '../../src/model/checking/constraints.js';
import { withOnly } from '../../src/model/checking/loosening.js';
import { obstaclesOf } from '../../src/model/checking/obstacles.js';
import { statementsOf } from '../../src/model/checking/statements.js';
import { violationsOf } from '../../src/model/checking/violations.js';
import { range } from '../../src/model/common/collections.js';
import { seededRandom } from '../../src/model/common/random.js';
import { assignRooms } from '../../src/model/rooms/plan.js';
import { movesOf } from '../../src/report/moves.js';
import { Glpk } from '../../src/solver/base/glpk.js';
import { DEFAULT_THRESHOLDS } from '../../src/solver/parameters/thresholds.js';
import { toolsByPart } from '../../src/solver/base/tools.js';
import { conflictIn } from '../../src/solver/explaining/why-not.js';
import { Breakout } from '../../src/solver/search/breakout.js';
import { scoreChecks } from '../../src/solver/search/score-checks.js';
import { costOf } from '../../src/solver/problem/part.js';
import { roomDemandAt } from '../../src/solver/problem/problem.js';
import { constraintsIn } from '../../src/solver/rules/constraints.js';
import { settleRules } from '../../src/solver/solving/rules-first.js';
import { withWishesFolded } from '../../src/solver/stating/folding.js';
import { problemOf } from '../../src/solver/stating/state.js';
import { livableTimetables, livedSemester } from '../support/random/days.js';
import { randomSource } from '../support/random/semester.js';
import { trialsOf } from '../support/oracles/sectionings.js';
import { seeds, shareOf } from '../support/seeds.js';
import { reportsOf } from '../support/solving.js';
import { resultOf } from '../../src/solver/base/task.js';

let glpk;
let cases;
let feasible;

beforeAll(async () => {
  glpk = await Glpk.load();
  cases = seeds(300).map(seed => {
    const problem = livedSemester(seed);
    return { ...problem, seed, all: livableTimetables(problem.semester) };
  });
  feasible = cases.filter(({ all }) => all.length > 0);
}, 200_000);

it('draws semesters of every kind', () => {
  const isPenalised = ({ all }) => all.every(({ penalty }) => penalty > 0);
  const isCounted = ({ semester }) =>
    obstaclesOf(semester).some(({ code }) => code.endsWith('/impossible'));
  expect(cases.length - feasible.length).toBeGreaterThan(shareOf(40));
  expect(feasible.filter(isPenalised).length).toBeGreaterThan(shareOf(30));
  expect(cases.filter(isCounted).length).toBeGreaterThan(shareOf(10));
});

it('never finds an obstacle in a semester that has a timetable', () => {
  for (const { seed, semester } of feasible)
    expect(obstaclesOf(semester), `seed ${seed}`).toEqual([]);
});

it.each([
  ['cost', DEFAULT_THRESHOLDS.annealing],
  ['cost', 0],
  ['lost', 40],
])(
  'minimises %s and the penalty, with %i steps of annealing, as brute force does',
  (figure, annealing) => {
    for (const problem of cases) {
      const { seed, semester, costs, all } = problem;
      const reports = reportsOf(problem, glpk, {
        figure,
        thresholds: { ...DEFAULT_THRESHOLDS, annealing },
        effort: 2e7,
      });
      const { status, timetable, best } = reports.at(-1);
      expect(status, `seed ${seed}`).toBe(all.length > 0 ? 'optimal' : 'infeasible');
      if (all.length === 0) continue;
      const truth = trialsOf(problem, 1);
      const least = Math.min(...all.map(own => truth(own.timetable)[figure] + own.penalty));
      const rooms = assignRooms(
        semester,
        timetable,
        [],
        roomDemandAt(problemOf(semester, costs), best.assignment),
      );
      const value = truth(timetable)[figure] + penaltyOf(constraintsOf(semester), timetable, rooms);
      expect([value, best.cost, violationsOf(semester, timetable, rooms)], `seed ${seed}`).toEqual([
        expect.closeTo(least, 6),
        expect.closeTo(least, 6),
        [],
      ]);
      expect(Math.max(...reports.map(({ bound }) => bound)), `seed ${seed}`).toBeLessThan(
        least + 1e-7,
      );
    }
  },
);

it('bounds each constraint truly, wherever its members may still go', () => {
  let bounded = 0;
  for (const { seed, semester, costs } of cases) {
    const { shuffled, oneOf } = randomSource(seed);
    const problem = problemOf(semester, costs);
    if (problem.choices.some(({ length }) => length === 0)) continue;
    const domains = problem.choices.map(own =>
      shuffled(own.map(({ pattern }) => pattern)).slice(0, oneOf([1, 1, 2, 3])),
    );
    const everyAssignment = domains.reduce(
      (begun, own) => begun.flatMap(some => own.map(pattern => [...some, pattern])),
      [[]],
    );
    const constraints = constraintsIn(problem);
    const missedIn = (constraint, assignment) =>
      constraint.tallyAt(constraint.members.map(id => assignment[id])).missed;
    const rule1 = constraints.filter((_, at) => problem.constraints[at].rule === 'required');
    const combinable = everyAssignment.filter(assignment =>
      rule1.every(own => missedIn(own, assignment) === 0),
    );
    for (const constraint of constraints) {
      const bound = constraint.leastWithin(constraint.members.map(id => domains[id]));
      const least = Math.min(...combinable.map(assignment => missedIn(constraint, assignment)));
      expect(bound, `seed ${seed}`).toBeLessThan(least + 1e-9);
      if (bound > 0) bounded++;
    }
  }
  expect(bounded).toBeGreaterThan(shareOf(100));
});

it('folds wishes into costs without changing what any timetable costs', () => {
  let paid = 0;
  for (const { seed, semester, costs } of feasible) {
    const { oneOf } = randomSource(seed);
    const relations = [{ kind: 'apart', members: semester.disciplines, weight: 2 }];
    const problem = problemOf({ ...semester, relations }, costs);
    const { reduction } = resultOf(settleRules(problem, toolsByPart(glpk, 1, DEFAULT_THRESHOLDS)));
    const part = reduction.partOf(reduction.unsettled, 'by anything');
    const folded = withWishesFolded(part);
    for (let draw = 0; draw < 40; draw++) {
      const assignment = part.options.map(options => oneOf(options).pattern);
      const cost = costOf(part, assignment);
      expect(costOf(folded, assignment), `seed ${seed}`).toBeCloseTo(cost, 9);
      if (cost < Infinity && cost > 0 && folded !== part) paid++;
    }
  }
  expect(paid).toBeGreaterThan(shareOf(200));
});

it('keeps each running score equal to one from scratch', () => {
  const wereOn = scoreChecks.areOn;
  scoreChecks.areOn = true;
  onTestFinished(() => void (scoreChecks.areOn = wereOn));
  const solveAll = () => {
    for (const seed of seeds(60))
      reportsOf(livedSemester(seed, { count: 5 }), glpk, {
        thresholds: { ...DEFAULT_THRESHOLDS, annealing: 30 },
        effort: 20_000,
      });
  };
  expect(solveAll).not.toThrow();
});

it('breaks out to a legal timetable from any start', () => {
  for (const { seed, semester, costs } of feasible) {
    const { reduction } = resultOf(
      settleRules(problemOf(semester, costs), toolsByPart(glpk, 1, DEFAULT_THRESHOLDS)),
    );
    const part = reduction.partOf(reduction.unsettled, 'by rules');
    const start = part.options.map(options => randomSource(seed).oneOf(options).pattern);
    const breakout = new Breakout(part, start, seededRandom(seed));
    resultOf(breakout.run(20_000));
    expect([breakout.breaches, costOf(part, breakout.patterns)], `seed ${seed}`).toEqual([0, 0]);
  }
});

it('blames statements that cannot all hold, though any fewer can', () => {
  const impossible = seeds(400)
    .map(seed => ({ seed, ...livedSemester(seed, { count: 3, hasRooms: seed % 4 === 0 }) }))
    .filter(({ semester }) => livableTimetables(semester).length === 0);
  const blamed = new Set();
  for (const { seed, semester } of impossible) {
    // In a loosened copy, the solver still requires a combination for a turma with limits, and the
    // model does not.
    if (new Set(semester.disciplines.map(({ code }) => code)).size < 3) continue;
    const culprits = resultOf(
      conflictIn(semester, statementsOf(semester), toolsByPart(glpk, 1, DEFAULT_THRESHOLDS)),
    );
    const canHold = kept => livableTimetables(withOnly(semester, kept)).length > 0;
    const without = culprits.map(spared => canHold(culprits.filter(other => other !== spared)));
    expect([canHold(culprits), ...without], `seed ${seed}`).toEqual([
      false,
      ...culprits.map(() => true),
    ]);
    for (const { kind } of culprits) blamed.add(kind);
  }
  expect(blamed).toContain('limit');
});

it('offers exactly the moves that keep the rules, each with its change in penalty', () => {
  let priced = 0;
  for (const { seed, semester, costs, all } of feasible.filter(
    own => own.semester.rooms.length === 0,
  )) {
    const { timetable, penalty } = randomSource(seed).oneOf(all);
    const penalties = new Map(all.map(own => [own.timetable.join(' '), own.penalty]));
    for (const index of range(timetable.length)) {
      for (const target of movesOf(semester, costs, timetable, semester.disciplines[index])
        .targets) {
        const moved = semester.disciplines.map(
          own => target.changes[own.id] ?? timetable[own.index],
        );
        const after = penalties.get(
          (target.refusal ? timetable.with(index, target.times) : moved).join(' '),
        );
        expect(after, `seed ${seed}`).toEqual(
          target.refusal ? undefined : expect.closeTo(penalty + target.penalty, 6),
        );
        if (target.penalty !== 0) priced++;
      }
    }
  }
  expect(priced).toBeGreaterThan(shareOf(100));
});

// Tests each method of proof alone, against HiGHS and against the others, on problems too large
// for brute force.
import loadHighs from 'highs';
import { beforeAll, expect, it } from 'vitest';
import { directModel, lpText } from '../../bench/direct.js';
import { pairsOf, range, sum } from '../../src/model/common/collections.js';
import { Workspace } from '../../src/pipeline/load/project.js';
import { clustersOf, partOfCluster } from '../../src/solver/stating/clusters.js';
import { ClusterBounds } from '../../src/solver/bounds/courses/cluster-bounds.js';
import { Glpk } from '../../src/solver/base/glpk.js';
import { join } from '../../src/solver/bounds/courses/join.js';
import { progressOf, merged } from '../../src/solver/problem/progress.js';
import { costOf } from '../../src/solver/problem/part.js';
import { Incumbent } from '../../src/solver/problem/incumbent.js';
import { problemOf } from '../../src/solver/stating/state.js';
import { BranchAndPrice } from '../../src/solver/bounds/columns/branch-and-price.js';
import { settleRules } from '../../src/solver/solving/rules-first.js';
import { solveForCost } from '../../src/solver/solving/for-cost.js';
import { DEFAULT_THRESHOLDS } from '../../src/solver/parameters/thresholds.js';
import { toolsByPart } from '../../src/solver/base/tools.js';
import { fromRoot } from '../support/files.js';
import { HIGHS_OPTIONS } from '../support/oracles/highs.js';
import { linkedCourses } from '../support/random/linked-courses.js';
import { randomSource } from '../support/random/semester.js';
import { CAMPUS, projectFrom } from '../support/semesters.js';
import { resultOf } from '../../src/solver/base/task.js';
import { seeds } from '../support/seeds.js';

const FIRST_SEED = Number(process.env.PAHD_FIRST_SEED ?? 0);
const HIGHS_CASES = Number(process.env.PAHD_HIGHS_CASES ?? seeds(8).length);
const NO_ANNEALING = { ...DEFAULT_THRESHOLDS, annealing: 0 };

let glpk;
let cases;

function lastProgress(problem, thresholds, role) {
  let last;
  const task = solveForCost(
    problem,
    glpk,
    1,
    progress => {
      last = progress;
    },
    thresholds,
    role && {
      ...role,
      onDone: () => {
        role.isDone = true;
      },
    },
  );
  while (!role?.isDone && !task.next().done);
  return last;
}

/** Returns the whole problem as one part, with an incumbent that nothing has improved. */
function unsolved(problem) {
  const toolsFor = toolsByPart(glpk, 1, NO_ANNEALING);
  const { reduction, witness } = resultOf(settleRules(problem, toolsFor));
  const part = reduction.partOf(reduction.unsettled, 'by anything');
  return {
    part,
    tools: toolsFor([]),
    settled: reduction.settledCost,
    incumbent: new Incumbent(
      part,
      part.ids.map(id => witness[id]),
    ),
  };
}

beforeAll(async () => {
  glpk = await Glpk.load();
  const { week } = (await new Workspace().project(fromRoot('examples/campus-78/2016.2.pahd'))).value
    .semester;
  cases = range(24)
    .map(index => FIRST_SEED + index)
    .map(seed => ({ seed, week, problem: linkedCourses(seed, week) }))
    .map(found => ({ ...found, progress: lastProgress(found.problem) }))
    .filter(({ progress }) => progress.status === 'optimal')
    .map(found => ({ ...found, optimum: found.progress.best.cost }));
  expect(cases.filter(({ optimum }) => optimum > 0).length).toBeGreaterThan(18);
}, 120_000);

it('finds the optimum that HiGHS finds', async () => {
  const highs = await loadHighs();
  // It takes HiGHS seconds for each.
  for (const { seed, problem, optimum } of cases.slice(0, HIGHS_CASES)) {
    expect(highs.solve(lpText(directModel(problem)), HIGHS_OPTIONS), `seed ${seed}`).toMatchObject({
      Status: 'Optimal',
      ObjectiveValue: expect.closeTo(optimum, 4),
    });
  }
});

it('finds it by enumerating the whole', () => {
  for (const { seed, problem, optimum } of cases) {
    const { part, incumbent, settled } = unsolved(problem);
    resultOf(new BranchAndPrice(part, incumbent, glpk, NO_ANNEALING).run());
    expect([incumbent.isProved, settled + incumbent.cost], `seed ${seed}`).toEqual([
      true,
      expect.closeTo(optimum, 6),
    ]);
  }
});

it('finds it by joining the courses, whose own optima are not enough', () => {
  let needed = 0;
  for (const { seed, problem, optimum } of cases) {
    const { part, incumbent, settled, tools } = unsolved(problem);
    const clusterBounds = new ClusterBounds(part, incumbent, tools);
    const subproblems = clustersOf(part).map(cluster => clusterBounds.subproblemOf(cluster));
    resultOf(clusterBounds.relaxAll(subproblems));
    resultOf(clusterBounds.proveAll(subproblems));
    if (settled + incumbent.bound < optimum - 1e-6) needed++;
    resultOf(
      join(
        part,
        subproblems.map(subproblem => ({
          cluster: subproblem.cluster,
          optimum: subproblem.incumbent.cost,
          relaxed: subproblem.proof.root,
        })),
        incumbent,
        NO_ANNEALING,
      ),
    );
    expect([incumbent.isProved, settled + incumbent.cost], `seed ${seed}`).toEqual([
      true,
      expect.closeTo(optimum, 6),
    ]);
  }
  expect(needed).toBeGreaterThan(3);
});

it('shares out every cost once, and keeps a true bound from their own optima', () => {
  let raised = 0;
  for (const { seed, problem, optimum } of cases) {
    const { part, incumbent, settled, tools } = unsolved(problem);
    const shares = clustersOf(part).map(cluster =>
      costOf(
        partOfCluster(part, cluster),
        cluster.members.map(member => incumbent.assignment[member]),
      ),
    );
    expect(sum(shares), `seed ${seed}`).toBeCloseTo(incumbent.cost, 6);
    const clusterBounds = new ClusterBounds(part, incumbent, tools);
    const subproblems = clustersOf(part).map(cluster => clusterBounds.subproblemOf(cluster));
    const before = incumbent.bound;
    resultOf(clusterBounds.proveAll(subproblems));
    expect(settled + incumbent.bound, `seed ${seed}`).toBeLessThanOrEqual(optimum + 1e-6);
    if (incumbent.bound > before + 1e-6) raised++;
  }
  expect(raised).toBeGreaterThan(2);
});

it('finds the same optimum whatever the order of the disciplines', () => {
  for (const { seed, week, optimum } of cases) {
    expect(
      lastProgress(linkedCourses(seed, week, randomSource(-seed).shuffled)),
      `seed ${seed}`,
    ).toMatchObject({ status: 'optimal', best: { cost: expect.closeTo(optimum, 6) } });
  }
});

it('gives the same timetable on any number of workers', async () => {
  const turma = (name, shift) =>
    `turma ${name} course CC semester 1 { ${range(7)
      .map(index => `optional discipline D${index} shift ${shift}`)
      .join(' ')} }`;
  const { between } = randomSource(1);
  const costs = ['T', 'U', 'V'].flatMap(name =>
    [...pairsOf(range(7))].map(([a, b]) => `cost ${name}.D${a}, ${name}.D${b} = ${between(1, 9)}`),
  );
  const project = await projectFrom(
    [CAMPUS, turma('T', 'Manhã'), turma('U', 'Tarde'), turma('V', 'Noite'), ...costs].join('\n'),
  );
  const problem = problemOf(project.semester, project.costs);
  const [alone, ...others] = [1, 2, 3].map(count =>
    merged(range(count).map(index => lastProgress(problem, DEFAULT_THRESHOLDS, { index, count }))),
  );
  expect(others.map(({ status, best }) => [status, best])).toEqual(
    others.map(() => ['optimal', alone.best]),
  );
});

it("calls a helper's timetable optimal only if it meets the owner's bound, and prefers the owner's proof", () => {
  const reportOf = (pattern, cost, bound, isProved = false) =>
    progressOf({ settledCost: 0, witness: [0] }, [
      { ids: [0], assignment: [pattern], cost, bound, isProved },
    ]);
  const outcomes = [reportOf(1, 9, 4), reportOf(1, 9, 5), reportOf(1, 5, 5, true)].map(owner =>
    merged([reportOf(2, 5, 0), owner]),
  );
  expect(outcomes.map(({ status, best }) => [status, best.assignment[0]])).toEqual([
    ['feasible', 2],
    ['optimal', 2],
    ['optimal', 1],
  ]);
});

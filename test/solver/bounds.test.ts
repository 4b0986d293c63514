// The bounds for crowded and unslotted weeks, each on its own, against HiGHS.
import { beforeAll, expect, it } from 'vitest';
import { range, sum } from '../../src/model/common/collections.js';
import { enrolmentToSearch } from '../../src/model/costs/enrolments.js';
import { Glpk } from '../../src/solver/base/glpk.js';
import { DEFAULT_THRESHOLDS } from '../../src/solver/parameters/thresholds.js';
import { toolsByPart } from '../../src/solver/base/tools.js';
import { cohortsOf } from '../../src/solver/problem/cohorts.js';
import { Geometry } from '../../src/solver/problem/geometry.js';
import { Incumbent } from '../../src/solver/problem/incumbent.js';
import { conflictSets } from '../../src/solver/problem/part.js';
import { proveByLagrangian } from '../../src/solver/bounds/lagrangian/bound.js';
import { leastCost } from '../../src/solver/bounds/counting.js';
import { boundLostByCourses } from '../../src/solver/bounds/lost/by-courses.js';
import { overfullCliques } from '../../src/solver/bounds/feasibility/overfull.js';
import { boundBySdp } from '../../src/solver/bounds/sdp/bound.js';
import { settleRules } from '../../src/solver/solving/rules-first.js';
import { Reduction } from '../../src/solver/stating/reduce.js';
import { problemOf } from '../../src/solver/stating/state.js';
import { withWorkloads } from '../../src/solver/stating/workloads.js';
import {
  courseOf,
  demandFor,
  electives,
  unslotted,
  weekOfSlots,
} from '../support/random/crowded.js';
import {
  fewestOverflowsByHighs,
  leastCostByHighs,
  leastLostByHighs,
  leastSectionedByHighs,
} from '../support/oracles/highs.js';
import { highestBound } from '../support/proofs.js';
import { randomSource } from '../support/random/semester.js';
import { seeds } from '../support/seeds.js';
import { projectFrom, WEEK } from '../support/semesters.js';
import { reportsOf } from '../support/solving.js';
import { resultOf } from '../../src/solver/base/task.js';

let glpk;

beforeAll(async () => {
  glpk = await Glpk.load();
});

/** The whole problem as one part, with an incumbent that nothing has improved. */
function unsolved({ semester, costs }) {
  const problem = withWorkloads(problemOf(semester, costs), costs);
  const toolsFor = toolsByPart(glpk, 1, DEFAULT_THRESHOLDS);
  const { reduction, witness } = resultOf(settleRules(problem, toolsFor));
  const part = reduction.partOf(reduction.unsettled, 'by anything');
  const incumbent = new Incumbent(
    part,
    part.ids.map(id => witness[id]),
  );
  return { problem, part, incumbent, tools: toolsFor([]), settled: reduction.settledCost };
}

it.each(seeds(10))(
  'counts and relaxes to within a third of the least cost of electives, seed %i',
  async seed => {
    const { problem, part, incumbent, tools } = unsolved(await electives(9, 3, 30, seed, 1.5));
    const least = leastCostByHighs(problem);
    const byVectors = highestBound(boundBySdp(part, incumbent, tools), incumbent);
    for (const bound of [leastCost(problem, problem.choices), byVectors]) {
      expect(bound).toBeLessThanOrEqual(least);
      expect(bound).toBeGreaterThan((2 / 3) * least);
    }
  },
);

it.each(seeds(10))(
  'proves the least cost of a week with no slots by Lagrangian relaxation, seed %i',
  async seed => {
    const { problem, part, incumbent, settled } = unsolved(await unslotted(14, seed));
    const bound = highestBound(proveByLagrangian(part, incumbent, DEFAULT_THRESHOLDS), incumbent);
    const least = leastCostByHighs(problem);
    expect([settled + bound, settled + incumbent.cost]).toEqual([least, least]);
  },
);

it.each(seeds(10))('proves the least loss by courses, seed %i', async seed => {
  const { semester, costs } = await electives(8, 3, 14, seed);
  const problem = problemOf(semester, costs);
  const cohorts = cohortsOf(problem, costs.groups).map((cohort, at) => ({
    ...cohort,
    course: at % 2,
  }));
  const geometry = new Geometry(problem.blocks, problem.patterns);
  const bounds = [];
  resultOf(
    boundLostByCourses({ cohorts, geometry, domains: problem.choices, conflicts: [] }, bound =>
      bounds.push(bound),
    ),
  );
  expect(Math.max(...bounds)).toBe(leastLostByHighs(problem, cohorts));
});

it.each(seeds(5))('counts the fewest overflows of a turma, seed %i', async seed => {
  const { oneOf } = randomSource(seed);
  const disciplines = range(7).map(at => `discipline D${at} lessons ${oneOf([2, 2, 3])}`);
  const { semester, costs } = await projectFrom(
    `${WEEK} course C shift Manhã overflow Tarde turma T course C semester 1 { ${disciplines.join(' ')} }`,
  );
  const problem = problemOf(semester, costs);
  const whole = new Reduction(
    problem,
    new Geometry(problem.blocks, problem.patterns),
    problem.choices,
    [],
  );
  const part = whole.partOf(whole.unsettled, 'by rules');
  for (const option of part.options.flat()) option.cost = option.overflow;
  const counted = sum(overfullCliques(part, conflictSets(part)).map(({ least }) => least));
  expect(counted).toBe(fewestOverflowsByHighs(problem));
});

it.each(seeds(10))(
  'adds what fixed sections force to the bound, and no more, seed %i',
  async seed => {
    const source = randomSource(seed);
    const codes = range(5).map(at => `E${at}`);
    const fixed = () => `at S${source.between(0, 1)}`;
    const disciplines = [
      ...codes.map((code, at) => `optional discipline ${code} ${at < 3 ? fixed() : ''}`),
      ...['E0', 'E3'].map(code => `optional discipline B${code} code ${code} ${fixed()}`),
    ];
    const project = await courseOf(weekOfSlots(2), disciplines, demandFor(codes, 6, source, 2));
    const problem = problemOf(project.semester, project.costs);
    const least = leastSectionedByHighs(problem, enrolmentToSearch(project.costs, 'cost'));
    const reports = reportsOf(project, glpk);
    expect(Math.max(...reports.map(({ bound }) => bound))).toBe(least);
    expect(reports.at(-1).best.cost).toBe(least);
  },
);

// Bounds from the courses, apart and joined.
import { beforeAll, expect, it } from 'vitest';
import { Glpk } from '../../../src/solver/base/glpk.js';
import { DEFAULT_THRESHOLDS } from '../../../src/solver/parameters/thresholds.js';
import { toolsByPart } from '../../../src/solver/base/tools.js';
import { Incumbent } from '../../../src/solver/problem/incumbent.js';
import { ClusterBounds } from '../../../src/solver/bounds/courses/cluster-bounds.js';
import { join } from '../../../src/solver/bounds/courses/join.js';
import { clustersOf } from '../../../src/solver/stating/clusters.js';
import { expectProof, highestBound } from '../../support/proofs.js';
import { nearMiss, partsWithTimetables } from '../../support/random/part.js';
import { resultOf } from '../../../src/solver/base/task.js';
import { seeds, shareOf } from '../../support/seeds.js';

const PARTS = [
  ...partsWithTimetables(80, { courses: 2 }),
  ...partsWithTimetables(60, { courses: 3 }),
];
const NO_ANNEALING = { ...DEFAULT_THRESHOLDS, annealing: 0 };
let glpk;

beforeAll(async () => {
  glpk = await Glpk.load();
});

function solvedApart(part, incumbent) {
  const bounds = new ClusterBounds(part, incumbent, toolsByPart(glpk, 1, NO_ANNEALING)([]));
  const subproblems = clustersOf(part).map(cluster => bounds.subproblemOf(cluster));
  resultOf(bounds.relaxAll(subproblems));
  resultOf(bounds.proveAll(subproblems));
  const solved = subproblems.map(({ cluster, incumbent: own, proof }) => ({
    cluster,
    optimum: own.cost,
    relaxed: proof.root,
  }));
  return solved;
}

it.each([
  ['a near miss', nearMiss],
  ['the worst timetable', (part, all) => new Incumbent(part, all.at(-1).patterns)],
])('joins the courses to the optimum, from %s', (_, start) => {
  for (const { about, part, all } of PARTS) {
    const incumbent = start(part, all);
    const solved = solvedApart(part, incumbent);
    expectProof(join(part, solved, incumbent, NO_ANNEALING), incumbent, all, about);
  }
});

it('claims nothing from a join that is cut short', () => {
  let unproved = 0;
  for (const { about, part, all } of PARTS.slice(0, seeds(60).length)) {
    const solved = solvedApart(part, nearMiss(part, all));
    for (const enumeration of [0, 30, 60, 90, 120, 150, 200, 300]) {
      const incumbent = nearMiss(part, all);
      const task = join(part, solved, incumbent, { ...NO_ANNEALING, enumeration });
      expect(highestBound(task, incumbent), about).toBeLessThanOrEqual(all[0].cost + 1e-7);
      if (!incumbent.isProved) unproved++;
    }
  }
  expect(unproved).toBeGreaterThan(shareOf(40));
});

it('counts no cost or price twice in the sum of the courses', () => {
  const parts = [
    ...partsWithTimetables(40, { courses: 2, constraints: 3, budgets: 1 }),
    ...partsWithTimetables(40, { courses: 2, shared: 2 }),
  ];
  for (const { about, part, all } of parts) {
    const incumbent = nearMiss(part, all);
    solvedApart(part, incumbent);
    expect(incumbent.bound, about).toBeLessThanOrEqual(all[0].cost + 1e-7);
  }
});

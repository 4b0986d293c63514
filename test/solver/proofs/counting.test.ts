// The counting bounds, against every timetable of small problems.
import { expect, it } from 'vitest';
import { pairsOf, range, sum } from '../../../src/model/common/collections.js';
import { figuresOf } from '../../../src/model/costs/figures.js';
import { conflictSets } from '../../../src/solver/problem/part.js';
import {
  anyOf,
  fewestClashes,
  loadsOf,
  stretchesOf,
} from '../../../src/solver/problem/stretches.js';
import { leastCost } from '../../../src/solver/bounds/counting.js';
import { overfullCliques } from '../../../src/solver/bounds/feasibility/overfull.js';
import { problemOf } from '../../../src/solver/stating/state.js';
import { withWorkloads } from '../../../src/solver/stating/workloads.js';
import { legalTimetables } from '../../support/oracles/brute-force.js';
import { crowdedCourse, overflowingCourse, overfullPart } from '../../support/random/crowded.js';
import { crowdedParts, legalAssignments } from '../../support/random/part.js';
import { seeds, shareOf } from '../../support/seeds.js';
import { csv, projectFrom, WEEK } from '../../support/semesters.js';

it("counts no more of a student's pairs than must clash, and often just that", () => {
  let exact = 0;
  for (const { about, part, all } of crowdedParts(200, { rivalry: 0 })) {
    const { geometry, options } = part;
    const clashesIn = ({ patterns }) =>
      [...pairsOf(patterns)].filter(([a, b]) => geometry.clash(a, b)).length;
    const fewest = Math.min(...all.map(clashesIn));
    const counted = sum(stretchesOf(loadsOf(geometry.patterns, options)).map(fewestClashes));
    expect(counted, about).toBeLessThanOrEqual(fewest);
    if (counted === fewest) exact++;
  }
  expect(exact).toBeGreaterThan(shareOf(120));
});

it('prices them at no more than any timetable costs, with sections, weeks, overlaps and stated costs', async () => {
  let exact = 0;
  for (const seed of seeds(100)) {
    const { semester, costs } = await crowdedCourse(seed);
    const all = legalTimetables(semester, { pairs: [] });
    const least = Math.min(...all.map(({ timetable }) => figuresOf(costs, timetable).cost));
    const problem = withWorkloads(problemOf(semester, costs), costs);
    const bound = leastCost(problem, problem.choices);
    expect(bound, `seed ${seed}`).toBeLessThanOrEqual(least + 1e-9);
    if (bound > 0 && bound > least - 1e-9) exact++;
  }
  expect(exact).toBeGreaterThan(shareOf(10));
});

it('spreads twelve electives over five slots as 3, 3, 2, 2 and 2, whatever a short one adds', async () => {
  const electives = range(12).map(at => `optional discipline E${at}`);
  const wishes = [...range(12).map(at => `E${at}`), 'S', 'R'].flatMap(code => [
    `1,${code}`,
    `2,${code}`,
  ]);
  const { semester, costs } = await projectFrom(
    `${WEEK} course C shift Manhã demand "d.csv" turma T course C semester 1 {
       ${electives.join(' ')} optional discipline S lessons 1 optional discipline R lessons 1 }`,
    { 'd.csv': csv('student,code', ...wishes) },
  );
  const problem = withWorkloads(problemOf(semester, costs), costs);
  // With one of the short ones, at most five still fit, and thirteen spread as 3, 3, 3, 2 and 2.
  expect(leastCost(problem, problem.choices)).toBe(2 * (3 * 3 + 2));
});

it('counts no more overflows than are needed, and names every discipline that may overflow', () => {
  let exact = 0;
  for (const seed of seeds(300)) {
    const part = overfullPart(seed);
    const all = legalAssignments(part);
    if (all.length === 0) continue;
    const cliques = overfullCliques(part, conflictSets(part));
    const counted = sum(cliques.map(({ least }) => least));
    expect(counted, `seed ${seed}`).toBeLessThanOrEqual(all[0].cost);
    if (counted === 0 || counted < all[0].cost) continue;

    exact++;
    const counts = (discipline, { patterns }) =>
      part.options[discipline].some(
        ({ pattern, cost }) => pattern === patterns[discipline] && cost > 0,
      );
    const best = all.filter(({ cost }) => cost === counted);
    const mayCount = part.ids.filter(discipline => best.some(one => counts(discipline, one)));
    expect(
      cliques.flatMap(own => own.mayCount),
      `seed ${seed}`,
    ).toEqual(expect.arrayContaining(mayCount));
  }
  expect(exact).toBeGreaterThan(shareOf(50));
});

it('lets a unit reach wherever one of its sections does', () => {
  const sections = [
    { reach: 0b0011n, periods: 2 },
    { reach: 0b1100n, periods: 1 },
  ];
  expect(anyOf(sections)).toEqual({ reach: 0b1111n, periods: 1 });
});

it('counts the overflow shift too, once something may go there', async () => {
  const { semester, costs } = await overflowingCourse();
  const problem = withWorkloads(problemOf(semester, costs), costs);
  // Four disciplines make two clashes in the two slots at home, and one in all three.
  expect([problem.workloads[0].cheapest, leastCost(problem, problem.choices)]).toEqual([[1, 1], 1]);
});

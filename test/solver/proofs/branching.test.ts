// Branching must keep every timetable, and each proof that uses it must improve on a near miss.
import { beforeAll, expect, it } from 'vitest';
import { Glpk } from '../../../src/solver/base/glpk.js';
import { DEFAULT_THRESHOLDS } from '../../../src/solver/parameters/thresholds.js';
import { toolsByPart } from '../../../src/solver/base/tools.js';
import { BranchAndPrice } from '../../../src/solver/bounds/columns/branch-and-price.js';
import { branchesOf, narrowed } from '../../../src/solver/bounds/branching.js';
import { casesOf, proveByCases } from '../../../src/solver/bounds/case-split.js';
import { solvePart } from '../../../src/solver/solving/solve-part.js';
import { legalAssignments, listedParts, nearMiss } from '../../support/random/part.js';
import { expectProof } from '../../support/proofs.js';
import { shareOf } from '../../support/seeds.js';

const PARTS = [
  ...listedParts(40),
  ...listedParts(60, { budgets: 2 }),
  ...listedParts(60, { budgets: 2, linked: 0.2 }),
  ...listedParts(60, { budgets: 1, constraints: 2 }),
  ...listedParts(60, { budgets: 1, constraints: 1, courses: 2 }),
];
const POSSIBLE = PARTS.filter(({ all }) => all.length > 0);
const NO_ANNEALING = { ...DEFAULT_THRESHOLDS, annealing: 0 };
let glpk;

beforeAll(async () => {
  glpk = await Glpk.load();
});

const timetablesOf = parts =>
  parts
    .flatMap(legalAssignments)
    .map(({ patterns, cost }) => `${patterns} for ${cost}`)
    .sort();

it('narrows and splits a part without losing or gaining a timetable', () => {
  for (const { about, part } of PARTS) {
    const all = timetablesOf([part]);
    const narrow = narrowed(part);
    expect(timetablesOf(narrow ? [narrow] : []), about).toEqual(all);
    if (!narrow?.options.some(({ length }) => length > 1)) continue;
    expect(timetablesOf(branchesOf(narrow, new Map())), about).toEqual(all);
  }
});

it.each([
  ['enumeration', NO_ANNEALING],
  ['branching alone', { ...NO_ANNEALING, enumeration: 0 }],
  ['enumeration that is cut short', { ...NO_ANNEALING, enumeration: 40 }],
])('finds the optimum by branch and price, with %s', (_, thresholds) => {
  for (const { about, part, all } of POSSIBLE) {
    const incumbent = nearMiss(part, all);
    expectProof(new BranchAndPrice(part, incumbent, glpk, thresholds).run(), incumbent, all, about);
  }
});

it('finds it case by case', () => {
  let split = 0;
  for (const { about, part, all } of POSSIBLE) {
    const cases = casesOf(part, DEFAULT_THRESHOLDS.cases);
    if (!cases) continue;
    split++;
    expect(timetablesOf(cases), about).toEqual(timetablesOf([part]));
    const incumbent = nearMiss(part, all);
    const tools = toolsByPart(glpk, 1, NO_ANNEALING)([]);
    expectProof(proveByCases(cases, incumbent, tools, solvePart), incumbent, all, about);
  }
  expect(split).toBeGreaterThan(shareOf(40));
});

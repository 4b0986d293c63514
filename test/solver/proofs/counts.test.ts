// The least count, such as of overflows, and the proof that there is no timetable at all.
import { beforeAll, expect, it } from 'vitest';
import { CUT_SHORT, EffortLimit } from '../../../src/solver/base/effort.js';
import { Glpk } from '../../../src/solver/base/glpk.js';
import { DEFAULT_THRESHOLDS } from '../../../src/solver/parameters/thresholds.js';
import { toolsByPart } from '../../../src/solver/base/tools.js';
import { conflictSets } from '../../../src/solver/problem/part.js';
import { settleFeasibility } from '../../../src/solver/bounds/feasibility/feasibility.js';
import { fewestByBranching } from '../../../src/solver/bounds/feasibility/fewest.js';
import { IntegerProgram } from '../../../src/solver/bounds/feasibility/integer-program.js';
import { legalAssignments, listedParts } from '../../support/random/part.js';
import { resultOf } from '../../../src/solver/base/task.js';

/** Only the rules, with each option that had a cost counting 1. */
function counting(part) {
  const counted = option => ({ ...option, cost: Math.sign(option.cost) });
  return {
    ...part,
    options: part.options.map(options => options.map(counted)),
    links: part.links.map(links => links.filter(({ cost }) => cost === Infinity)),
    constraints: part.constraints.map(constraint => ({ ...constraint, weight: Infinity })),
  };
}

const PARTS = [
  ...listedParts(80),
  ...listedParts(80, { budgets: 2 }),
  ...listedParts(120, { budgets: 1, constraints: 2 }),
]
  .map(({ about, part }) => ({ about, part: counting(part) }))
  .map(({ about, part }) => ({ about, part, all: legalAssignments(part) }));
let glpk;

beforeAll(async () => {
  glpk = await Glpk.load();
});

it('finds the least count by the integer program, and by branching', () => {
  for (const { about, part, all } of PARTS) {
    const program = new IntegerProgram(part, part.ids, conflictSets(part), [], glpk);
    expect(resultOf(program.leastCount(Infinity))?.least, about).toBe(all[0]?.cost);
    for (const limit of [0, 50, 200, Infinity]) {
      const fewest = fewestByBranching(part, part.ids, new EffortLimit(limit));
      if (fewest !== CUT_SHORT || limit === Infinity)
        expect(fewest?.least, about).toBe(all[0]?.cost);
    }
  }
});

it('gives a legal witness with the least count, and names every discipline that may add to it', () => {
  const tools = toolsByPart(glpk, 1, { ...DEFAULT_THRESHOLDS, annealing: 0 })([]);
  for (const { about, part, all } of PARTS) {
    const nearMiss = all.find(({ cost }) => cost > all[0].cost);
    const found = resultOf(settleFeasibility(part, tools, nearMiss?.patterns));
    expect(found?.least, about).toBe(all[0]?.cost);
    if (!found) continue;
    const best = all.filter(({ cost }) => cost === found.least).map(({ patterns }) => patterns);
    const counts = (discipline, patterns) =>
      part.options[discipline].some(
        ({ pattern, cost }) => pattern === patterns[discipline] && cost > 0,
      );
    const mayCount = part.ids.filter(discipline =>
      best.some(patterns => counts(discipline, patterns)),
    );
    expect(best, about).toContainEqual(found.witness);
    expect(found.mayCount, about).toEqual(expect.arrayContaining(mayCount));
  }
});

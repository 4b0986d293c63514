// Tests small semesters with a curriculum and habits against every timetable, which the test
// scores and checks with its own code.
import { beforeAll, expect, it } from 'vitest';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { timetableText } from '../../src/language/timetables/text.js';
import { violationsOf } from '../../src/model/checking/violations.js';
import { range, sum } from '../../src/model/common/collections.js';
import { figureOf } from '../../src/model/costs/figures.js';
import { Workspace } from '../../src/pipeline/load/project.js';
import { scoreFile } from '../../src/pipeline/evaluate/score-file.js';
import { solve } from '../../src/pipeline/solve/solve.js';
import { suggest } from '../../src/pipeline/solve/suggest.js';
import { Glpk } from '../../src/solver/base/glpk.js';
import { legalTimetables } from '../support/oracles/brute-force.js';
import { clashForAStudent, everyChoiceAmong } from '../support/oracles/combinations.js';
import { subsets } from '../support/oracles/lists.js';
import { habitsBroken } from '../support/oracles/habits.js';
import { randomSource } from '../support/random/semester.js';
import { seeds, shareOf } from '../support/seeds.js';
import { csv } from '../support/semesters.js';
import { reportsOf } from '../support/solving.js';

const LAST_SEMESTER = 3;

function drawn(seed) {
  const { between, chance, oneOf } = randomSource(seed);
  const codes = range(between(4, 5)).map(at => ({
    code: `K${at}`,
    semester: at < LAST_SEMESTER ? at + 1 : between(1, LAST_SEMESTER),
    isElective: at >= LAST_SEMESTER && chance(0.3),
  }));
  for (const own of codes)
    own.needs = codes.filter(
      other => other.semester < own.semester && !other.isElective && chance(0.25),
    );
  const doubled = chance(0.6) ? oneOf(codes) : undefined;
  const lineOf = ({ code, isElective }, label) =>
    `${isElective ? 'optional ' : ''}discipline ${code}${label} code ${code} size ${between(1, 3)}
     lessons ${oneOf([1, 1, 1, 2])} teacher ${oneOf(['ana', 'bia', 'rui', 'eva'])}`;
  const turmas = range(LAST_SEMESTER).map(at => {
    const own = codes.filter(({ semester }) => semester === at + 1);
    const lines = own.flatMap(one =>
      one === doubled ? [lineOf(one, 'A'), lineOf(one, 'B')] : lineOf(one, ''),
    );
    return `turma T${at} course C semester ${at + 1} { ${lines.join('\n')} }`;
  });
  const text = `week { days Seg, Ter${chance(0.4) ? ', Qua' : ''} shift M { 08:00-10:00 } shift N { 19:00-21:00 } }
    course C shift M, N  teacher ana  teacher bia  teacher rui  teacher eva
    ${turmas.join('\n')}
    curriculum "c.csv"\n`;
  const rows = codes.map(({ code, semester, isElective, needs }) =>
    [code, isElective ? 0 : semester, needs.map(need => need.code).join(' E ')].join(),
  );
  return { codes, text, table: csv('codigo,periodo,pre_requisitos', ...rows), oneOf };
}

function costByDefinition(codes, { disciplines }, timetable) {
  const needs = (a, b) => a.needs.some(need => need === b || needs(need, b));
  const leastClashes = taken => {
    const sections = disciplines.filter(({ code }) => taken.some(own => own.code === code));
    const clashesIn = choice =>
      subsets(choice, 2).filter(([a, b]) => clashForAStudent(a, b, timetable)).length;
    return Math.min(...everyChoiceAmong(sections).map(clashesIn));
  };
  const prices = codes.flatMap(own =>
    range(LAST_SEMESTER).map(at => {
      const term = at + 1;
      if (own.isElective ? term < LAST_SEMESTER : term <= own.semester) return 0;
      const beside = codes.filter(
        other =>
          other.semester === term && !other.isElective && !needs(other, own) && !needs(own, other),
      );
      return (
        10 * 0.5 ** (own.isElective ? 4 : term - own.semester) * leastClashes([own, ...beside])
      );
    }),
  );
  return sum(prices);
}

async function caseOf(seed, folder) {
  const { codes, text, table, oneOf } = drawn(seed);
  const write = (name, content) => writeFileSync(join(folder, name), content);
  write('c.csv', table);
  write(`${seed}.pahd`, text);
  const { value: free } = await new Workspace().project(join(folder, `${seed}.pahd`));
  const all =
    free && legalTimetables(free.semester, { pairs: [] })?.map(({ timetable }) => timetable);
  if (!all?.length) return [];
  const former = oneOf(all);
  write(`${seed}.pahd`, `${text} habits "${seed}t.pahd"`);
  write(`${seed}t.pahd`, timetableText(free.semester, former, `${seed}.pahd`));
  const { value: scored } = await scoreFile(new Workspace(), join(folder, `${seed}t.pahd`));
  const costOf = timetable => costByDefinition(codes, free.semester, timetable);
  const movesIn = timetable =>
    timetable.filter((times, at) => `${times}` !== `${former[at]}`).length;
  const kept = all
    .filter(timetable => habitsBroken(free.semester, former, timetable).length === 0)
    .map(timetable => ({ timetable, cost: costOf(timetable), moves: movesIn(timetable) }));
  const found = timetable => kept.find(own => own.timetable.join(' ') === timetable.join(' '));
  return [{ seed, scored, all, kept, found, hasSections: codes.length < former.length }];
}

const cases = [];
let glpk;

beforeAll(async () => {
  glpk = await Glpk.load();
  const folder = mkdtempSync(join(tmpdir(), 'pahd-'));
  for (const seed of seeds(150)) cases.push(...(await caseOf(seed, folder)));
  return () => rmSync(folder, { recursive: true });
});

const leastOf = timetables => Math.min(...timetables.map(({ cost }) => cost));
const improvable = () =>
  cases.filter(({ scored, kept, found }) => leastOf(kept) < found(scored.timetable).cost);

it('draws semesters in which the habits bind, with sections and without', () => {
  expect(cases.filter(({ all, kept }) => kept.length < all.length).length).toBeGreaterThan(
    shareOf(60),
  );
  for (const hasSections of [true, false])
    expect(improvable().filter(own => own.hasSections === hasSections).length).toBeGreaterThan(
      shareOf(9),
    );
});

it('allows just the timetables that keep the habits, and prices them by the retakes', () => {
  for (const { seed, scored, all, kept, found } of cases) {
    const { semester, costs } = scored.project;
    expect(scored.report.violations, `seed ${seed}`).toEqual([]);
    for (const timetable of all.filter((_, at) => at % 7 === 0))
      expect(violationsOf(semester, timetable).length === 0, `seed ${seed}`).toBe(
        found(timetable) !== undefined,
      );
    for (const { timetable, cost } of kept.slice(0, 20))
      expect(figureOf(costs, 'cost', timetable), `seed ${seed}`).toBeCloseTo(cost, 6);
  }
});

it('proves the same optimum, and no bound on the way is above it', () => {
  for (const { seed, scored, kept, found } of cases) {
    const reports = reportsOf(scored.project, glpk);
    const { status, timetable } = reports.at(-1);
    expect([status, found(timetable).cost], `seed ${seed}`).toEqual(['optimal', leastOf(kept)]);
    expect(Math.max(...reports.map(({ bound }) => bound))).toBeLessThan(leastOf(kept) + 1e-6);
  }
});

it('moves the fewest classes among the cheapest timetables', async () => {
  // With sections, stranding no more of them comes first.
  for (const { seed, scored, kept, found } of improvable().filter(own => !own.hasSections)) {
    const { result } = await solve(scored.project, { saved: scored });
    const cheapest = kept.filter(({ cost }) => cost === leastOf(kept));
    const fewest = Math.min(...cheapest.map(({ moves }) => moves));
    expect(found(result.timetable), `seed ${seed}`).toMatchObject({
      cost: leastOf(kept),
      moves: fewest,
    });
  }
});

it('suggests the best that the moves allow, in steps that are each legal and cheaper', async () => {
  for (const { seed, scored, kept, found } of improvable()) {
    const moves = 1 + (seed % 3);
    const { stages } = (await suggest(scored, { moves, seconds: 30 })).value;
    const costs = stages.map(({ timetable }) => found(timetable).cost);
    expect(
      stages.map(({ cost }) => cost),
      `seed ${seed}`,
    ).toEqual(costs);
    expect(costs, `seed ${seed}`).toEqual([...new Set(costs)].sort((a, b) => b - a));
    const within = kept.filter(own => own.moves <= moves);
    const fewest = Math.min(
      ...within.filter(({ cost }) => cost === leastOf(within)).map(own => own.moves),
    );
    expect(found(stages.at(-1).timetable), `seed ${seed}`).toMatchObject({
      cost: leastOf(within),
      moves: fewest,
    });
  }
});

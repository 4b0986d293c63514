import { expect, it } from 'vitest';
import { pahd } from '../support/cli.js';
import { folderWith } from '../support/files.js';
import { CAMPUS, csv, diagnosticsFor, projectFrom } from '../support/semesters.js';

const OFFER = `${CAMPUS}
  turma T1 course CC semester 1 { discipline A discipline B }
  turma T2 course CC semester 2 { discipline C discipline D }
  turma T3 course CC semester 3 { discipline F optional discipline G }`;
const tableWith = ({ C = '', F = '', G = '' }) =>
  csv('codigo;periodo;pre_requisitos', 'A;1;', 'B;1;', `C;2;${C}`, 'D;2;', `F;3;${F}`, `G;0;${G}`);

async function costsOf(line, files, offer = OFFER) {
  const { costs } = await projectFrom(`${offer}\n${line}`, files);
  const apart = costs.pairs.filter(({ a, b }) => a.turma !== b.turma || b.requiredFor.length === 0);
  return Object.fromEntries(apart.map(({ a, b, cost }) => [a.name + b.name, cost]));
}

const codesOf = async (...args) => (await diagnosticsFor(...args)).map(({ code }) => code);

it("halves a pair's cost with each semester between them, and pairs electives lightly", async () => {
  const [next, further, light] = [5, 2.5, 0.625];
  expect(await costsOf('curriculum')).toEqual({
    ...{ AC: next, AD: next, BC: next, BD: next, CF: next, DF: next, AF: further, BF: further },
    ...{ FG: light },
  });
});

it.each([
  [{ C: 'A' }, ['AC']],
  [{ C: 'A', F: 'C' }, ['AC', 'AF', 'CF']],
  [{ C: 'A OU B' }, []],
  [{ C: '( A ) OU ( OLD1 )' }, ['AC']],
  [{ C: 'A E OLD1' }, ['AC']],
  [{ F: '( A E C ) OU ( A E D )' }, ['AF']],
  [{ G: 'F', F: 'C' }, ['CF', 'FG']],
  [{ C: 'F', F: 'C' }, ['CF']],
])('with the prerequisites %j, nobody takes %j together', async (needs, free) => {
  const all = Object.keys(await costsOf('curriculum'));
  const priced = await costsOf('curriculum "c.csv"', { 'c.csv': tableWith(needs) });
  expect(all.filter(pair => !priced[pair])).toEqual(free);
});

it('weighs a shared pair for each course by its own curriculum', async () => {
  const offer = `${CAMPUS}
    turma C1 course CC semester 1 { discipline A required for S1 }
    turma C2 course CC semester 2 { discipline B required for S2 }
    turma S1 course SI semester 1 { }  turma S2 course SI semester 2 { }`;
  const files = {
    'cc.csv': csv('codigo,periodo', 'A,1', 'B,2'),
    'si.csv': csv('codigo,periodo', 'A,1', 'B,3'),
    'both.csv': csv('curso,codigo,periodo', 'CC,A,1', 'CC,B,2', 'SI,A,1', 'SI,B,3'),
  };
  for (const line of [
    'curriculum "cc.csv" for CC, "si.csv" for SI',
    'curriculum "cc.csv" for CC curriculum "si.csv" for SI',
    'curriculum "both.csv"',
  ])
    expect(await costsOf(line, files, offer)).toEqual({ AB: 5 + 2.5 });
  expect(await codesOf(`${offer} curriculum "cc.csv"`, files)).toContain('curriculum/which-course');
});

it('warns of a curriculum with no prerequisites, or with no code on offer', async () => {
  const files = { 'c.csv': tableWith({ C: 'A' }), 'other.csv': csv('codigo,periodo', 'Z,1') };
  expect(await codesOf(`${OFFER} curriculum`)).toEqual(['curriculum/no-prerequisites']);
  expect(await codesOf(`${OFFER} curriculum "c.csv"`, files)).toEqual([]);
  expect(await codesOf(`${OFFER} curriculum "other.csv"`, files)).toContain('curriculum/unused');
});

it('gives way to a demand', async () => {
  const files = { 'd.csv': csv('student,code', '1,A', '1,F') };
  expect(await costsOf('curriculum demand "d.csv"', files)).toEqual({ AF: 1 });
});

it('is a keyword on a line of its own, though a shift may follow a day', async () => {
  expect(await costsOf('teacher ana unavailable Sex\ncurriculum')).toHaveProperty('AC');
});

it('lets retakes choose sections whatever the seats, and never counts them as people', () => {
  const path = folderWith({
    's.pahd': `${CAMPUS} curriculum
      turma T1 course CC semester 1 { discipline A1 code A size 1 discipline A2 code A size 1 }
      turma T2 course CC semester 2 { discipline B }
      turma T3 course CC semester 3 { discipline C }
      turma T4 course CC semester 4 { discipline D }`,
    't.pahd':
      'import "s.pahd" timetable t { T1.A1 at A  T1.A2 at B  T2.B at A  T3.C at A  T4.D at C }',
  });
  const run = (...args) => pahd(args, path());
  expect(run('score', 't.pahd', '--json').json).toMatchObject({
    cost: 5,
    lost: null,
    realCost: null,
    history: null,
    curriculum: { requiredCodes: 4, withPrerequisites: 0 },
  });
  const { students, pairs, estimate } = run('costs', 's.pahd', '--json').json;
  expect([students, pairs[0].students, estimate]).toEqual([null, null, true]);
  for (const { stdout, stderr } of [run('score', 't.pahd'), run('costs', 's.pahd')]) {
    expect(stdout + stderr).toContain('estimate from the curriculum');
    expect(stdout + stderr).not.toMatch(/\d students?\b|Students/);
  }
});

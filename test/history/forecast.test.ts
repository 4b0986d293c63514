import { describe, expect, it } from 'vitest';
import { sum } from '../../src/model/common/collections.js';
import { classSizesFor } from '../../src/pipeline/evaluate/class-sizes.js';
import { withCosts } from '../../src/pipeline/load/costing.js';
import { Workspace } from '../../src/pipeline/load/project.js';
import {
  cohortRows,
  cohortSemester,
  cohortTables,
  stillRunning,
} from '../support/samples/cohorts.js';
import { folderWith, fromRoot } from '../support/files.js';
import { csv, projectFrom } from '../support/semesters.js';

const costsIn = ({ costs }) =>
  Object.fromEntries(costs.pairs.map(({ a, b, cost }) => [`${a.name} ${b.name}`, cost]));
const costsFrom = async (rows, options) =>
  costsIn(await projectFrom(cohortSemester(options), cohortTables(rows)));
const sizesIn = project => classSizesFor(project).value;
const expectedIn = project =>
  Object.fromEntries(sizesIn(project).codes.map(({ code, expected }) => [code, expected]));
const expectedFrom = async (rows, options) =>
  expectedIn(await projectFrom(cohortSemester(options), cohortTables(rows)));
const near = count => expect.toSatisfy(value => Math.abs(value - count) < 1.5);
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

describe('class sizes', () => {
  const STEADY = { A: near(25), B: near(20), X: near(10), C: near(20) };

  it('are those of a steady course, new students included, whether or not the results are out', async () => {
    expect(await expectedFrom(cohortRows())).toMatchObject(STEADY);
    expect(await expectedFrom(stillRunning(cohortRows(), '2023.2'))).toMatchObject(STEADY);
  });

  it('look two terms ahead of a history that stops short', async () => {
    expect(await expectedFrom(cohortRows(7))).toMatchObject(STEADY);
  });

  it('follow results that are out, which last year cannot tell', async () => {
    const isUnlucky = ([student, code, term]) =>
      code === 'A' && term === '2023.2' && /^777010[0-7]$/.test(student);
    const rows = cohortRows().map(row => (isUnlucky(row) ? row.with(3, 'REPROVADO') : row));
    expect(await expectedFrom(rows)).toMatchObject({ A: near(33), B: near(12) });
  });

  it('follow the students now enrolled', async () => {
    const rows = stillRunning(cohortRows(), '2023.2');
    const entrants = rows.filter(([student]) => student.startsWith('777'));
    const twice = [...rows, ...entrants.map(row => row.with(0, `9${row[0]}`))];
    expect(await expectedFrom(twice)).toMatchObject({ A: near(30), B: near(35), C: near(20) });
  });

  it("do not take a registrar's own word for a running class as a failure", async () => {
    const rows = cohortRows().map(row => (row[2] === '2023.2' ? row.with(3, 'ABERTA') : row));
    for (const history of ['forecast', 'forecast failed "ABERTA"'])
      expect(await expectedFrom(rows, { history })).toMatchObject(STEADY);
  });

  it('count no student who was only credited with a code', async () => {
    const credits = [...Array(30).keys()].map(at => [`5${at}`, 'C', '2023.1', 'DISPENSADO']);
    const project = await projectFrom(
      cohortSemester(),
      cohortTables([...cohortRows(), ...credits]),
    );
    expect(sizesIn(project).codes[3]).toMatchObject({
      code: 'C',
      expected: near(20),
      lastYear: 20,
    });
  });

  it('carry over from a code that has been replaced', async () => {
    const text = cohortSemester({ history: 'forecast equivalences "q.csv"' });
    const project = await projectFrom(text.replace('"Compiladores"', 'code NEW'), {
      ...cohortTables(),
      'p.csv': csv('codigo,pre_requisito', 'B,A', 'NEW,B'),
      'q.csv': csv('codigo,equivalente', 'NEW,C'),
    });
    const { codes, notOffered } = sizesIn(project);
    expect(codes[3]).toMatchObject({ code: 'NEW', expected: near(20), lastYear: 20 });
    expect(notOffered.map(({ code }) => code)).toEqual(['Z']);
  });

  it('expect the usual entrants in a new code of the first semester', async () => {
    const text = cohortSemester().replace('discipline A', 'discipline N\n discipline A');
    expect(expectedIn(await projectFrom(text, cohortTables())).N).toBeGreaterThanOrEqual(20);
  });

  it('come with their error, and with what is wanted and not on offer', async () => {
    const { error, notOffered } = sizesIn(await projectFrom(cohortSemester(), cohortTables()));
    // Of 300 enrolments, last year misses only the five who were not yet in C in 2021.1.
    expect(error).toEqual({ terms: 4, forecast: expect.closeTo(0, 1), lastYear: 5 / 300 });
    expect(notOffered).toEqual([{ code: 'Z', title: '', expected: near(8) }]);
  });

  it.each([
    ['size 24', '', ['forecast/over-seats']],
    ['size 27', '', []],
    ['', 'room R capacity 24', ['forecast/over-room']],
    ['', 'room R capacity 24 room S capacity 27', []],
    ['in R', 'room R capacity 24 room S capacity 27', ['forecast/over-room']],
    ['size 14 discipline A2 code A size 14', '', []],
    ['size 27 discipline A2 code A part lab size 14', '', ['forecast/over-seats']],
  ])('with "%s" and "%s" give the warnings %j', async (clauses, rooms, codes) => {
    const textWith = history =>
      cohortSemester({ history }).replace('"Algoritmos" lessons 2', clauses) + rooms;
    const warningsWith = async history =>
      codesOf(await projectFrom(textWith(history), cohortTables())).filter(code =>
        code.startsWith('forecast/'),
      );
    expect(await warningsWith('forecast')).toEqual(codes);
    expect(await warningsWith('')).toEqual([]);
  });

  it('follow an edit of the offer, though the tables are read only once', async () => {
    const path = folderWith(cohortTables());
    const expectedWith = async text => {
      const workspace = new Workspace().with([{ path: path('a.pahd'), text }]);
      return expectedIn((await workspace.project(path('a.pahd'))).value);
    };
    await expectedWith(cohortSemester());
    const edited = cohortSemester().replace('discipline Y', 'discipline Z');
    expect(await expectedWith(edited)).toEqual(
      expectedIn(await projectFrom(edited, cohortTables())),
    );
  });
});

describe('the costs', () => {
  it('are the mean of three sources, each scaled to the same total', async () => {
    const project = await projectFrom(cohortSemester(), cohortTables());
    const plain = await costsFrom(cohortRows(), { history: '' });
    const forecaster = project.history.forecaster();
    const { likely } = forecaster.outlookOf(project.semester.courses[0]).together();
    const codes = ['A', 'B', 'X', 'C', 'Y'];
    const chanceOf = pair => {
      const [first, second] = pair.split(' ').map(code => codes.indexOf(code));
      return likely[second][first];
    };
    // In each earlier year, ten students took B with X, and no other two codes on offer went
    // together.
    const earlierOf = pair => (pair === 'B X' ? 10 : 0);
    const pairs = codes.flatMap((a, at) => codes.slice(at + 1).map(b => `${a} ${b}`));
    const sources = [pair => plain[pair] ?? 0, earlierOf, chanceOf];
    const total = Math.max(10, sum(pairs.map(chanceOf)));
    for (const pair of pairs) {
      const shares = sources.map(source => source(pair) / sum(pairs.map(source)));
      expect(costsIn(project)[pair] ?? 0, pair).toBeCloseTo((total * sum(shares)) / 3, 3);
    }
  });

  it('keep the students expected in a pair apart from its cost, also where that is stated', async () => {
    for (const stated of ['', 'cost T2.B, T2.X = 99']) {
      const { costs } = await projectFrom(cohortSemester() + stated, cohortTables());
      const pair = costs.pairs.find(({ a, b }) => a.name === 'B' && b.name === 'X');
      // Ten students took both in each earlier year. The forecast expects fewer, since it takes the
      // two codes to be independent.
      expect(pair.cost * pair.expectedPerCost).toSatisfy(count => count > 8.5 && count <= 10);
    }
  });

  it('put what students take above what they only could take', async () => {
    const plain = await costsFrom(cohortRows(), { history: '' });
    const forecast = await costsFrom(cohortRows());
    expect(plain['X Y']).toBeGreaterThan(plain['B X']);
    expect(forecast['B X']).toBeGreaterThan(forecast['X Y']);
  });

  it("depend neither on the order of the rows, nor on ids, nor on the semester's own term and later", async () => {
    const costs = await costsFrom(cohortRows());
    const renamed = cohortRows().map(row => row.with(0, [...row[0]].reverse().join('') + 'x'));
    expect(await costsFrom(renamed.reverse())).toEqual(costs);
    expect(await costsFrom(cohortRows(10))).toEqual(costs);
  });

  it('are whole around one discipline of a campus', async () => {
    const file = fromRoot('examples/campus-78/2016.2.pahd');
    const text = new Workspace().textOf(file).replace('alpha 0.9', 'forecast');
    const { value } = await new Workspace().with([{ path: file, text }]).project(file);
    const last = value.semester.disciplines.at(-1);
    const around = ({ pairs }) =>
      pairs.filter(({ b }) => b === last).map(({ a, cost }) => [a.id, cost]);
    expect(around(value.history.costs([last]))).toEqual(around(withCosts(value, []).costs));
    expect(around(value.history.costs([last])).length).toBeGreaterThan(5);
  });

  it.each([
    ['two terms', cohortRows(2), '2021.1', /70 enrolments in 2 terms before 2021\.1/],
    [
      'few rows',
      cohortRows().filter(([id]) => id.endsWith('100')),
      '2024.1',
      /needs 50 in 3 terms/,
    ],
    ['an old history', cohortRows(), '2025.1', /ends in 2023\.2.*enrolments of 2024\.2/],
    ['a summer term', cohortRows(), '2023.3', /2023\.3 is a summer term/],
  ])('fall back to eligibility with %s, and say so', async (_, rows, term, reason) => {
    const project = await projectFrom(cohortSemester({ term }), cohortTables(rows));
    expect(costsIn(project)).toEqual(await costsFrom(rows, { term, history: '' }));
    expect(project.history.summary.forecast).toBeUndefined();
    expect(
      project.warnings.find(({ code }) => code === 'forecast/too-little-history'),
    ).toMatchObject({
      line: 4,
      message: expect.stringMatching(reason),
    });
  });

  it('fall back with approvals alone, which do not say who is enrolled', async () => {
    const text = cohortSemester().replace('enrolments', 'approvals');
    const project = await projectFrom(text, cohortTables());
    expect(codesOf(project)).toContain('forecast/too-little-history');
  });

  it('start from the last whole term, and not from a few stray rows after it', async () => {
    const rows = [...cohortRows(7), ['1', 'A', '2023.2', 'MATRICULADO']];
    const { history } = await projectFrom(cohortSemester(), cohortTables(rows));
    expect(history.summary.forecast).toEqual({ term: '2023.1', students: 65, lacks: '2023.2' });
  });

  it('are said to be of no use to "minimize lost"', async () => {
    const project = await projectFrom(
      `${cohortSemester()} solve { minimize lost }`,
      cohortTables(),
    );
    expect(codesOf(project)).toContain('forecast/not-minimised');
  });
});

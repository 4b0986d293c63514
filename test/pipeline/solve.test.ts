import { existsSync, readFileSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { figuresText } from '../../src/cli/printing/tables.js';
import { range } from '../../src/model/common/collections.js';
import { costed } from '../../src/pipeline/load/costing.js';
import { prepare } from '../../src/pipeline/load/prepare.js';
import { Workspace } from '../../src/pipeline/load/project.js';
import { score } from '../../src/pipeline/evaluate/score.js';
import { solve } from '../../src/pipeline/solve/solve.js';
import { verdictOf } from '../../src/report/texts/sentences.js';
import { folderWith, fromRoot } from '../support/files.js';
import { useSolverScript } from '../support/platform.js';
import { CAMPUS, projectFrom } from '../support/semesters.js';

const load = async path => costed(await new Workspace().project(fromRoot(path))).value;
const twoDisciplines = () =>
  projectFrom(`${CAMPUS} turma T course CC semester 1 { discipline X discipline Y }`);

/** Stands in for the solver: reports `progress`, then runs `afterwards`. */
function useSolverThatReports(progress, afterwards = 'for (;;);') {
  const report = progress ? `parentPort.postMessage(${JSON.stringify(progress)});` : '';
  useSolverScript(`${report} ${afterwards}`);
}
const LEGAL = { status: 'feasible', bound: 0, best: { assignment: [0, 1], cost: 0 } };

it('gives the best timetable so far, with a true bound, when cancelled', async () => {
  const cancellation = new AbortController();
  const onProgress = ({ bound }) => bound > 500 && cancellation.abort();
  const { status, bound, note, result } = await solve(
    await load('test/fixtures/campus-106/2016.2.pahd'),
    { seconds: 100, signal: cancellation.signal, onProgress },
  );
  expect([status, result.report.violations, note]).toEqual([
    'feasible',
    [],
    expect.stringContaining('Cancelled'),
  ]);
  expect(bound).toBeGreaterThan(500);
  expect(bound).toBeLessThanOrEqual(1580.845894);
  expect(verdictOf(result.report).label).toMatch(/^Gap \d/);
});

it('reads what a worker reported while the host was busy past the time limit', async () => {
  const done = folderWith()('reported');
  const script = `require('node:fs').writeFileSync(${JSON.stringify(done)}, ''); for (;;);`;
  const project = await twoDisciplines();
  // As in the server, the solve starts from an event, after which timers come before messages.
  await setImmediate();
  useSolverThatReports(LEGAL, script);
  const solving = solve(project, {
    seconds: 0.001,
    workers: 1,
  });
  while (!existsSync(done));
  expect((await solving).status).toBe('feasible');
});

it('keeps a legal saved timetable, and no other, when time runs out with nothing found', async () => {
  const project = await twoDisciplines();
  const [first, second] = project.semester.week.slots.map(({ times }) => times);
  useSolverThatReports();
  const solveFrom = timetable =>
    solve(project, {
      seconds: 0.05,
      saved: { timetable, rooms: [[], []] },
    });
  expect(await solveFrom([second, first])).toMatchObject({
    status: 'feasible',
    note: expect.stringContaining('the timetable that you had'),
    result: { timetable: [second, first] },
  });
  expect((await solveFrom([first, first])).status).toBe('unknown');
});

it('says unknown, never infeasible, when time runs out with nothing found', async () => {
  useSolverThatReports();
  const solved = await solve(await twoDisciplines(), {
    seconds: 0.05,
  });
  expect([solved.status, solved.result, solved.note]).toEqual([
    'unknown',
    undefined,
    expect.stringContaining('may still exist'),
  ]);
});

it('keeps the best timetable when the worker dies', async () => {
  useSolverThatReports(LEGAL, 'setTimeout(() => { throw new Error("no memory"); }, 50);');
  const solved = await solve(await twoDisciplines(), {});
  expect([solved.status, solved.result.timetable, solved.note]).toEqual([
    'feasible',
    [
      [0, 6],
      [1, 12],
    ],
    expect.stringContaining('no memory'),
  ]);
});

it('keeps the best timetable when a worker runs out of memory', async () => {
  const glutton = 'const kept = []; for (;;) kept.push(new Array(1e5).fill(kept.length + 0.5));';
  useSolverThatReports(LEGAL, glutton);
  const solved = await solve(await twoDisciplines(), {
    workers: 1,
    megabytes: 50,
  });
  expect([solved.status, solved.result.timetable, solved.note]).toEqual([
    'feasible',
    [
      [0, 6],
      [1, 12],
    ],
    expect.stringContaining('memory'),
  ]);
});

/** The simulated campus, with its disciplines renamed and its turmas in reverse. */
async function solveShuffledCampus() {
  const [head, ...turmas] = readFileSync(fromRoot('examples/campus-78/2016.2.pahd'), 'utf8')
    .replace(/"(data\/|campus)/g, (_, start) => `"${fromRoot('examples/campus-78')}/${start}`)
    .split(/^(?=turma)/m);
  const project = await projectFrom(
    head +
      turmas
        .reverse()
        .join('')
        .replace(/discipline (\w+)/g, (_, name) => `discipline Z${[...name].reverse().join('')}`),
  );
  return solve(project, { seconds: 100 });
}

let solving;
const shuffledCampus = () => (solving ??= solveShuffledCampus());

it('finds the same optimum for a campus whose disciplines are renamed and whose turmas are in reverse', async () => {
  expect(await shuffledCampus()).toMatchObject({ status: 'optimal', bound: 1306.091217 });
});

it('refuses a semester beyond its limit', async () => {
  const path = folderWith({
    'a.pahd': `${CAMPUS} turma T course CC semester 1 { ${range(3001)
      .map(index => `optional discipline D${index}`)
      .join('\n')} }`,
  });
  expect((await prepare(new Workspace(), path('a.pahd'))).diagnostics).toMatchObject([
    { code: 'semester/too-large', message: expect.stringContaining('3000') },
  ]);
});

it.each([
  ['breaks a rule', { best: { assignment: [0, 0], cost: 0 } }],
  ['misstates its cost', { best: { assignment: [0, 1], cost: 5 } }],
  ['has a bound above its cost', { bound: 5 }],
])('throws away an answer that %s', async (_, lie) => {
  useSolverThatReports({ ...LEGAL, status: 'optimal', ...lie }, '');
  await expect(solve(await twoDisciplines(), {})).rejects.toThrow('re-check');
});

it('calls a timetable optimal only while a certificate holds for it', async () => {
  const project = await load('examples/small/2026.1.pahd');
  const { timetable, certificate } = (await solve(project, {})).result;
  const label = (semester, times, certificates) =>
    verdictOf(score(semester, { timetable: times, rooms: [] }, certificates)).label;
  const [ed, md] = [timetable[3], timetable[4]];
  const otherCosts = {
    ...project,
    costs: { ...project.costs, pairs: project.costs.pairs.slice(1) },
  };
  expect(label(project, timetable, [certificate])).toBe('Optimal');
  expect(label(project, timetable, [])).toBe('Keeps every rule');
  expect(label(otherCosts, timetable, [certificate])).toBe('Keeps every rule');
  expect(label(project, timetable.with(3, md).with(4, ed), [certificate])).toMatch(/^Gap/);
  expect(label(project, timetable.with(3, md), [certificate])).toBe('Breaks the rules');
});

it('puts no student in a report, and ranks its clashes by students', async () => {
  const { report } = (await shuffledCampus()).result;
  const students = report.clashes.map(clash => clash.students);
  expect(JSON.stringify(report)).not.toMatch(/(?<![\d.])10\d{4}\b/);
  expect(students).toEqual(students.toSorted((a, b) => b - a));
  expect(students.length).toBeGreaterThan(10);
});

it.each(['cost T.X, T.Y = 3', ''])(
  'counts no options lost where there are no students: %s',
  async line => {
    const project = await projectFrom(
      `${CAMPUS} turma T course CC semester 1 { discipline X optional discipline Y } ${line}`,
    );
    const { result } = await solve(project, {});
    expect(result.report.figures).toEqual({ cost: 0, realCost: null, lost: null });
    expect(figuresText(result.report).join()).toContain('the options lost cannot be counted');
  },
);

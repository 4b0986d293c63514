import { appendFileSync, cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { pahd } from '../support/cli.js';
import { folderWith, fromRoot } from '../support/files.js';
import { csv } from '../support/semesters.js';

const IMPORTED = '2026.1.imported.timetable.pahd';

/** By the extra file that was beside the sheet, all the files after an import. */
const imports = new Map();

function example(extra) {
  const path = folderWith(imports.get(extra));
  const run = (...args) => pahd(args, path());
  if (!imports.has(extra)) {
    for (const name of ['turmas-2026.1.csv', 'curriculo.csv', extra].filter(Boolean))
      cpSync(fromRoot('examples/offer', name), path(name));
    const { stdout } = run('import', 'turmas-2026.1.csv', '--where', 'departamento=Computação');
    expect(stdout).toContain(`pahd suggest ${IMPORTED}`);
    const files = readdirSync(path()).map(name => [name, readFileSync(path(name))]);
    imports.set(extra, Object.fromEntries(files));
  }
  const edit = (name, from, to) =>
    writeFileSync(path(name), readFileSync(path(name), 'utf8').replace(from, to));
  return { path, run, edit, json: (...args) => run(...args, '--json').json };
}

const namesIn = ({ moved }) => moved.map(({ discipline }) => discipline);

it('lists the steps with the cost after each, and writes the last timetable', () => {
  const { json } = example();
  const { cost, steps } = json('suggest', IMPORTED, '--out', 'new.pahd');
  expect([cost, ...steps.map(step => step.cost)]).toEqual([10, 5, 1.25]);
  expect(steps.map(namesIn)).toEqual([['CC-2.LOG-01'], ['CC-3.SO-01', 'CC-4.ENSO-01']]);
  expect(steps[0].text).toBe(
    'Lógica (CC-2.LOG-01, with Davi Rocha) moves from Ter and Qui 08:00-10:00 to Ter and Qui 15:00-17:00, in Sala 102. Those who retake Sistemas Digitais can take it with Lógica.',
  );
  expect(json('score', 'new.pahd')).toMatchObject({ cost: 1.25, violations: [] });
  expect(json('compare', IMPORTED, 'new.pahd').moved).toEqual(steps.flatMap(({ moved }) => moved));
  expect(json('suggest', 'new.pahd').steps).toEqual([]);
  expect(json('suggest', '2026.1.pahd', '--moves', '2').steps.map(namesIn)).toEqual([
    ['CC-2.LOG-01'],
  ]);
});

it('counts who gains where there is a history, under either figure', () => {
  const { json, path } = example('matriculas.csv');
  expect(json('suggest', IMPORTED).steps[0].text).toMatch(/\d+ more students? can take both/);
  appendFileSync(path('2026.1.pahd'), 'solve { minimize lost }\n');
  json('suggest', IMPORTED, '--out', 'new.pahd');
  expect(json('score', 'new.pahd').lost).toBeLessThan(json('score', IMPORTED).lost);
});

it('mends a broken rule first, or says that it cannot', () => {
  const { json, run, edit } = example();
  edit('2026.1.pahd', '"Célia Matos"', '"Célia Matos" unavailable Ter 08:00');
  const { steps } = json('suggest', IMPORTED, '--out', 'new.pahd');
  expect(namesIn(steps[0])).toContain('CC-1.SD-01');
  expect(steps[0].text).toContain('then keeps every rule');
  expect(json('score', 'new.pahd').violations).toEqual([]);
  edit('2026.1.pahd', '"Gil Moreira"', '"Gil Moreira" unavailable Ter 10:00');
  const { status, stderr } = run('suggest', IMPORTED, '--moves', '1');
  expect([status, stderr.includes('suggest/no-repair')]).toEqual([1, true]);
});

it('refuses a timetable that lacks a line, and never writes over the imported one', () => {
  const { run, edit } = example();
  expect(run('suggest', IMPORTED, '--out', IMPORTED).stderr).toContain('file/would-overwrite');
  edit(IMPORTED, /.*ROB-01.*/, '');
  expect(run('suggest', IMPORTED).stderr).toContain('suggest/incomplete');
});

it('brings a free room, and leaves the others in theirs', () => {
  const path = folderWith({
    'd.csv': csv('student,code', '1,A', '1,B'),
    's.pahd': `week { days Seg shift M { 08:00-10:00, 10:00-12:00 } }
      course C shift M  room R1  room R2  demand "d.csv"
      turma T course C semester 1 {
        optional discipline A lessons 1
        optional discipline B lessons 1 at Seg 08:00
        optional discipline C lessons 1 at Seg 10:00
      }`,
    't.pahd':
      'import "s.pahd" timetable t { T.A at Seg 08:00 in R1  T.B at Seg 08:00 in R2  T.C at Seg 10:00 in R1 }',
  });
  pahd(['suggest', 't.pahd', '--out', 'new.pahd'], path());
  expect(readFileSync(path('new.pahd'), 'utf8')).toMatch(
    /A at Seg 10:00 in R2.*C at Seg 10:00 in R1/s,
  );
});

it("begins a solve's result with what changes, for classes and teachers", () => {
  const { run, json } = example();
  expect(run('solve', '2026.1.pahd', '--time', '3').stdout.split('\n').slice(0, 2)).toEqual([
    `3 classes move from ${IMPORTED}, which affects 3 teachers.`,
    'Their days a week go from 13 to 13 in all, and their gaps from 4 to 4. Teachers with a new day: 0.',
  ]);
  json('suggest', IMPORTED, '--out', '2026.1.timetable.pahd');
  expect(json('solve', '2026.1.pahd', '--time', '1').moved).toEqual([]);
});

it('makes no needless move under "near", where rooms and sections are chosen too', () => {
  const { status, moved } = pahd(
    ['solve', 'semester.pahd', '--time', '4', '--json'],
    fromRoot('test/fixtures/needless-move'),
  ).json;
  expect([status, moved.length]).toEqual(['optimal', 2]);
});

it('warns of a history with no prerequisites, and tells nobody what they can take', () => {
  const { run, edit } = example('matriculas.csv');
  const DUES = /\d+ of \d+ students/;
  expect(run('score', IMPORTED).stdout).toMatch(DUES);
  expect(run('score', IMPORTED).stderr).not.toContain('history/no-prerequisites');
  edit('2026.1.pahd', /prerequisites .*/, '');
  expect(run('score', IMPORTED).stdout).not.toMatch(DUES);
  expect(run('score', IMPORTED).stderr).toContain('history/no-prerequisites');
});

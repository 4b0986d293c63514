import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { pahd, pahdAsProcess } from '../support/cli.js';
import { folderWith } from '../support/files.js';
import { CAMPUS, csv } from '../support/semesters.js';

const SMALL = 'examples/small/2026.1.pahd';
const SEMESTER = `${CAMPUS}\nturma T course CC semester 1 { discipline X discipline Y at A }`;

it.each([
  [[]],
  [['dance']],
  [['solve']],
  [['check']],
  [['solve', SMALL, '--time', 'soon']],
  [['solve', SMALL, '--time', '0']],
  [['solve', SMALL, '--seed', '1.5']],
  [['score', SMALL, SMALL]],
  [['costs', SMALL, '--fast']],
])('exits 2 on the wrong usage %j', args => {
  expect(pahd(args)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('help'),
  });
});

it('exits 0 for help', () => {
  expect(pahd(['solve', '--help'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('--json'),
  });
});

it.each(['check', 'costs', 'solve', 'score'])(
  '%s reports a mistake with its place, and exits 1',
  command => {
    const path = folderWith({
      'a.pahd': SEMESTER.replace('course CC semester 1', 'course ZZ semester 1'),
    });
    const { status, stderr, json } = pahd([command, 'a.pahd', '--json'], path());
    expect(status).toBe(1);
    expect(stderr).toMatch(/^a\.pahd:2:16: .*"ZZ"/);
    expect(json.diagnostics).toEqual([
      {
        file: 'a.pahd',
        line: 2,
        column: 16,
        severity: 'error',
        code: 'name/unknown',
        message: expect.any(String),
      },
    ]);
  },
);

it.each([
  ['nowhere.pahd', 'file/missing'],
  ['.', 'file/missing'],
  ['e.csv', 'file/not-pahd'],
  ['empty.pahd', 'semester/empty'],
  ['junk.pahd', 'syntax/character'],
])('refuses to solve %s', (name, code) => {
  const path = folderWith({
    'e.csv': 'a',
    'empty.pahd': '',
    'junk.pahd': Buffer.from([1, 200, 27, 0, 9]),
  });
  expect(pahd(['solve', name, '--json'], path())).toMatchObject({
    status: 1,
    json: { status: 'unknown', timetable: [], diagnostics: [{ code }] },
  });
});

it('reports a shared import once', () => {
  const path = folderWith({
    'a.pahd': 'import "c.pahd"',
    'b.pahd': 'import "c.pahd"',
    'c.pahd': 'course X',
  });
  expect(pahd(['check', 'a.pahd', 'b.pahd', '--json'], path()).json.diagnostics).toHaveLength(1);
});

it('prints a grid, the figures and what was read', () => {
  const { status, stdout, stderr } = pahd(['solve', SMALL]);
  expect(status).toBe(0);
  expect(stdout).toMatch(
    /CC-1: Ciência da Computação, semester 1\n +Seg +Ter +Qua +Qui\n +08:00 .*\n +10:00 .* ETI\n/,
  );
  expect(stdout).toContain('Options lost: 4   Cost: 3.6');
  expect(stderr).toBe('Based on what 12 students could take in 2025.1.\n');
  expect(pahd(['solve', SMALL, '--details']).stderr).toMatch(
    /Rows read: 38\.\n.*\nEvery code on offer is in the records\./,
  );
});

it('solves a semester with no history, warns, and writes nothing unasked', () => {
  const path = folderWith({ 'a.pahd': SEMESTER });
  const { status, stderr, json } = pahd(['solve', 'a.pahd', '--json'], path());
  expect([status, json.cost, json.timetable[1], readdirSync(path())]).toEqual([
    0,
    0,
    { discipline: 'T.Y', times: ['Seg 08:00', 'Ter 08:00'] },
    ['a.pahd'],
  ]);
  expect(stderr).toContain('Nothing was optimised');
});

it.each([
  ['counting', `${CAMPUS} turma T course CC semester 1 { discipline X at A discipline Y at A }`],
  [
    'the solver',
    `week { days a, b shift M { 08:00-10:00 } } course C shift M
    turma T course C semester 1 { discipline X lessons 1 required for U }
    turma U course C semester 2 { discipline Y lessons 1 required for V }
    turma V course C semester 3 { discipline Z lessons 1 required for T }`,
  ],
])('says infeasible when %s proves it, and leaves the last timetable alone', (_, text) => {
  const path = folderWith({ 'a.pahd': text, 'out.pahd': 'timetable old { }' });
  expect(pahd(['solve', 'a.pahd', '--out', 'out.pahd', '--json'], path())).toMatchObject({
    status: 1,
    json: { status: 'infeasible', cost: null, timetable: [] },
  });
  expect(readFileSync(path('out.pahd'), 'utf8')).toBe('timetable old { }');
});

it.each(['a.pahd', 'e.csv', 'other.pahd', 'notes.txt'])(
  'will not write a timetable over %s',
  name => {
    const files = {
      'a.pahd': `${SEMESTER} history { enrolments "e.csv" }`,
      'e.csv': csv('mat,cod,periodo,resultado'),
      'other.pahd': 'timetable t { } course X',
      'notes.txt': 'Remember',
    };
    const path = folderWith(files);
    expect(pahd(['solve', 'a.pahd', '--out', name, '--json'], path())).toMatchObject({
      status: 1,
      json: { diagnostics: [{ code: 'file/would-overwrite' }] },
    });
    expect(readFileSync(path(name), 'utf8')).toBe(files[name]);
  },
);

it('still gives the timetable when it cannot be written', () => {
  const { status, json } = pahd(
    ['solve', 'a.pahd', '--out', 'a.pahd/t.pahd', '--json'],
    folderWith({ 'a.pahd': SEMESTER })(),
  );
  expect([status, json.timetable.length, json.diagnostics.at(-1).code]).toEqual([
    1,
    2,
    'file/unwritable',
  ]);
});

it('scores a timetable that breaks a rule, and exits 1', () => {
  const path = folderWith({
    'a.pahd': SEMESTER,
    't.pahd': 'import "a.pahd"\ntimetable t {\n  T.X at A\n  T.Y at A\n}',
  });
  const { status, stderr, json } = pahd(['score', 't.pahd', '--json'], path());
  expect([status, json.cost, json.violations]).toMatchObject([
    1,
    0,
    [{ code: 'rule/clash', disciplines: ['T.Y', 'T.X'] }],
  ]);
  expect(stderr).toMatch(/^t\.pahd:4:3: /);
});

it.each([
  ['a byte-order mark and CRLF', text => `\uFEFF${text.replaceAll('\n', '\r\n')}`],
  ['Windows-1252', text => Buffer.from(text, 'latin1')],
  ['UTF-16', text => Buffer.from(`\uFEFF${text}`, 'utf16le')],
])('reads a semester saved with %s', (_, save) => {
  const path = folderWith({
    'a.pahd': save(SEMESTER),
    'b.pahd': 'import "a.pahd" course X shift Manhã',
  });
  expect(pahd(['check', 'b.pahd'], path())).toMatchObject({
    status: 0,
    stdout: 'No problems found.\n',
  });
});

it('keeps control characters in titles out of the terminal', () => {
  const path = folderWith({
    'a.pahd': SEMESTER.replace('course CC shift', 'course CC "\u001B[2Jx" shift'),
  });
  expect(pahd(['solve', 'a.pahd'], path()).stdout).toContain('T:  [2Jx');
});

it('tells many warnings of one kind as one, and keeps them all in the JSON', () => {
  const rows = Array.from({ length: 200 }, (_, index) => `X${index},24M12,many`);
  const path = folderWith({ 'o.csv': csv('codigo,horario,vagas', ...rows, 'Y,never,1') });
  const { stderr, json } = pahd(['import', 'o.csv', '--semester', '2026.1', '--json'], path());
  expect(stderr.split('\n').filter(line => line.includes('o.csv:'))).toEqual([
    expect.stringMatching(/^o.csv:202:1: error: /),
    expect.stringMatching(/^o.csv:2:1: warning: 200 warnings of this kind.*\[import\/seats\]$/),
    ...[2, 3, 4].map(row => expect.stringContaining(`  o.csv:${row}:1: "many" is not a number`)),
  ]);
  expect(json.diagnostics.filter(({ code }) => code === 'import/seats')).toHaveLength(200);
});

it('ends its process with the exit code', () => {
  const commands = [['check', 'examples/small/2026.1.pahd'], ['check', 'missing.pahd'], ['chekc']];
  expect(commands.map(args => pahdAsProcess(args).status)).toEqual([0, 1, 2]);
});

import { writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { pahd } from '../support/cli.js';
import { cohortRows, cohortSemester, cohortTables, TWO_SLOTS } from '../support/samples/cohorts.js';
import { folderWith, fromRoot } from '../support/files.js';

const folderFor = (text, rows) => folderWith({ ...cohortTables(rows), 's.pahd': text });
const codesIn = ({ diagnostics }) =>
  diagnostics.map(({ code }) => code).filter(code => !code.startsWith('history/'));

it.each(['', 'forecast'])(
  'lists class sizes, and warns once of too few seats, with "%s" in the block',
  history => {
    const path = folderFor(cohortSemester({ history }).replace('"Algoritmos"', 'size 20'));
    const { status, json } = pahd(['forecast', 's.pahd', '--json'], path());
    expect(status).toBe(0);
    expect(json.codes.slice(0, 2)).toMatchObject([
      { code: 'A', expected: expect.closeTo(25, -0.4), seats: 20, lastYear: 25 },
      { code: 'B', expected: expect.closeTo(20, -0.4), seats: null, lastYear: 20 },
    ]);
    expect(json).toMatchObject({
      basis: { term: '2023.2', students: 65 },
      notOffered: [{ code: 'Z' }],
    });
    expect(json.diagnostics.filter(({ code }) => code === 'forecast/over-seats')).toMatchObject([
      { line: 6 },
    ]);
    expect(pahd(['forecast', 's.pahd'], path()).stdout).toMatch(
      /^A +A +25 +\d +20 +25 +does not fit$/m,
    );
  },
);

it('marks a code that has never run as a guess, in columns that accents do not push aside', () => {
  const path = folderFor(cohortSemester().replace('discipline Y', 'discipline Y "Ge\u0302nero"'));
  const lines = pahd(['forecast', 's.pahd'], path()).stdout.split('\n');
  expect(lines[5]).toMatch(/^Y +Gênero .* a guess$/);
  expect(lines[5].indexOf('  a guess')).toBe(lines[4].length);
});

it("gives last year's counts when there is too little history, and says so", () => {
  const path = folderFor(cohortSemester({ history: '', term: '2021.1' }), cohortRows(2));
  const { status, json } = pahd(['forecast', 's.pahd', '--json'], path());
  expect([status, codesIn(json)]).toEqual([0, ['forecast/too-little-history']]);
  expect(json.codes.slice(0, 2)).toMatchObject([{ expected: 20 }, { expected: null }]);
});

it.each([
  ['forecast', 'codes'],
  ['backtest', 'terms'],
])('refuses to %s a demand file', (command, key) => {
  const { status, json } = pahd([command, fromRoot('examples/department/2026.1.pahd'), '--json']);
  expect([status, json[key], codesIn(json).at(-1)]).toEqual([1, [], 'forecast/no-history']);
});

it('back-tests the terms asked for, the same on every run, and states its limits', () => {
  const path = folderFor(cohortSemester({ week: TWO_SLOTS }));
  const run = (...flags) => pahd(['backtest', 's.pahd', '--terms', '2', ...flags], path());
  const { status, json } = run('--json');
  expect(status).toBe(0);
  expect(json.terms).toMatchObject(
    ['2023.1', '2023.2'].map(term => ({ term, enrolments: 83, blocked: { forecast: 0 } })),
  );
  const { rules, eligibility } = json.terms[1].blocked;
  const { stdout } = run();
  expect(stdout).toMatch(new RegExp(`^2023.2 +83 +${rules} +${eligibility} +0$`, 'm'));
  expect(stdout).toContain('It does not measure all that they wanted.');
  expect(run('--terms', '0').status).toBe(2);
});

it('refuses to back-test a history of one year', () => {
  const path = folderFor(cohortSemester({ history: '', term: '2021.1' }), cohortRows(2));
  const { status, json } = pahd(['backtest', 's.pahd', '--json'], path());
  expect([status, codesIn(json)]).toEqual([1, ['backtest/too-little-history']]);
});

it('solves by the forecast with sections, proves it, and scores the same', () => {
  const text = cohortSemester({ week: TWO_SLOTS }).replace(
    '"Bancos" lessons 2',
    'size 10 discipline B2 code B size 10',
  );
  const path = folderFor(text);
  const solved = pahd(['solve', 's.pahd', '--out', 't.pahd', '--json'], path()).json;
  expect(solved).toMatchObject({ status: 'optimal', history: { forecast: { term: '2023.2' } } });
  expect(solved.cost).toBeGreaterThan(0);
  expect(pahd(['score', 't.pahd', '--json'], path()).json.cost).toBe(solved.cost);
});

it('says that exported costs with small counts are not for publishing', () => {
  const notesOn = rows => {
    const path = folderFor(cohortSemester(), rows);
    const { stdout, stderr } = pahd(['costs', 's.pahd', '--out', 'c.json'], path());
    return stdout + stderr;
  };
  expect(notesOn(cohortRows())).not.toContain('do not publish');
  expect(notesOn(cohortRows().filter(([id]) => id.endsWith('100')))).toMatch(
    /fewer than 5 students in \d+ pairs/,
  );
});

it('exports forecast costs that give the same best timetable', () => {
  const text = cohortSemester({ week: TWO_SLOTS });
  const path = folderFor(text);
  pahd(['costs', 's.pahd', '--out', 'c.json'], path());
  writeFileSync(path('shared.pahd'), text.replace(/history \{.*/, 'costs "c.json"'));
  const [own, shared] = ['s.pahd', 'shared.pahd'].map(
    file => pahd(['solve', file, '--json'], path()).json,
  );
  expect([shared.cost, shared.history]).toEqual([own.cost, own.history]);
});

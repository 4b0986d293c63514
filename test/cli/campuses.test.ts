import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { pahd } from '../support/cli.js';
import { folderWith, fromRoot } from '../support/files.js';

const read = path => readFileSync(path, 'utf8');
const readJson = path => JSON.parse(read(fromRoot(path)));

describe.each([
  ['examples/campus-78', readJson('test/fixtures/campus-78.expected.json')],
  ['test/fixtures/campus-106', readJson('test/fixtures/campus-106/expected.json')],
])('the simulated %s', (folder, expected) => {
  it('has the expected costs', () => {
    const { status, json } = pahd(['costs', `${folder}/2016.2.pahd`, '--json']);
    expect([status, json.students, json.pairs.length, json.diagnostics]).toEqual([
      0,
      expected.students,
      expected.pairsWithCost,
      [],
    ]);
    expect(json.pairs.reduce((total, pair) => total + pair.cost, 0)).toBeCloseTo(
      expected.sumOfPairCosts,
      5,
    );
    for (const pair of expected.somePairs) expect(json.pairs).toContainEqual(pair);
  });

  it.each(Object.entries(expected.timetables))('scores the %s timetable', (name, figures) => {
    expect(pahd(['score', `${folder}/${name}.timetable.pahd`, '--json'])).toMatchObject({
      status: 0,
      json: { ...figures, violations: [] },
    });
  });

  it('is solved with a true bound, in a file that scores the same', () => {
    const out = folderWith()('elsewhere/solved.pahd');
    const { status, json } = pahd([
      'solve',
      `${folder}/2016.2.pahd`,
      '--time',
      expected.optimalCost ? '100' : '15',
      '--out',
      out,
      '--json',
    ]);
    const { cost } = json;
    expect(status).toBe(0);
    expect(json.bound).toBeLessThanOrEqual(expected.optimalCost ?? expected.bestKnownCost);
    if (expected.optimalCost)
      expect(json).toMatchObject({
        status: 'optimal',
        cost: expected.optimalCost,
        bound: expected.optimalCost,
      });
    else expect(cost).toBeGreaterThanOrEqual(expected.knownLowerBound);
    expect(pahd(['score', out, '--json']).json).toMatchObject({
      cost,
      realCost: json.realCost,
      lost: json.lost,
      violations: [],
    });
  });
});

function solve(file) {
  const out = folderWith()('solved.pahd');
  const { json } = pahd(['solve', file, '--seed', '7', '--time', '100', '--out', out, '--json']);
  return { json, text: read(out) };
}

let solved;
const campusSolved = () => (solved ??= solve('examples/campus-78/2016.2.pahd'));

it('writes the same file for the same seed', () => {
  const again = solve('examples/campus-78/2016.2.pahd');
  expect([campusSolved().json.status, again.json.status]).toEqual(['optimal', 'optimal']);
  expect(again.text).toBe(campusSolved().text);
});

describe('exported costs', () => {
  function exportedCampus() {
    const path = folderWith();
    cpSync(fromRoot('examples/campus-78'), path(), { recursive: true });
    expect(pahd(['costs', '2016.2.pahd', '--out', 'c.json'], path()).status).toBe(0);
    writeFileSync(
      path('2016.2.pahd'),
      read(path('2016.2.pahd')).replace(/history \{.*?\}/s, 'costs "c.json"'),
    );
    rmSync(path('data'), { recursive: true });
    return path;
  }

  it('hold no student, and give the same timetable without the records', () => {
    const path = exportedCampus();
    const shared = solve(path('2016.2.pahd')).json;
    expect(read(path('c.json'))).not.toMatch(/(?<![\d.])10\d{4}\b/);
    expect(shared).toMatchObject({
      status: 'optimal',
      cost: 1306.091217,
      lost: null,
      realCost: null,
      timetable: campusSolved().json.timetable,
      diagnostics: [],
    });
  });

  it('warn about a discipline that has changed since', () => {
    const path = exportedCampus();
    writeFileSync(path('2016.2.pahd'), read(path('2016.2.pahd')).replace('CMP0036', 'CMP0999'));
    expect(pahd(['check', '2016.2.pahd', '--json'], path()).json.diagnostics).toMatchObject([
      { code: 'history/outdated-costs', message: expect.stringContaining('CC-8.CRI') },
    ]);
  });

  it('never replace another kind of file', () => {
    const path = folderWith({ 'notes.json': '{}' });
    expect([
      pahd(['costs', 'examples/small/2026.1.pahd', '--out', path('notes.json')]).status,
      read(path('notes.json')),
    ]).toEqual([1, '{}']);
  });

  it.each([
    ['data/not-costs', text => text.slice(0, 200)],
    ['data/not-costs', text => text.replace('"students":4', '"students":"4"')],
    ['data/newer-format', text => text.replace('"version": 1', '"version": 3')],
  ])('are refused with %s when altered', (code, alter) => {
    const path = folderWith();
    cpSync(fromRoot('test/fixtures/release-0.1'), path(), { recursive: true });
    writeFileSync(path('costs.json'), alter(read(path('costs.json'))));
    expect(pahd(['check', 'shared.pahd', '--json'], path()).json.diagnostics).toMatchObject([
      { code },
    ]);
  });
});

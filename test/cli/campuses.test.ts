import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { pahd } from '../support/cli.js';
import { folderWith, fromRoot } from '../support/files.js';

const readJson = path => JSON.parse(readFileSync(fromRoot(path), 'utf8'));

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

it('writes the same file for the same seed', () => {
  const path = folderWith();
  const texts = ['a.pahd', 'b.pahd'].map(name => {
    expect(
      pahd([
        'solve',
        'examples/campus-78/2016.2.pahd',
        '--seed',
        '7',
        '--time',
        '100',
        '--out',
        path(name),
      ]).stdout,
    ).toContain('Optimal');
    return readFileSync(path(name), 'utf8');
  });
  expect(texts[0]).toBe(texts[1]);
});

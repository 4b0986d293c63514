// The files under fixtures/release-* are as that release wrote or accepted them. Never edit them:
// add a folder.
import { expect, it } from 'vitest';
import { pahd } from '../support/cli.js';
import { fromRoot } from '../support/files.js';

it.each([
  ['solved.timetable.pahd', 3.6, 4],
  ['shared.timetable.pahd', 3.6, null],
  // That release said 15, charging a clash with one section to students who can take the other.
  ['department/2026.1.timetable.pahd', 6, 6],
])('still scores %s of release 0.1', (file, cost, lost) => {
  expect(pahd(['score', file, '--json'], fromRoot('test/fixtures/release-0.1'))).toMatchObject({
    status: 0,
    json: { cost, lost, violations: [] },
  });
});

it.each([
  ['offer/2026.1.timetable.pahd', { lost: 0, history: { forecast: { term: '2025.1' } } }],
  ['offer/2026.1.imported.timetable.pahd', { lost: 37, cost: 12.802767 }],
  ['offer/shared.timetable.pahd', { lost: null, cost: 12.8028, exact: false }],
  ['rules/2026.1.timetable.pahd', { lost: 0, cost: 0, penalty: 6 }],
])('still scores %s of release 0.2', (file, figures) => {
  expect(pahd(['score', file, '--json'], fromRoot('test/fixtures/release-0.2'))).toMatchObject({
    status: 0,
    json: { ...figures, violations: [] },
  });
});

it.each([
  ['2026.1.imported.timetable.pahd', 10],
  ['2026.1.timetable.pahd', 0],
])('still scores %s of release 0.3', (file, cost) => {
  expect(pahd(['score', file, '--json'], fromRoot('test/fixtures/release-0.3'))).toMatchObject({
    status: 0,
    json: { cost, violations: [] },
  });
});

it('still takes the answers that release 0.3 kept', () => {
  const args = ['import', 'turmas-2026.1.csv', '--semester', '2026.2', '--preview', '--json'];
  const { json } = pahd(args, fromRoot('test/fixtures/release-0.3'));
  expect(json.rows.skipped[0].reason).toBe('departamento is not Computação.');
  expect(json.preview.columns).toContainEqual(
    expect.objectContaining({ name: 'local', meaning: 'ignore' }),
  );
});

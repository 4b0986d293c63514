// The files under fixtures/release-* are as that release wrote or accepted them. Never edit them: add a folder.
import { expect, it } from 'vitest';
import { pahd } from '../support/cli.js';
import { fromRoot } from '../support/files.js';

it.each([['solved.timetable.pahd', 4], ['shared.timetable.pahd', null]])('still scores %s of release 0.1', (file, lost) => {
  expect(pahd(['score', file, '--json'], fromRoot('test/fixtures/release-0.1'))).toMatchObject({ status: 0, json: { cost: 3.6, lost, violations: [] } });
});

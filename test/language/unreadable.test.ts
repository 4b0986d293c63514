// A symbolic link to itself stands for a file that exists but cannot be read. Permissions would not
// do, since root ignores them.
import { symlinkSync } from 'node:fs';
import { expect, it } from 'vitest';
import { prepare } from '../../src/pipeline/load/prepare.js';
import { Workspace } from '../../src/pipeline/load/project.js';
import { discoverTables } from '../../src/pipeline/setup/discover.js';
import { folderWith } from '../support/files.js';
import { CAMPUS } from '../support/semesters.js';

const SEMESTER = `${CAMPUS} turma T course CC semester 1 { discipline X }`;

it.each([
  ['x.pahd', `import "x.pahd" ${SEMESTER}`, 'file/unreadable'],
  ['x.csv', `${SEMESTER} demand "x.csv"`, 'data/unreadable'],
  ['x.json', `${SEMESTER} costs "x.json"`, 'data/unreadable'],
  ['x.pahd', `${SEMESTER} solve { near "x.pahd" }`, 'file/unreadable'],
  ['main.pahd', undefined, 'file/unreadable'],
])('says why %s cannot be read, and never that it is missing: %#', async (name, text, code) => {
  const path = folderWith(text && { 'main.pahd': text });
  symlinkSync(path(name), path(name));
  const { diagnostics } = await prepare(new Workspace(), path('main.pahd'));
  expect(diagnostics).toMatchObject([{ code, message: expect.stringContaining('ELOOP') }]);
});

it('warns of a table that an import could not look into', () => {
  const path = folderWith({ 'cut.xlsx': 'PK\x03\x04' });
  symlinkSync(path('locked.csv'), path('locked.csv'));
  expect(discoverTables([path()]).warnings).toMatchObject([
    { file: path('cut.xlsx'), severity: 'warning', code: 'data/damaged' },
    { file: path('locked.csv'), severity: 'warning', code: 'data/unreadable' },
  ]);
});

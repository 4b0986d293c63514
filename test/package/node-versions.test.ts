import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { satisfies } from 'semver';
import { expect, it } from 'vitest';
import { canRunTheTools, TESTED_ON } from '../../scripts/node-versions.js';
import { range } from '../../src/model/common/collections.js';
import { fromRoot } from '../support/files.js';

const read = name => readFileSync(fromRoot(name), 'utf8');

it('accepts just the versions of Node that every locked package does, and the README names them', () => {
  const needs = Object.values(JSON.parse(read('package-lock.json')).packages)
    .filter(({ optional }) => !optional)
    .flatMap(({ engines }) => engines?.node ?? []);
  const versions = range(10).flatMap(major => range(25).map(minor => `${18 + major}.${minor}.0`));
  expect(versions.filter(canRunTheTools)).toEqual(
    versions.filter(version => needs.every(need => satisfies(version, need))),
  );
  expect(read('README.md')).toContain(TESTED_ON);
});

it.each([
  [[], 0],
  [['--strict'], 1],
])('has set-up %j say so on another', (flags, status) => {
  const pretence =
    "data:text/javascript,Object.defineProperty(process.versions, 'node', { value: '20.9.0' })";
  const args = ['--import', pretence, 'scripts/setup.js', ...flags];
  expect(spawnSync(process.execPath, args, { cwd: fromRoot(), encoding: 'utf8' })).toMatchObject({
    status,
    stderr: expect.stringMatching(/This is Node 20.9.0\..*Node 20\.19/),
  });
});

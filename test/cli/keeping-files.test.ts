import { spawnSync } from 'node:child_process';
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { pahd } from '../support/cli.js';
import { folderWith, fromRoot } from '../support/files.js';

const read = path => readFileSync(path, 'utf8');

describe.skipIf(process.platform === 'win32')('writing', () => {
  const untidy = Array.from({ length: 200 }, (_, at) => `teacher   p${at}\n`).join('');

  it('leaves a file as it was when the disk takes only part of the new text', () => {
    const path = folderWith({ 's.pahd': untidy });
    const command = [process.execPath, fromRoot('dist/cli.cjs'), 'format', 's.pahd'];
    const { status, stderr } = spawnSync('sh', ['-c', 'ulimit -f 1; exec "$@"', 'sh', ...command], {
      cwd: path(),
      encoding: 'utf8',
    });
    expect([status, read(path('s.pahd')), readdirSync(path())]).toEqual([1, untidy, ['s.pahd']]);
    expect(stderr).toContain('file/unwritable');
  });

  it('keeps the permissions of a file, and a link to it', () => {
    const path = folderWith({ 'real.pahd': untidy });
    chmodSync(path('real.pahd'), 0o660);
    symlinkSync(path('real.pahd'), path('link.pahd'));
    pahd(['format', 'link.pahd'], path());
    expect(read(path('real.pahd'))).toMatch(/^teacher p0\n/);
    expect(statSync(path('real.pahd')).mode & 0o777).toBe(0o660);
    expect(lstatSync(path('link.pahd')).isSymbolicLink()).toBe(true);
  });
});

import { spawnSync } from 'node:child_process';
import { expect } from 'vitest';
import { fromRoot } from './files.js';

/** Runs the built command. */
export function pahd(args, cwd = fromRoot(), locale = 'en_GB.UTF-8') {
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [fromRoot('dist/cli.cjs'), ...args],
    {
      cwd,
      env: { ...process.env, PAHD_LANGUAGE: '', LC_ALL: locale },
      encoding: 'utf8',
      maxBuffer: 1e8,
    },
  );
  expect(stderr).not.toMatch(/^\s+at .*:\d+/m);
  return {
    status,
    stdout,
    stderr,
    json: args.includes('--json') && stdout ? JSON.parse(stdout) : undefined,
  };
}

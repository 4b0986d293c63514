import { spawnSync } from 'node:child_process';
import { expect } from 'vitest';
import { fromRoot } from './files.js';

/** Runs the built command. */
export function pahd(args, cwd = fromRoot()) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [fromRoot('dist/cli.cjs'), ...args], { cwd, encoding: 'utf8', maxBuffer: 1e8 });
  expect(stderr).not.toMatch(/^\s+at .*:\d+/m);
  return { status, stdout, stderr, json: args.includes('--json') && stdout ? JSON.parse(stdout) : undefined };
}

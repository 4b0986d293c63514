import { spawnSync } from 'node:child_process';
import { createSyncFn } from 'synckit';
import { expect } from 'vitest';
import { fromRoot } from './files.js';

function withJson(args, { status, stdout, stderr }) {
  expect(stderr).not.toMatch(/^\s+at .*:\d+/m);
  const json = args.includes('--json') && stdout ? JSON.parse(stdout) : undefined;
  return { status, stdout, stderr, json };
}

/**
 * Runs the built command in a long-lived thread, since starting a process takes longer than most
 * commands.
 */
export function pahd(args, cwd = fromRoot()) {
  const run = createSyncFn(fromRoot('test/support/cli-thread.js'), { timeout: 120_000 });
  const before = process.cwd();
  process.chdir(cwd);
  try {
    return withJson(args, run(args));
  } finally {
    process.chdir(before);
  }
}

/** Runs it as a user does, for what only a process has: its locale, time zone and exit code. */
export function pahdAsProcess(args, cwd = fromRoot(), locale = 'en_GB.UTF-8') {
  const env = { ...process.env, PAHD_LANGUAGE: '', LC_ALL: locale };
  const options = { cwd, env, encoding: 'utf8', maxBuffer: 1e8 };
  return withJson(args, spawnSync(process.execPath, [fromRoot('dist/cli.cjs'), ...args], options));
}

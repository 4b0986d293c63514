// Vitest runs this before each test file. The tests use Node's platform, with the built worker.
import { onTestFinished } from 'vitest';
import { nodePlatform } from '../../src/platform/node/platform.js';
import { nodeThreads } from '../../src/platform/node/threads.js';
import { installPlatform } from '../../src/platform/platform.js';
import { scoreChecks } from '../../src/solver/search/score-checks.js';
import { folderWith, fromRoot } from './files.js';

export const NODE = nodePlatform(fromRoot('dist'));

installPlatform(NODE);
scoreChecks.areOn = Boolean(process.env.PAHD_CHECK_SCORES);

/** Replaces some parts of the platform until the test ends. */
export function usePlatformWith(parts) {
  installPlatform({ ...NODE, ...parts });
  onTestFinished(() => installPlatform(NODE));
}

/** Until the test ends, the solver's threads run this script instead. */
export function useSolverScript(script) {
  const preamble = "const { parentPort } = require('node:worker_threads');";
  const path = folderWith({ 'worker.cjs': `${preamble} ${script}` });
  usePlatformWith({ threads: nodeThreads(path('worker.cjs')) });
}

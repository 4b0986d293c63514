import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { FAULTS, planting } from './test/faults/faults.js';

/** These mock modules of Node's, so each needs a process of its own. */
const MOCKING = ['test/**/windows.test.ts'];

const fault = FAULTS[process.env.PAHD_FAULT];
const common = { testTimeout: 120_000, hookTimeout: 120_000 };

export default defineConfig({
  test: {
    maxWorkers: availableParallelism(),
    globalSetup: 'test/support/rebuild.js',
    projects: [
      {
        plugins: fault ? [planting(fault)] : [],
        test: {
          ...common,
          name: 'shared',
          include: ['test/**/*.test.ts'],
          exclude: ['test/e2e/**', ...MOCKING],
          isolate: false,
          unstubEnvs: true,
        },
      },
      { test: { ...common, name: 'isolated', include: MOCKING } },
    ],
  },
});

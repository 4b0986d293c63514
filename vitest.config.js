import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { FAULTS, planting } from './test/faults/faults.js';

const fault = FAULTS[process.env.PAHD_FAULT];

export default defineConfig({
  plugins: fault ? [planting(fault)] : [],
  test: {
    include: ['test/**/*.test.ts'],
    exclude: ['test/e2e/**'],
    globalSetup: 'test/support/rebuild.js',
    setupFiles: 'test/support/platform.ts',
    maxWorkers: availableParallelism(),
    isolate: false,
    unstubEnvs: true,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});

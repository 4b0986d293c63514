// Runs the built commands for `cli.ts`, one after another, with what they print kept.
import { createRequire } from 'node:module';
import { runAsWorker } from 'synckit';

const { run } = createRequire(import.meta.url)('../../dist/commands.cjs');

process.env.PAHD_LANGUAGE = 'en';

runAsWorker(async args => {
  const printed = { stdout: '', stderr: '' };
  for (const stream of Object.keys(printed))
    process[stream].write = text => Boolean((printed[stream] += text));
  process.exitCode = undefined;
  await run(args);
  return { ...printed, status: process.exitCode ?? 0 };
});

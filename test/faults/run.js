// Plants each fault in turn, and fails if its tests still pass. Arguments keep only the faults
// whose file or text has one of them.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { FAULTS } from './faults.js';

/** A proof with a fault may never end, which a test notices too. */
const PATIENCE_IN_MS = 120_000;

async function outcomeOf(tests, fault = '') {
  const args = ['node_modules/vitest/vitest.mjs', 'run', tests, '--bail=1', '--pool=threads'];
  const env = { ...process.env, PAHD_FAULT: fault, PAHD_ALL_SEEDS: '1', NO_COLOR: '1' };
  const child = spawn(process.execPath, args, {
    env,
    timeout: PATIENCE_IN_MS,
    killSignal: 'SIGKILL',
  });
  let printed = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', text => (printed += text));
  const [status] = await once(child, 'close');
  if (status === null) return 'never ends';
  if (status === 0) return 'passes';
  // A run that fails before any test, as on a fault that does not compile, has caught nothing.
  return /Tests .*\d+ failed/.test(printed) ? 'fails' : 'cannot run';
}

async function inParallel(jobs, run) {
  const waiting = jobs.values();
  const work = async () => {
    for (const job of waiting) await run(job);
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
}

const words = process.argv.slice(2);
const isChosen = ({ file, wrong }) =>
  words.length === 0 || words.some(word => `${file} ${wrong}`.includes(word));
const chosen = FAULTS.filter(isChosen);

await inParallel(new Set(chosen.map(({ tests }) => tests)), async tests => {
  if ((await outcomeOf(tests)) !== 'passes')
    throw new Error(`${tests} fails with no fault planted`);
});

let caught = 0;
await inParallel(chosen, async fault => {
  const outcome = await outcomeOf(fault.tests, String(FAULTS.indexOf(fault)));
  const isCaught = outcome === 'fails' || outcome === 'never ends';
  if (isCaught) caught++;
  console.log(
    `${isCaught ? 'caught' : 'MISSED'} (${outcome})  ${fault.file}: ${fault.wrong.trim()}`,
  );
});
console.log(`${caught} of ${chosen.length} faults were caught.`);
process.exitCode = caught === chosen.length ? 0 : 1;

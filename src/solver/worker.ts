// The worker's entry point. GLPK blocks and cannot be interrupted, so the host stops a search by ending the worker.
import { parentPort, workerData } from 'node:worker_threads';
import { Glpk } from './glpk.js';
import type { WorkerInput } from './run.js';
import { search } from './search.js';

const { problem, seed } = workerData as WorkerInput;

void Glpk.load().then(glpk => {
  const task = search(problem, glpk, seed, progress => parentPort!.postMessage(progress));
  while (!task.next().done);
});

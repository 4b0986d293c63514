// The worker's entry point. GLPK blocks and cannot be interrupted, so the host stops a search by ending the worker.
import { parentPort, workerData } from 'node:worker_threads';
import { Glpk } from './glpk.js';
import type { Job, WorkerMessage } from './run.js';
import { searchLost } from './search-lost.js';
import { search, type Progress } from './search.js';
import { DEFAULT_LIMITS, type Task } from './task.js';
import { toolsByPart } from './tools.js';
import { culpritsOf } from './why-not.js';

const { problem, audiences, semester, seed } = workerData as Job;
const post = (message: WorkerMessage): void => parentPort!.postMessage(message);

function* work(glpk: Glpk): Task {
  let isInfeasible = false;
  const report = (progress: Progress): void => {
    isInfeasible = progress.status === 'infeasible';
    post(progress);
  };
  yield* audiences ? searchLost(problem, audiences, glpk, seed, report) : search(problem, glpk, seed, report);
  if (isInfeasible && semester) post({ status: 'infeasible', bound: 0, culprits: yield* culpritsOf(semester, toolsByPart(glpk, seed, DEFAULT_LIMITS)) });
  post('finished');
}

void Glpk.load().then(glpk => {
  const task = work(glpk);
  while (!task.next().done);
});

// The worker's entry point. GLPK blocks and cannot be interrupted, so the host stops a search by
// ending the worker.
import { once } from 'node:events';
import { parentPort, receiveMessageOnPort } from 'node:worker_threads';
import { Glpk } from '../base/glpk.js';
import { WORKERS } from '../parameters/solving.js';
import { DEFAULT_THRESHOLDS } from '../parameters/thresholds.js';
import { configureMethods } from '../base/methods.js';
import { scoreChecks } from '../search/score-checks.js';
import { forAtMost, resultOf, type Task } from '../base/task.js';
import { toolsByPart } from '../base/tools.js';
import { culpritsOf } from '../explaining/why-not.js';
import type { Progress, WorkerRole } from '../problem/progress.js';
import { solveJob } from '../solving/job.js';
import type { WorkerData, WorkerMessage } from './run.js';

const post = (message: WorkerMessage): void => parentPort!.postMessage(message);

/** Reports that this worker's parts are finished, and sleeps before it helps the others. */
function finishAndRest(): void {
  post('finished');
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, WORKERS.restMilliseconds);
}

let calls = 0;

function takeOptimum(): Progress['best'] {
  if (++calls % WORKERS.callsPerPoll > 0) return undefined;
  return receiveMessageOnPort(parentPort!)?.message as Progress['best'];
}

function* work({ semester, role, deadline, effort, ...job }: WorkerData, glpk: Glpk): Task {
  let isInfeasible = false;
  const report = (progress: Progress): void => {
    isInfeasible = progress.status === 'infeasible';
    post(progress);
  };
  // A solve in one part has no rest: its helpers anneal from the start until the search ends.
  const onDone = job.enrolment || job.cohorts ? () => post('finished') : finishAndRest;
  const secondsLeft = (): number => (deadline - Date.now()) / 1000 - WORKERS.spareSeconds;
  const solving = (own: WorkerRole): Task => solveJob(job, glpk, report, DEFAULT_THRESHOLDS, own);
  if (effort === undefined) yield* solving({ ...role, onDone, secondsLeft, takeOptimum });
  else yield* forAtMost(effort, solving(role));
  if (isInfeasible && semester && effort === undefined)
    post({
      status: 'infeasible',
      bound: 0,
      culprits: yield* culpritsOf(semester, toolsByPart(glpk, job.seed, DEFAULT_THRESHOLDS)),
    });
  post('finished');
}

// Two switches for development, which docs/architecture.md describes.
const without = process.env.PAHD_WITHOUT?.split(',').filter(Boolean) ?? [];
configureMethods(without, method => post({ started: method }));
scoreChecks.areOn = Boolean(process.env.PAHD_CHECK_SCORES);

void Promise.all([once(parentPort!, 'message'), Glpk.load()]).then(([[job], glpk]) => {
  const task = work(job as WorkerData, glpk);
  resultOf(task);
});

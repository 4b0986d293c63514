import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { Worker } from 'node:worker_threads';
import type { Thread, Threads } from '../platform.js';

export function nodeThreads(solverFile: string): Threads {
  return {
    cores: availableParallelism(),
    startSolver: megabytes => startThread(solverFile, megabytes),
    afterPendingMessages: () => setImmediate(),
  };
}

function startThread(file: string, megabytes: number): Thread {
  // Whatever GLPK prints must not reach standard output, which may be JSON.
  const worker = new Worker(file, {
    stdout: true,
    resourceLimits: { maxOldGenerationSizeMb: megabytes },
  });
  worker.stdout.resume();

  let isEnded = false;
  return {
    post: message => worker.postMessage(message),
    onMessage: listener => void worker.on('message', listener),
    onFailure(listener) {
      worker.on('error', error => isEnded || listener(error.message));
      worker.on('exit', code => isEnded || listener(`exit ${code}`));
    },
    end() {
      isEnded = true;
      avoidAbortOnNode20();
      void worker.removeAllListeners('message').terminate();
    },
  };
}

/**
 * V8 may still be compiling for a worker that has ended. If that starts a garbage collection,
 * Node 20 aborts the whole process as it schedules the collector's task. So no such task is used.
 */
function avoidAbortOnNode20(): void {
  if (process.versions.node.startsWith('20.')) setFlagsFromString('--no-incremental-marking-task');
}

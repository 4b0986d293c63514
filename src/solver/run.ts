import { Worker } from 'node:worker_threads';
import type { Semester } from '../model/semester.js';
import type { Audience } from './losses.js';
import type { Problem } from './problem.js';
import type { Progress } from './search.js';

export interface Job {
  problem: Problem;
  seed: number;
  /** With these, it minimises the options lost. */
  audiences?: Audience[];
  /** With this, it says why there is no timetable, if there is none. */
  semester?: Semester;
}

export type WorkerMessage = Progress | 'finished';

export interface RunOptions {
  /** The bundle of worker.ts. */
  workerFile: string;
  seconds: number;
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

export interface Outcome extends Progress {
  ending: 'finished' | 'out of time' | 'cancelled' | 'failed';
  failure?: string;
}

/** Searches in a worker. However it ends, the outcome holds the best timetable and bound reported by then. */
export function runSearch(job: Job, { workerFile, seconds, signal, onProgress }: RunOptions): Promise<Outcome> {
  let latest: Progress = { status: 'unknown', bound: 0 };
  if (signal?.aborted) return Promise.resolve({ ...latest, ending: 'cancelled' });
  return new Promise(resolve => {
    // Whatever GLPK prints must not reach standard output, which may be JSON.
    const worker = new Worker(workerFile, { workerData: job, stdout: true });
    worker.stdout.resume();
    const timer = setTimeout(() => end('out of time'), seconds * 1000);
    const cancel = (): void => end('cancelled');

    function end(ending: Outcome['ending'], failure?: string): void {
      clearTimeout(timer);
      signal?.removeEventListener('abort', cancel);
      worker.removeAllListeners('message');
      void worker.terminate();
      resolve({ ...latest, ending, failure });
    }

    signal?.addEventListener('abort', cancel);
    worker.on('message', (message: WorkerMessage) => {
      if (message === 'finished') return end('finished');
      latest = message;
      onProgress?.(message);
    });
    worker.on('error', error => end('failed', error.message));
    worker.on('exit', () => end('failed', 'it ended without a result'));
  });
}

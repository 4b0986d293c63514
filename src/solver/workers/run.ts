import { range } from '../../model/common/collections.js';
import type { Semester } from '../../model/semester.js';
import type { Method } from '../base/methods.js';
import { TOLERANCE } from '../problem/part.js';
import { merged, type Progress, type WorkerRole } from '../problem/progress.js';
import type { Job } from '../solving/job.js';
import { platform, type Thread } from '../../platform/platform.js';

export interface Search extends Job {
  /** With this, it says why there is no timetable, if there is none. */
  semester?: Semester;
}

/** `deadline` is in the milliseconds of `Date.now`. */
export type WorkerData = Search & { rank: WorkerRole; deadline: number; effort?: number };
export type WorkerMessage = Progress | { started: Method } | 'finished';

export interface RunOptions {
  seconds: number;
  workers?: number;
  /** Each worker stops after this much and reads no clock, so that one alone gives the same on every run. It names no culprits. */
  effort?: number;
  /** For each worker. */
  megabytes?: number;
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  /** A worker has used this method for the first time. */
  onMethod?: (method: Method) => void;
}

export interface Outcome extends Progress {
  ending: 'finished' | 'out of time' | 'cancelled' | 'failed';
  failure?: string;
  /** How long it searched, and when it last found a better timetable. */
  seconds: number;
  improvedAt?: number;
}

/** A semester seldom falls into more large parts than it has shifts. */
const workerCount = (): number => Math.min(3, platform().threads.cores);

/** A worker that passes this is ended alone; without a limit it would take the whole process with it. */
const MOST_MEGABYTES = 2048;

/** An owner that finds the optimum within this time keeps its own, which is the same on every run. */
const MILLISECONDS_OF_GRACE = 1000;

const waiting: Thread[] = [];

/** Starts the workers of the next search while its files are still being read. Gives a function that ends any left unused. */
export function startWorkersEarly(): () => void {
  while (waiting.length < workerCount()) {
    const worker = platform().threads.startSolver(MOST_MEGABYTES);
    waiting.push(worker);
    // One that fails while it waits is started again by the search, which reports the failure.
    worker.onFailure(() => {
      if (waiting.includes(worker)) waiting.splice(waiting.indexOf(worker), 1);
    });
  }
  return () => waiting.splice(0).forEach(worker => worker.end());
}

/** Searches in workers. However it ends, the outcome holds the best timetable and bound reported by then. */
export function runSearch(
  job: Search,
  {
    seconds,
    workers: count = workerCount(),
    effort,
    megabytes = MOST_MEGABYTES,
    signal,
    onProgress,
    onMethod,
  }: RunOptions,
): Promise<Outcome> {
  const latest = range(count).map((): Progress => ({ status: 'unknown', bound: 0 }));
  if (signal?.aborted) return Promise.resolve({ ...latest[0], ending: 'cancelled', seconds: 0 });
  const { threads } = platform();
  const started = Date.now();
  const deadline = started + seconds * 1000;
  const secondsSoFar = (): number => (Date.now() - started) / 1000;
  let least = Infinity;
  let improvedAt: number | undefined;
  let grace: ReturnType<typeof setTimeout> | undefined;

  return new Promise(resolve => {
    const unfinished = new Set(range(count));
    const workers = range(count).map(index => {
      const workerData: WorkerData = {
        ...job,
        semester: index === 0 ? job.semester : undefined,
        rank: { index, count },
        deadline,
        effort,
      };
      const worker = waiting.shift() ?? threads.startSolver(megabytes);
      worker.post(workerData);
      worker.onMessage(received => {
        const message = received as WorkerMessage;
        if (message === 'finished') {
          unfinished.delete(index);
          if (unfinished.size === 0) end('finished');
        } else if ('started' in message) {
          onMethod?.(message.started);
        } else {
          latest[index] = message;
          takeStock({ ...merged(latest), foundBy: message.foundBy, boundBy: message.boundBy });
        }
      });
      worker.onFailure(reason => unfinished.has(index) && end('failed', reason));
      return worker;
    });
    // If this thread was busy until then, the workers' reports are still waiting, and are read first.
    const timer = setTimeout(
      () => void threads.afterPendingMessages().then(() => end('out of time')),
      seconds * 1000,
    );
    const cancel = (): void => end('cancelled');
    signal?.addEventListener('abort', cancel);

    function takeStock(progress: Progress): void {
      const cost = progress.best?.cost ?? Infinity;
      if (cost < least - TOLERANCE) improvedAt = secondsSoFar();
      least = cost;
      if (progress.status === 'optimal')
        grace ??= setTimeout(passOnTheOptimum, MILLISECONDS_OF_GRACE);
      onProgress?.(progress);
    }

    function passOnTheOptimum(): void {
      for (const index of unfinished) workers[index].post(merged(latest).best);
    }

    function end(ending: Outcome['ending'], failure?: string): void {
      clearTimeout(timer);
      clearTimeout(grace);
      signal?.removeEventListener('abort', cancel);
      unfinished.clear();
      for (const worker of workers) worker.end();
      resolve({ ...merged(latest), ending, failure, seconds: secondsSoFar(), improvedAt });
    }
  });
}

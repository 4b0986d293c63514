import { range } from '../../model/common/collections.js';
import type { Semester } from '../../model/semester.js';
import type { Method } from '../base/methods.js';
import { WORKERS } from '../parameters/solving.js';
import { TOLERANCE } from '../problem/part.js';
import { merged, type Progress, type WorkerRole } from '../problem/progress.js';
import type { Job } from '../solving/job.js';
import { platform, type Thread } from '../../platform/platform.js';

export interface Search extends Job {
  /** If present, an infeasible search goes on to find the statements to blame. */
  semester?: Semester;
}

/** `deadline` is in the milliseconds of `Date.now`. */
export type WorkerData = Search & { role: WorkerRole; deadline: number; effort?: number };
export type WorkerMessage = Progress | { started: Method } | 'finished';

export interface RunOptions {
  seconds: number;
  workers?: number;
  /**
   * Stops each worker after this effort, with no clock, so that a single worker is repeatable. No
   * culprits are then sought.
   */
  effort?: number;
  /** The memory limit of each worker. */
  megabytes?: number;
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  /** Called when a worker uses a method for the first time. */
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
const workerCount = (): number => Math.min(WORKERS.maxCount, platform().threads.cores);

const waiting: Thread[] = [];

/**
 * Starts the next search's workers while its files are being read. Returns a function that ends any
 * workers left unused.
 */
export function startWorkersEarly(): () => void {
  while (waiting.length < workerCount()) {
    const worker = platform().threads.startSolver(WORKERS.maxMegabytes);
    waiting.push(worker);
    // If an idle worker fails, the search starts another, and reports that one's failure.
    worker.onFailure(() => {
      if (waiting.includes(worker)) waiting.splice(waiting.indexOf(worker), 1);
    });
  }
  return () => waiting.splice(0).forEach(worker => worker.end());
}

/** Runs a job in workers. However it ends, returns the best timetable and lower bound reported. */
export function runSearch(
  job: Search,
  {
    seconds,
    workers: count = workerCount(),
    effort,
    megabytes = WORKERS.maxMegabytes,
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
        role: { index, count },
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
    // If this thread was busy at the deadline, reports are still queued, and are read first.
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
        grace ??= setTimeout(passOnTheOptimum, WORKERS.graceMilliseconds);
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

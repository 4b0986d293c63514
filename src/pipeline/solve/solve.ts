// From a semester with its costs to a checked timetable. The solver searches, and only then does
// the model check and score the answer, in `recheck.ts`.
import type { Timetable } from '../../model/semester.js';
import { minimise, type Searching } from '../../solver/minimise.js';
import { timetableOf } from '../../solver/problem/problem.js';
import { problemFrom } from '../../solver/stating/cached.js';
import type { RunOptions } from '../../solver/workers/run.js';
import type { Costed } from '../load/costing.js';
import type { Diagnostic } from '../load/diagnostics.js';
import type { EarlierPlacements } from '../load/starting-timetables.js';
import { answerOf, type Solved } from './answer.js';
import { movingLeast, secondsToMoveLeast } from './move-least.js';
import { rechecked, savedToBeat } from './recheck.js';
import { Trace } from './trace.js';

export interface SolveOptions
  extends Omit<RunOptions, 'seconds' | 'onProgress' | 'onMethod'>, EarlierPlacements {
  onProgress?: (progress: Searching, timetable?: Timetable) => void;
  seconds?: number;
  seed?: number;
  /** Proofs of infeasibility that counting has already found. */
  obstacles?: Diagnostic[];
  /** For a caller that wants the figures or the bound, and will not keep the timetable. */
  ignoresMoves?: boolean;
}

export async function solve(project: Costed, options: SolveOptions): Promise<Solved> {
  const { settings } = project;
  const { near, saved, obstacles = [] } = options;
  const { seconds: limit = settings.seconds, seed = settings.seed } = options;
  const trace = new Trace();
  const secondsLeft = (): number => limit - trace.seconds;
  const reference = near ?? saved;
  const reserve = reference && !options.ignoresMoves ? secondsToMoveLeast(limit) : 0;

  // 1. State the semester as a problem of indexes.
  const problem = problemFrom(project, {
    near: near?.timetable,
    allowedMoves: settings.near?.moves,
    saved: saved?.timetable,
    rooms: reference?.rooms,
  });

  // 2. Search, in other threads. This one scores the saved timetable meanwhile.
  const searching = minimise(project, problem, seed, {
    ...options,
    seconds: secondsLeft() - reserve,
    onMethod: method => trace.noteStart(method),
    onProgress(progress) {
      trace.noteProgress(progress);
      options.onProgress?.(
        progress,
        progress.best && timetableOf(problem, progress.best.assignment),
      );
    },
  });
  const toBeat = savedToBeat(project, options);
  const outcome = await searching;
  if (obstacles.length > 0) outcome.status = 'infeasible';

  // 3. Check and score the answer again, apart from the solver.
  let chosen = rechecked(project, problem, outcome, { near, saved, toBeat });

  // 4. Look for a timetable that is as good and moves fewer classes.
  if (chosen && outcome.best && !outcome.isProvisional && reference && reserve > 0) {
    const start = { found: chosen, reference, bound: outcome.bound };
    const seconds = Math.max(reserve, secondsLeft());
    const nearer = await movingLeast(project, problem, start, { ...options, seed, seconds });
    if (nearer !== chosen) trace.noteTimetable('nearby-search', settings.figure, nearer.value);
    chosen = nearer;
  }

  // 5. Say what was found and what was proved.
  return answerOf({ project, problem, outcome, limit, obstacles, near, reference, trace }, chosen);
}

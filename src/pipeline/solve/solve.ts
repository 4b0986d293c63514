// The third stage: costs to a timetable, which the model checks and scores again before anyone sees it.
import { bareMoves, changesBetween, movedBetween } from '../../report/changes.js';
import { t } from '@vscode/l10n';
import type { Placement } from '../../language/lowering/timetable.js';
import { statementsOf } from '../../model/checking/statements.js';
import { strandedSections, strandedText, type Stranded } from '../../model/rules/kinds/required.js';
import type { Statement } from '../../model/rules/rule.js';
import type { Timetable } from '../../model/semester.js';
import type { Report } from '../../report/report.js';
import { timetableOf } from '../../solver/problem/problem.js';
import type { Status } from '../../solver/problem/progress.js';
import type { RunOptions } from '../../solver/workers/run.js';
import type { Costed } from '../load/costing.js';
import type { Diagnostic } from '../load/diagnostics.js';
import type { EarlierPlacements } from '../load/starting-timetables.js';
import { minimise, type Minimised, type Searching } from './minimise.js';
import { noteOnNoTimetable, noteOnTimetable, wasImproving } from './notes.js';
import { isSectioned, judgedIfLegal, timetableFrom } from './recheck.js';
import { asFarAsProved } from './sampled.js';
import { digestsOf, type Certificate } from '../evaluate/score.js';
import { problemFrom } from './stated.js';
import { secondsToMoveLeast, movingLeast } from './move-least.js';
import { basename } from '../../platform/paths.js';

export interface Solved {
  status: Status;
  bound: number;
  seconds: number;
  /** Why there is no timetable, or why it is not proved the best. */
  note?: string;
  /** It was stopped soon after it last found a better timetable. */
  wasImproving?: boolean;
  /** The statements that cannot all hold, each in its place. */
  culprits: Diagnostic[];
  result?: Placement & { report: Report; certificate: Certificate; warnings: Diagnostic[] };
}

export interface SolveOptions
  extends Omit<RunOptions, 'seconds' | 'onProgress'>, EarlierPlacements {
  onProgress?: (progress: Searching, timetable?: Timetable) => void;
  seconds?: number;
  seed?: number;
  obstacles?: Diagnostic[];
  /** For a caller that wants the figures or the bound, and will not keep the timetable. */
  ignoresMoves?: boolean;
}

export async function solve(project: Costed, options: SolveOptions): Promise<Solved> {
  const started = performance.now();
  const { semester, settings } = project;
  const { near, saved, obstacles = [] } = options;
  const problem = problemFrom(project, {
    near: near?.timetable,
    allowedMoves: settings.near?.moves,
    saved: saved?.timetable,
    rooms: (near ?? saved)?.rooms,
  });
  const limit = options.seconds ?? settings.seconds;
  const onProgress = (progress: Searching): void =>
    options.onProgress?.(
      asFarAsProved(problem, progress),
      progress.best && timetableOf(problem, progress.best.assignment),
    );
  const seed = options.seed ?? settings.seed;
  const reference = near ?? saved;
  const reserve = reference && !options.ignoresMoves ? secondsToMoveLeast(limit) : 0;
  const secondsLeft = (): number => limit - (performance.now() - started) / 1000;
  const searching = minimise(project, problem, seed, {
    ...options,
    seconds: secondsLeft() - reserve,
    onProgress,
  });
  // The search starts from the saved timetable, but with sections it only estimates its figure, and "near" starts it elsewhere.
  const mayBeMissed = isSectioned(project) || near !== undefined;
  const toBeat = saved && mayBeMissed ? judgedIfLegal(project, saved) : undefined;
  const movesIn = (timetable: Timetable): number =>
    near
      ? Math.max(movedBetween(semester, near.timetable, timetable).length, problem.allowedMoves)
      : 0;
  const searched = asFarAsProved(problem, await searching);
  const outcome: Minimised =
    obstacles.length > 0 ? { ...searched, status: 'infeasible' } : searched;

  const culprits = statementsOf(semester).filter((_, index) => outcome.culprits?.includes(index));
  const best = timetableFrom(project, problem, outcome, { reference, toBeat, movesIn });
  const found =
    best && reference && reserve > 0 && !outcome.isProvisional
      ? await movingLeast(
          project,
          problem,
          { found: best, reference, bound: outcome.bound },
          { ...options, seed, seconds: Math.max(reserve, secondsLeft()) },
        )
      : best;
  const solved = {
    bound: Math.floor(outcome.bound * 1e6) / 1e6,
    seconds: Math.round(performance.now() - started) / 1000,
    culprits: culprits.flatMap(statement => marksOf(project, statement)),
  };
  // Time may run out before the search has taken the saved timetable in.
  const mayKeepSaved = saved && !near && !outcome.best && outcome.status === 'unknown';
  const kept = mayKeepSaved ? (toBeat ?? judgedIfLegal(project, saved)) : undefined;
  const chosen = found ?? (kept && { ...kept, isProved: false });
  if (!chosen) {
    const blamed = culprits.map(({ text }) => text);
    const note =
      obstacles.length > 0
        ? t`No timetable exists. ${obstacles[0].message}`
        : noteOnNoTimetable(outcome, limit, blamed, problem.isSample);
    return { ...solved, status: outcome.best ? 'unknown' : outcome.status, note };
  }

  const { placement, report, value, isProved } = chosen;
  const { timetable } = placement;
  const bound = isProved ? value : solved.bound;
  const changes = reference && {
    ...changesBetween(semester, reference, placement),
    since: basename(reference.file ?? ''),
  };
  const moved = near && bareMoves(changes!);
  const certificate: Certificate = {
    // It takes a while, and the command line keeps no certificate.
    get digest() {
      return digestsOf(project, timetable)[near ? 'ofTimetable' : 'ofSemester'];
    },
    figure: settings.figure,
    bound,
    near: moved && { moved, allowed: Math.max(moved.length, problem.allowedMoves) },
    isProvisional: outcome.isProvisional,
  };
  const proved = { ...report, proved: certificate, changes };
  return {
    ...solved,
    status: isProved ? 'optimal' : 'feasible',
    note: isProved ? undefined : noteOnTimetable(outcome, limit, proved, problem.isSample),
    bound,
    wasImproving: !isProved && outcome.ending !== 'finished' && wasImproving(outcome),
    result: {
      ...placement,
      certificate,
      warnings: strandedSections(semester, timetable).map(found => warningOf(project, found)),
      report: proved,
    },
  };
}

function marksOf(project: Costed, statement: Statement): Diagnostic[] {
  return project.placesOf(statement).map(place => ({
    ...place,
    severity: 'error',
    code: 'solve/conflict',
    message: t`${statement.text}, which cannot hold together with the other marked statements.`,
  }));
}

function warningOf(project: Costed, stranded: Stranded): Diagnostic {
  const message = strandedText(stranded);
  const { section: subject, turma: object } = stranded;
  const [place] = project.placesOf({ kind: 'required', subject, object, text: message });
  return { ...place, severity: 'warning', code: 'section/stranded', message };
}

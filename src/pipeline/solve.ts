// The third stage: costs to a timetable, which the model checks and scores again before anyone sees it.
import { t } from '@vscode/l10n';
import type { Placement } from '../language/lower-timetable.js';
import { statementsOf } from '../model/checking/statements.js';
import { listOf } from '../model/common/wording.js';
import { enrolmentToSearch } from '../model/costs/enrolments.js';
import { needingRooms } from '../model/rooms/needs.js';
import { assignRooms } from '../model/rooms/plan.js';
import { strandedSections, strandedText, type Stranded } from '../model/rules/required.js';
import type { Statement } from '../model/rules/rule.js';
import type { Semester, Timetable } from '../model/semester.js';
import { placeText } from '../model/time/lessons.js';
import { sameTimes } from '../model/time/week.js';
import type { Move, Report } from '../report/report.js';
import { objectiveOf } from '../report/sentences.js';
import { roomDemandAt, timetableOf } from '../solver/problem/problem.js';
import type { Progress, Status } from '../solver/problem/progress.js';
import type { Outcome, RunOptions } from '../solver/workers/run.js';
import type { Costed } from './costing.js';
import type { Diagnostic } from './diagnostics.js';
import type { EarlierPlacements } from './earlier.js';
import { minimise } from './minimise.js';
import { asFarAsProved } from './sampled.js';
import { digestOfProblem, digestsOf, score, type Certificate } from './score.js';
import { problemFrom } from './stated.js';

export interface Solved {
  status: Status;
  bound: number;
  seconds: number;
  /** Why there is no timetable, or why it is not proved the best. */
  note?: string;
  /** The statements that cannot all hold, each in its place. */
  culprits: Diagnostic[];
  result?: Placement & { report: Report; certificate: Certificate; warnings: Diagnostic[] };
}

export interface SolveOptions
  extends Omit<RunOptions, 'seconds' | 'onProgress'>, EarlierPlacements {
  onProgress?: (progress: Progress, timetable?: Timetable) => void;
  seconds?: number;
  seed?: number;
  obstacles?: Diagnostic[];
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
  const onProgress = (progress: Progress): void =>
    options.onProgress?.(
      asFarAsProved(problem, progress),
      progress.best && timetableOf(problem, progress.best.assignment),
    );
  const searching = minimise(project, problem, options.seed ?? settings.seed, {
    ...options,
    seconds: limit - (performance.now() - started) / 1000,
    onProgress,
  });
  // Done while the workers start, so that less is left for after Cancel.
  digestOfProblem(project);
  const searched = asFarAsProved(problem, await searching);
  const outcome: Outcome = obstacles.length > 0 ? { ...searched, status: 'infeasible' } : searched;
  const { status, best } = outcome;
  const culprits = statementsOf(semester).filter((_, index) => outcome.culprits?.includes(index));
  const solved = {
    status,
    bound: Math.floor(outcome.bound * 1e6) / 1e6,
    seconds: Math.round(performance.now() - started) / 1000,
    note:
      obstacles.length > 0
        ? t`No timetable exists. ${obstacles[0].message}`
        : problem.isSample
          ? noteOnSample(outcome, limit)
          : noteOn(
              outcome,
              limit,
              culprits.map(({ text }) => text),
            ),
    culprits: culprits.flatMap(statement => marksOf(project, statement)),
  };
  if (!best) return solved;

  const timetable = timetableOf(problem, best.assignment);
  const demand = roomDemandAt(problem, best.assignment);
  const placement = {
    timetable,
    rooms: assignRooms(semester, timetable, (near ?? saved)?.rooms, demand),
  };
  const report = score(project, placement);
  const value = objectiveOf(report, settings.figure);
  // The solver's sectioning and the model's are found apart, and either may be the better.
  const isSectioned = enrolmentToSearch(project.costs, settings.figure) !== undefined;
  const isOptimal = isSectioned ? value <= outcome.bound + slackAt(value) : status === 'optimal';
  const fault =
    faultIn(project, placement, report) ??
    faultInFigures(settings.figure, value, isSectioned ? undefined : best.cost, outcome.bound);
  if (fault)
    throw new Error(t`The solver's timetable failed its re-check and was thrown away. ${fault}`);
  const bound = isOptimal ? value : solved.bound;
  const moved = near && movesBetween(semester, near.timetable, timetable);
  const certificate: Certificate = {
    digest: digestsOf(project, timetable)[near ? 'ofTimetable' : 'ofSemester'],
    figure: settings.figure,
    bound,
    near: moved && { moved, allowed: Math.max(moved.length, problem.allowedMoves) },
  };
  return {
    ...solved,
    status: isOptimal ? 'optimal' : 'feasible',
    note: isOptimal
      ? undefined
      : (solved.note ?? t`The best choice of sections for this timetable could not be proved.`),
    bound,
    result: {
      ...placement,
      certificate,
      warnings: strandedSections(semester, timetable).map(found => warningOf(project, found)),
      report: { ...report, proved: certificate },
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

function movesBetween(
  { week, disciplines }: Semester,
  before: Timetable,
  after: Timetable,
): Move[] {
  return disciplines
    .filter(({ index }) => before[index].length > 0 && !sameTimes(before[index], after[index]))
    .map(discipline => ({
      discipline: discipline.id,
      from: placeText(week, discipline, before[discipline.index]),
      to: placeText(week, discipline, after[discipline.index]),
    }));
}

/** The report is the model's, and owes nothing to the solver. */
function faultIn(
  { semester }: Costed,
  { timetable, rooms }: Placement,
  report: Report,
): string | undefined {
  const roomless = needingRooms(semester).find(
    ({ index }) => rooms[index].length !== timetable[index].length,
  );
  return report.violations[0]?.message ?? (roomless && t`${roomless.id} has no room.`);
}

function slackAt(value: number): number {
  return 1e-6 + 1e-9 * value;
}

function faultInFigures(
  figure: string,
  value: number,
  claimed = value,
  bound: number,
): string | undefined {
  const slack = slackAt(value);
  if (Math.abs(value - claimed) <= slack && bound <= value + slack) return undefined;
  return t`Its ${figure} is ${value}, not ${claimed} with a bound of ${bound}.`;
}

function noteOnSample(outcome: Outcome, limit: number): string | undefined {
  if (outcome.status === 'optimal') return undefined;
  const sampled = t`The disciplines have so many legal weeks that only a sample was tried, which proves nothing. For a proof, declare slots, lower "span", or give them fewer shifts.`;
  if (outcome.ending !== 'finished') return `${noteOn(outcome, limit, [])} ${sampled}`;
  return outcome.best ? sampled : `${t`No timetable was found; one may still exist.`} ${sampled}`;
}

function noteOn(
  { status, ending, failure, best }: Outcome,
  limit: number,
  culprits: string[],
): string | undefined {
  if (status === 'optimal') return undefined;
  if (culprits.length > 0)
    return t`No timetable exists, because these cannot all hold: ${listOf(culprits, 'and', 12)}. Change one of them.`;
  const cause =
    ending === 'cancelled'
      ? t`Cancelled`
      : ending === 'failed'
        ? t`The solver stopped (${failure!})`
        : t`The time limit of ${limit} s ran out`;
  const remedy =
    ending === 'out of time'
      ? ` ${t`To go on for longer, write: ${`solve { time ${Math.ceil(limit) * 4} }`}`}`
      : '';
  if (status === 'infeasible')
    return (
      t`No timetable keeps all the rules: that is proved. ${cause} before the cause was found.` +
      remedy
    );
  return (
    (best
      ? t`${cause} before this timetable was proved the best.`
      : t`${cause} before a timetable was found; one may still exist.`) + remedy
  );
}

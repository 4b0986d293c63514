// What a solve tells its caller: the timetable with what was proved of it, or why there is none.
import { t } from '@vscode/l10n';
import type { Placement } from '../../language/lowering/timetable.js';
import { statementsOf } from '../../model/checking/statements.js';
import { strandedSections, strandedText, type Stranded } from '../../model/rules/kinds/required.js';
import type { Statement } from '../../model/rules/rule.js';
import { basename } from '../../platform/paths.js';
import { bareMoves, changesBetween } from '../../report/changes.js';
import type { Report } from '../../report/report.js';
import type { Minimised } from '../../solver/minimise.js';
import type { Problem } from '../../solver/problem/problem.js';
import type { Status } from '../../solver/problem/progress.js';
import { digestsOf, type Certificate } from '../evaluate/score.js';
import type { Costed } from '../load/costing.js';
import type { Diagnostic } from '../load/diagnostics.js';
import type { EarlierPlacements } from '../load/starting-timetables.js';
import { noteOnNoTimetable, noteOnTimetable, wasImproving } from './notes.js';
import type { Chosen } from './recheck.js';
import type { Trace, TraceEvent } from './trace.js';

export interface Solved {
  status: Status;
  bound: number;
  seconds: number;
  /** Why there is no timetable, or why it is not proved the best. */
  note?: string;
  /** The search was stopped soon after it last found a better timetable. */
  wasImproving?: boolean;
  /** The statements that cannot all hold, each at its place in the source. */
  culprits: Diagnostic[];
  trace: TraceEvent[];
  result?: Placement & { report: Report; certificate: Certificate; warnings: Diagnostic[] };
}

interface Search {
  project: Costed;
  problem: Problem;
  outcome: Minimised;
  /** The time limit, in seconds. */
  limit: number;
  obstacles: Diagnostic[];
  near: EarlierPlacements['near'];
  /** The timetable that changes are counted from. */
  reference: EarlierPlacements['saved'];
  trace: Trace;
}

type Verdict = Omit<Solved, 'seconds' | 'trace'>;

export function answerOf(search: Search, chosen?: Chosen): Solved {
  const { seconds, events } = search.trace;
  const verdict = chosen ? withTimetable(search, chosen) : withNoTimetable(search);
  return { ...verdict, seconds, trace: events };
}

function withNoTimetable({ project, problem, outcome, limit, obstacles }: Search): Verdict {
  const statements = statementsOf(project.semester);
  const culprits = statements.filter((_, index) => outcome.culprits?.includes(index));
  const blamed = culprits.map(({ text }) => text);
  return {
    status: outcome.best ? 'unknown' : outcome.status,
    bound: roundedDown(outcome.bound),
    culprits: culprits.flatMap(statement => marksOf(project, statement)),
    note:
      obstacles.length > 0
        ? t`No timetable exists. ${obstacles[0].message}`
        : noteOnNoTimetable(outcome, limit, blamed, problem.isSample),
  };
}

function withTimetable(search: Search, { placement, report, value, isProved }: Chosen): Verdict {
  const { project, problem, outcome, limit, near, reference } = search;
  const { semester, settings } = project;
  const { timetable } = placement;
  const bound = isProved ? value : roundedDown(outcome.bound);
  const changes = reference && {
    ...changesBetween(semester, reference, placement),
    since: basename(reference.file ?? ''),
  };
  const moved = near && bareMoves(changes!);
  const certificate: Certificate = {
    // The digest is slow to compute, and the command line keeps no certificate.
    get digest() {
      return digestsOf(project, timetable)[near ? 'ofTimetable' : 'ofSemester'];
    },
    figure: settings.figure,
    bound,
    near: moved && { moved, allowed: Math.max(moved.length, problem.allowedMoves) },
    isProvisional: outcome.isProvisional,
  };
  const proved = { ...report, proved: certificate, changes };
  const warnings = strandedSections(semester, timetable).map(found => warningOf(project, found));
  return {
    status: isProved ? 'optimal' : 'feasible',
    bound,
    note: isProved ? undefined : noteOnTimetable(outcome, limit, proved, problem.isSample),
    wasImproving: !isProved && outcome.ending !== 'finished' && wasImproving(outcome),
    culprits: [],
    result: { ...placement, certificate, warnings, report: proved },
  };
}

/** Rounds down to the six decimals shown, so that the result is still a lower bound. */
function roundedDown(bound: number): number {
  return Math.floor(bound * 1e6) / 1e6;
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

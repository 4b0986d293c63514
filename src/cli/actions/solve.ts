import { t } from '@vscode/l10n';
import { PROOFS_OF_INFEASIBILITY } from '../../model/checking/obstacles.js';
import { once } from '../../model/common/collections.js';
import { decimal } from '../../model/common/wording.js';
import { timeName } from '../../model/time/week.js';
import { fileError, isError, type Diagnostic } from '../../pipeline/load/diagnostics.js';
import { prepare, type Prepared } from '../../pipeline/load/prepare.js';
import { Workspace } from '../../pipeline/load/project.js';
import type { Solved } from '../../pipeline/solve/answer.js';
import { solve as findTimetable } from '../../pipeline/solve/solve.js';
import { traceText } from '../printing/trace.js';
import { timetableFileText } from '../../pipeline/output/timetable-file.js';
import { worthOf } from '../../pipeline/evaluate/worth.js';
import { writeWhole } from '../../pipeline/output/write.js';
import { progressText } from '../../report/texts/sentences.js';
import { startWorkersEarly } from '../../solver/workers/run.js';
import { figuresJson, NO_FIGURES } from '../printing/figures.js';
import { detailsOn, historyNote } from '../printing/history-note.js';
import { shortPath, type Answer } from '../output.js';
import { takingsOf, takingsText, type SectioningFlags } from '../printing/sectioning.js';
import { changesLines, figuresText, gridsText } from '../printing/tables.js';
import { inTerminal } from '../terminal.js';
import { headlineLines, worthDetails } from '../printing/worth.js';
import { bareMoves } from '../../report/changes.js';

export interface SolveFlags extends SectioningFlags {
  time?: number;
  seed?: number;
  out?: string;
  trace?: boolean;
}

const NO_RESULT = {
  status: 'unknown',
  ...NO_FIGURES,
  bound: null,
  improving: false,
  seconds: 0,
  timetable: [],
};

export function solve(file: string, flags: SolveFlags): Promise<Answer> {
  const endUnused = startWorkersEarly();
  return solveFile(file, flags).finally(endUnused);
}

async function solveFile(file: string, flags: SolveFlags): Promise<Answer> {
  const { out } = flags;
  const workspace = Workspace.forReading();
  const { value: prepared, diagnostics } = await prepare(
    workspace,
    file,
    out === undefined ? undefined : { to: out },
  );
  if (!prepared) return refusal(diagnostics);

  const { project, obstacles } = prepared;
  const {
    status,
    bound,
    seconds,
    note,
    wasImproving = false,
    culprits,
    trace,
    result,
  } = await solveInTerminal(prepared, flags);
  const json = {
    ...NO_RESULT,
    status,
    bound: status === 'infeasible' ? null : bound,
    improving: wasImproving,
    seconds,
    history: project.history?.summary ?? null,
    trace: flags.trace ? trace : undefined,
  };
  const traceLines = flags.trace ? traceText(trace) : [];
  if (!result) {
    const causes =
      obstacles.length > 0 ? obstacles : [fileError(project.file, `solve/${status}`, note!)];
    return {
      isFailure: true,
      diagnostics: [...diagnostics, ...causes, ...culprits],
      notes: [historyNote(project)],
      json,
      text: () => traceLines,
    };
  }

  const { timetable, rooms, report, warnings } = result;
  const sectioning = flags.sectioning ? takingsOf(project.costs, timetable) : undefined;
  const unwritten =
    out === undefined
      ? undefined
      : writeWhole(out, timetableFileText(workspace, project, result, out));
  const { week, disciplines } = project.semester;
  const worth = once(() => worthOf({ ...result, workspace, project }));
  return {
    isFailure: unwritten !== undefined,
    diagnostics: [...diagnostics, ...warnings, ...(unwritten ? [unwritten] : [])],
    notes: [
      historyNote(project),
      note,
      out === undefined || unwritten ? undefined : t`Wrote ${shortPath(out)}.`,
      status === 'optimal' || unwritten ? undefined : noteOnGoingOn(out),
    ],
    details: () => [...detailsOn(project), ...worthDetails(worth())],
    json: {
      ...json,
      ...figuresJson(report),
      moved: report.changes && bareMoves(report.changes),
      timetable: disciplines.map(({ id, index }) => ({
        discipline: id,
        times: timetable[index].map(time => timeName(week, time)),
        rooms: rooms[index].length > 0 ? rooms[index].map(room => room.id) : undefined,
      })),
      sectioning,
    },
    text: () => [
      ...traceLines,
      ...changesLines(report),
      ...gridsText(report),
      ...takingsText(sectioning),
      ...figuresText(report),
      ...headlineLines(worth()),
      t`Solved in ${decimal(seconds, 1)} s.`,
    ],
  };
}

function noteOnGoingOn(out?: string): string {
  return out === undefined
    ? t`To be able to go on from the best so far, save it with --out.`
    : t`To go on from it, run the same command with a longer --time.`;
}

function refusal(diagnostics: Diagnostic[]): Answer {
  const isProved = diagnostics
    .filter(isError)
    .every(({ code }) => PROOFS_OF_INFEASIBILITY.includes(code));
  return {
    isFailure: true,
    diagnostics,
    json: { ...NO_RESULT, status: isProved ? 'infeasible' : 'unknown' },
  };
}

function solveInTerminal(
  { project, ...earlier }: Prepared,
  { time, seed }: SolveFlags,
): Promise<Solved> {
  let progress = progressText(undefined, 0, project.settings.figure);
  return inTerminal(
    seconds => t`Solving, ${decimal(seconds, 1)} s: ${progress}`,
    signal =>
      findTimetable(project, {
        ...earlier,
        seconds: time,
        seed,
        signal,
        onProgress: ({ best, bound, figure }) => {
          progress = progressText(best?.cost, bound, figure);
        },
      }),
  );
}

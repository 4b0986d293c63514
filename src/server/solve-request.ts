import { t } from '@vscode/l10n';
import { decimal } from '../model/common/wording.js';
import { isError } from '../pipeline/load/diagnostics.js';
import { prepare } from '../pipeline/load/prepare.js';
import type { Workspace } from '../pipeline/load/project.js';
import { digestOfProblem } from '../pipeline/evaluate/score.js';
import { solve } from '../pipeline/solve/solve.js';
import { timetableFileText } from '../pipeline/output/timetable-file.js';
import type { Requests, SolveProgress } from '../protocol.js';
import { lostText, progressText, qualifierOf, verdictOf } from '../report/texts/sentences.js';

type Request = Requests['pahd/solve'];

const MILLISECONDS_BETWEEN_UPDATES = 200;
/**
 * The extension restarts a server that falls silent, and a search may go long without improving.
 */
const TICKS_BETWEEN_SIGNS_OF_LIFE = 50;
const MOST_DOUBLINGS = 4;

export async function solveRequest(
  workspace: Workspace,
  params: Request['params'],
  signal: AbortSignal,
  showProgress: (progress: SolveProgress) => void,
): Promise<Request['result']> {
  const { value: prepared, diagnostics } = await prepare(workspace, params.file, {});
  if (!prepared) return { kind: 'refused', errors: diagnostics.filter(isError) };
  const { project, target: file, ...earlier } = prepared;

  const about = { file, semester: project.file };
  let latest: SolveProgress = {
    ...about,
    text: progressText(undefined, 0, project.settings.figure),
  };
  let shown: SolveProgress | undefined;
  let ticks = 0;
  const ticker = setInterval(() => {
    ticks++;
    if (latest === shown && ticks % TICKS_BETWEEN_SIGNS_OF_LIFE !== 0) return;
    shown = latest;
    showProgress(latest);
  }, MILLISECONDS_BETWEEN_UPDATES);
  // Every solve starts from the saved timetable. Each "Keep searching" round also gets more time
  // and another seed.
  const { round = 0 } = params;
  const solving = solve(project, {
    ...earlier,
    seconds: project.settings.seconds * 2 ** Math.min(round, MOST_DOUBLINGS),
    seed: project.settings.seed + round,
    signal,
    onProgress: ({ best, bound, figure }, timetable) => {
      const times =
        timetable &&
        Object.fromEntries(
          project.semester.disciplines.map(({ id, index }) => [id, timetable[index]]),
        );
      latest = { ...about, text: progressText(best?.cost, bound, figure), times };
    },
  }).finally(() => clearInterval(ticker));
  // The digest is computed and cached while the workers start, leaving less to do after Cancel.
  digestOfProblem(project);
  const { status, note, culprits, result } = await solving;
  if (!result) return { kind: 'unsolved', message: note!, culprits };
  const { certificate, report } = result;
  const { lost, cost } = report.figures;
  const inCost = t`cost ${qualifierOf(report.accuracy.cost) + decimal(Number(cost.toFixed(2)))}`;
  const figures = [
    ...(lost === null ? [] : [qualifierOf(report.accuracy.lost) + lostText(lost)]),
    report.curriculum ? t`${inCost}, by an estimate from the curriculum` : inCost,
    ...(report.hasWishes ? [t`penalty ${decimal(report.penalty)}`] : []),
  ];
  const summary = report.hasCosts
    ? `${verdictOf(report).label}: ${figures.join(', ')}.`
    : report.warnings.at(-1)!;
  return {
    kind: 'solved',
    file,
    text: timetableFileText(workspace, project, result, file),
    certificate,
    message: note ? `${summary} ${note}` : summary,
    canGoOn: status !== 'optimal',
    isWarning: !report.hasCosts || note !== undefined,
  };
}

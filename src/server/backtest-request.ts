import { savedPathOf } from '../language/timetables/file-names.js';
import { backtest } from '../pipeline/backtest/backtest.js';
import { isError } from '../pipeline/load/diagnostics.js';
import type { Workspace } from '../pipeline/load/project.js';
import type { BacktestProgress, Requests } from '../protocol.js';

type Request = Requests['pahd/backtest'];

/** The extension restarts a server that falls silent, and testing one term may take long. */
const MILLISECONDS_BETWEEN_SIGNS_OF_LIFE = 10_000;

export async function backtestRequest(
  workspace: Workspace,
  { file }: Request['params'],
  signal: AbortSignal,
  showProgress: (progress: BacktestProgress) => void,
): Promise<Request['result']> {
  const { value: project, diagnostics } = await workspace.project(file);
  if (!project) return { kind: 'refused', errors: diagnostics.filter(isError) };

  let latest: BacktestProgress = { text: '', done: 0 };
  const ticker = setInterval(() => showProgress(latest), MILLISECONDS_BETWEEN_SIGNS_OF_LIFE);
  const { value: found, diagnostics: errors } = await backtest(project, {
    signal,
    onProgress: (text, done) => {
      latest = { text, done };
      showProgress(latest);
    },
  }).finally(() => clearInterval(ticker));
  if (!found) return { kind: 'refused', errors };
  return {
    kind: 'tested',
    semester: project.file,
    timetable: savedPathOf(project.file),
    backtest: { ...found, ranAt: Date.now() },
  };
}

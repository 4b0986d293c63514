import { join } from 'node:path';
import { plural } from '../model/wording.js';
import { isError } from '../pipeline/diagnostics.js';
import { prepare } from '../pipeline/prepare.js';
import type { Workspace } from '../pipeline/project.js';
import { solve } from '../pipeline/solve.js';
import { timetableFileText } from '../pipeline/timetable-file.js';
import type { Requests } from '../protocol.js';
import { progressText, verdictOf } from '../report/sentences.js';

type Request = Requests['pahd/solve'];

export async function solveRequest(workspace: Workspace, params: Request['params'], signal: AbortSignal, showProgress: (text: string) => void): Promise<Request['result']> {
  const { value: prepared, diagnostics } = await prepare(workspace, params.file, {});
  if (!prepared) return { kind: 'refused', errors: diagnostics.filter(isError) };
  const { project, target: file, ...earlier } = prepared;

  let shown = '';
  const { note, culprits, result } = await solve(project, {
    ...earlier,
    workerFile: join(__dirname, 'worker.cjs'),
    signal,
    onProgress: ({ best, bound }) => {
      const text = progressText(best?.cost, bound, project.settings.figure);
      if (text !== shown) showProgress(shown = text);
    },
  });
  if (!result) return { kind: 'unsolved', message: note!, culprits };
  const { certificate, report } = result;
  const { lost, cost } = report.figures;
  const summary = report.hasCosts ? `${verdictOf(report).label}: ${lost === null ? '' : `${plural(lost, 'option')} lost, `}cost ${cost}.` : report.warnings.at(-1)!;
  return {
    kind: 'solved',
    file,
    text: timetableFileText(project, result, file),
    certificate,
    message: note ? `${summary} ${note}` : summary,
    isWarning: !report.hasCosts || note !== undefined,
  };
}

import { join } from 'node:path';
import { plural } from '../model/wording.js';
import { costed } from '../pipeline/costing.js';
import { isError } from '../pipeline/diagnostics.js';
import type { Workspace } from '../pipeline/project.js';
import { solve } from '../pipeline/solve.js';
import { objectionToWriting, timetableFileText, timetablePathOf } from '../pipeline/timetable-file.js';
import type { Requests } from '../protocol.js';
import { progressText, verdictOf } from '../report/sentences.js';

type Request = Requests['pahd/solve'];

export async function solveRequest(workspace: Workspace, params: Request['params'], signal: AbortSignal, showProgress: (text: string) => void): Promise<Request['result']> {
  const { value: project, diagnostics } = costed(await workspace.project(params.file));
  if (!project) return { kind: 'refused', errors: diagnostics.filter(isError) };
  const file = timetablePathOf(project);
  const objection = objectionToWriting(workspace, project, file);
  if (objection) return { kind: 'refused', errors: [objection] };

  let shown = '';
  const { note, result } = await solve(project, {
    workerFile: join(__dirname, 'worker.cjs'),
    signal,
    onProgress: ({ best, bound }) => {
      const text = progressText(best?.cost, bound);
      if (text !== shown) showProgress(shown = text);
    },
  });
  if (!result) return { kind: 'unsolved', message: note! };
  const { timetable, certificate, report } = result;
  const { lost, cost } = report.figures;
  const summary = report.hasCosts ? `${verdictOf(report).label}: ${lost === null ? '' : `${plural(lost, 'option')} lost, `}cost ${cost}.` : report.warnings.at(-1)!;
  return {
    kind: 'solved',
    file,
    text: timetableFileText(project, timetable, file),
    certificate,
    message: note ? `${summary} ${note}` : summary,
    isWarning: !report.hasCosts || note !== undefined,
  };
}

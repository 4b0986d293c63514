import { existsSync } from 'node:fs';
import { withCosts } from '../pipeline/costing.js';
import { isError } from '../pipeline/diagnostics.js';
import type { Workspace } from '../pipeline/project.js';
import { quotesCells, score } from '../pipeline/score.js';
import { timetablePathOf } from '../pipeline/timetable-file.js';
import type { Requests } from '../protocol.js';

type Request = Requests['pahd/report'];

export async function reportRequest(workspace: Workspace, { file, certificates }: Request['params']): Promise<Request['result']> {
  const { value, diagnostics } = await workspace.timetable(file);
  if (value) return { kind: 'report', file, report: score(withCosts(value.project, diagnostics), value, certificates) };
  if (diagnostics[0].code !== 'timetable/none') return { kind: 'refused', errors: diagnostics.filter(isError), isAboutTables: diagnostics.filter(isError).some(quotesCells) };
  const beside = timetablePathOf((await workspace.project(file)).value!);
  return beside !== file && existsSync(beside) ? reportRequest(workspace, { file: beside, certificates }) : { kind: 'no timetable' };
}

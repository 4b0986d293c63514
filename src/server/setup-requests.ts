import { parseTerm, termAfter, termName } from '../tables/term.js';
import { isError } from '../pipeline/load/diagnostics.js';
import { importAvailability } from '../pipeline/importing/import-availability.js';
import { importSheet } from '../pipeline/importing/import-sheet.js';
import type { Answering } from '../pipeline/importing/job.js';
import type { Workspace } from '../pipeline/load/project.js';
import { carryForward } from '../pipeline/setup/carry-forward.js';
import { exportCosts } from '../pipeline/setup/export-costs.js';

import { newSemester } from '../pipeline/setup/new-semester.js';
import { refusal, type Plan } from '../pipeline/setup/plan.js';
import { upcomingTerm } from '../pipeline/setup/terms.js';
import type { Requests, SheetPlan, SheetRequest } from '../protocol.js';
import { basename, dirname } from '../platform/paths.js';

type Params<Method extends keyof Requests> = Requests[Method]['params'];

/** Returns the sheet's folder, or its parent if the sheet is in a data folder. */
function projectFolderOf(sheet: string): string {
  return /^(data|dados)$/i.test(basename(dirname(sheet)))
    ? dirname(dirname(sheet))
    : dirname(sheet);
}

export async function suggestTermRequest(
  workspace: Workspace,
  { after }: Params<'pahd/suggestTerm'>,
): Promise<string> {
  const last = parseTerm(
    (after && (await workspace.view(after)).value?.lowered?.semester.name) ?? '',
  );
  return termName(last === undefined ? upcomingTerm() : termAfter(last));
}

export function importRequest(
  workspace: Workspace,
  { file, semester, ...answering }: SheetRequest & Answering,
): Promise<SheetPlan> {
  const options = { ...answering, file, areProposalsShown: true };
  return semester
    ? importAvailability(workspace, { ...options, semester })
    : importSheet(workspace, { ...options, into: projectFolderOf(file) });
}

/** Returns the plan of an import without the texts of its files, which may be long. */
export async function previewRequest(
  workspace: Workspace,
  request: SheetRequest,
): Promise<SheetPlan> {
  const plan = await importRequest(workspace, { ...request, isPreview: true });
  return { ...plan, files: plan.files.map(({ path }) => ({ path, text: '' })) };
}

export async function newSemesterRequest(
  workspace: Workspace,
  params: Params<'pahd/newSemester'>,
): Promise<Plan> {
  const term = parseTerm(params.term)!;
  return 'from' in params
    ? carryForward(workspace, params.from, { term })
    : newSemester(workspace, params.folder, term);
}

export async function exportCostsRequest(
  workspace: Workspace,
  { file }: Params<'pahd/exportCosts'>,
): Promise<Plan> {
  const { value: project, diagnostics } = await workspace.project(file);
  return project ? exportCosts(project) : refusal(...diagnostics.filter(isError));
}

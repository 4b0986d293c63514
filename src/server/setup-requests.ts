import { basename, dirname } from 'node:path';
import { sheetsOf } from '../history/tables/workbook.js';
import { parseTerm, termAfter, termName } from '../history/term.js';
import { readDataFile } from '../language/linked/file-cache.js';
import { isError } from '../pipeline/diagnostics.js';
import type { Workspace } from '../pipeline/project.js';
import { carryForward } from '../pipeline/setup/carry-forward.js';
import { exportCosts } from '../pipeline/setup/export-costs.js';
import { importSheet, likelyTerm } from '../pipeline/setup/import-sheet.js';
import { newSemester } from '../pipeline/setup/new-semester.js';
import { refusal, type Plan } from '../pipeline/setup/plan.js';
import { upcomingTerm } from '../pipeline/setup/terms.js';
import type { Requests } from '../protocol.js';

type Params<Method extends keyof Requests> = Requests[Method]['params'];

/** A sheet that lies in a data folder belongs to the folder above. */
function projectFolderOf(sheet: string): string {
  return /^(data|dados)$/i.test(basename(dirname(sheet)))
    ? dirname(dirname(sheet))
    : dirname(sheet);
}

export async function suggestTermRequest(
  workspace: Workspace,
  { sheet, after }: Params<'pahd/suggestTerm'>,
): Promise<string> {
  if (sheet) return termName(likelyTerm(sheet, projectFolderOf(sheet)));
  const last = parseTerm(
    (after && (await workspace.view(after)).value?.lowered?.semester.name) ?? '',
  );
  return termName(last === undefined ? upcomingTerm() : termAfter(last));
}

export function sheetsRequest({ file }: Params<'pahd/sheets'>): string[] {
  return readDataFile(file, bytes => sheetsOf(bytes).map(({ name }) => name)).value ?? [];
}

export function importRequest(
  workspace: Workspace,
  { file, term, sheet }: Params<'pahd/import'>,
): Promise<Plan> {
  return importSheet(workspace, {
    file,
    sheet,
    into: projectFolderOf(file),
    term: parseTerm(term),
  });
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

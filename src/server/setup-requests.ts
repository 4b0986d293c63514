import { basename, dirname } from 'node:path';
import { sheetsOf } from '../history/tables/workbooks/workbook.js';
import { parseTerm, termAfter, termName } from '../history/term.js';
import { Ledger } from '../importing/ledger.js';
import { columnQuestion, departmentsIn } from '../importing/questions.js';
import { readSheet } from '../importing/sheet.js';
import { readDataFile } from '../language/linked/file-cache.js';
import { isError } from '../pipeline/diagnostics.js';
import { importSheet, likelyTerm } from '../pipeline/importing/import-sheet.js';
import type { ImportPlan } from '../pipeline/importing/job.js';
import type { Workspace } from '../pipeline/project.js';
import { carryForward } from '../pipeline/setup/carry-forward.js';
import { exportCosts } from '../pipeline/setup/export-costs.js';

import { newSemester } from '../pipeline/setup/new-semester.js';
import { refusal, type Plan } from '../pipeline/setup/plan.js';
import { upcomingTerm } from '../pipeline/setup/terms.js';
import type { Requests, SheetChoices, SheetQuestion } from '../protocol.js';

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
  if (sheet) {
    const { file, where = [] } = sheet;
    const { value } = readDataFile(file, bytes =>
      readSheet({ ...sheet, bytes }, where, new Ledger()),
    );
    return termName(likelyTerm(file, projectFolderOf(file), value?.rows));
  }
  const last = parseTerm(
    (after && (await workspace.view(after)).value?.lowered?.semester.name) ?? '',
  );
  return termName(last === undefined ? upcomingTerm() : termAfter(last));
}

export function sheetQuestionRequest({ file, ...choices }: SheetChoices): SheetQuestion {
  const { value, problem } = readDataFile(file, (bytes): SheetQuestion => {
    const question = columnQuestion({ ...choices, bytes });
    return question
      ? { kind: 'column', ...question }
      : { kind: 'ready', departments: departmentsIn({ ...choices, bytes }) };
  });
  if (problem?.code !== 'data/sheet' || choices.sheet !== undefined)
    return value ?? { kind: 'ready' };
  const sheets = readDataFile(file, sheetsOf).value ?? [];
  return { kind: 'sheet', sheets: sheets.map(({ name, isHidden }) => ({ name, isHidden })) };
}

export function importRequest(
  workspace: Workspace,
  { term, ...choices }: Params<'pahd/import'>,
): Promise<ImportPlan> {
  return importSheet(workspace, {
    ...choices,
    into: projectFolderOf(choices.file),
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

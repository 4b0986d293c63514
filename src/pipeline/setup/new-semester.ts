import { t } from '@vscode/l10n';
import { termName, type Term } from '../../tables/term.js';
import { fileError, type Diagnostic } from '../load/diagnostics.js';
import type { Workspace } from '../load/project.js';
import { discoverTables, type FoundTable } from './discover.js';
import { DATA_FOLDER, gitignoreFor } from './gitignore.js';
import { refusal, type Plan, type PlannedFile } from './plan.js';
import { campusText, historyHint, historyBlock, offerHint, semesterHead } from './texts.js';
import { join } from '../../platform/paths.js';
import { exists } from '../../platform/files.js';

export function alreadyExists(path: string): Diagnostic {
  return fileError(
    path,
    'file/would-overwrite',
    t`This file already exists, and was left as it is. Choose another semester or folder.`,
  );
}

export function campusUnlessPresent(folder: string): PlannedFile[] {
  const path = join(folder, 'campus.pahd');
  return exists(path) ? [] : [{ path, text: campusText() }];
}

export function personalFilesAmong(tables: FoundTable[]): string[] {
  return tables
    .filter(({ kind }) => ['enrolments', 'students', 'demand'].includes(kind))
    .map(({ path }) => path);
}

export function newSemester(workspace: Workspace, folder: string, term: Term): Plan {
  const path = join(folder, `${termName(term)}.pahd`);
  if (exists(path)) return refusal(alreadyExists(path));
  const { tables, warnings } = discoverTables([join(folder, DATA_FOLDER), folder]);
  const text = [
    semesterHead(termName(term)),
    historyBlock(tables, path) ?? historyHint(),
    offerHint(),
  ].join('\n');
  return {
    files: [
      ...gitignoreFor(workspace, folder, personalFilesAmong(tables)),
      ...campusUnlessPresent(folder),
      { path, text },
    ],
    diagnostics: warnings,
    notes: [
      t`Keep the registrar's tables in the folder "${DATA_FOLDER}", which git ignores. Next, import your offer sheet or write the turmas.`,
    ],
  };
}

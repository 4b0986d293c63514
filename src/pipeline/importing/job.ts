// What an import is asked, and what it gives.
import { t } from '@vscode/l10n';
import { existsSync } from 'node:fs';
import type { Term } from '../../history/term.js';
import { Ledger, type RowCount } from '../../importing/ledger.js';
import type { OfferSheet, Where } from '../../importing/sheet.js';
import { importedPathOf } from '../../language/timetable-names.js';
import { fileError, type Diagnostic } from '../diagnostics.js';
import { Workspace } from '../project.js';
import type { Plan } from '../setup/plan.js';

export interface ImportOptions {
  /** The table to import. */
  file: string;
  sheet?: string;
  columns?: Record<string, string>;
  where?: Where;
  /** The semester's file, or the folder where it is named for its term. */
  into: string;
  term?: Term;
  /** Files or folders with the registrar's tables, besides those found unasked. */
  tables?: string[];
  /** Use a finer copy of the week, if the week cannot hold the sheet's hours. */
  finerWeek?: boolean;
}

export interface ImportPlan extends Plan {
  rows: RowCount;
  ignoredColumns: string[];
  /** The file of the imported timetable, if there is one. */
  timetable?: string;
  /** Whether the semester has costs, so that changes to that timetable can be suggested. */
  canSuggest?: boolean;
  /** Whether `finerWeek` would hold the sheet's hours better. */
  hasFinerWeek?: boolean;
}

/** All that the steps of one import share. */
export interface Import {
  workspace: Workspace;
  options: ImportOptions;
  sheet: OfferSheet;
  ledger: Ledger;
  /** The semester's file. */
  path: string;
  term: Term;
}

export type Imported = Omit<ImportPlan, 'rows' | 'ignoredColumns'> & { unusedRoles?: string[] };

/** An imported timetable is never replaced. */
export function objectionToTimetable(semesterFile: string): Diagnostic | undefined {
  const path = importedPathOf(semesterFile);
  if (!existsSync(path)) return undefined;
  return fileError(
    path,
    'file/would-overwrite',
    t`A timetable was already imported here, and was left as it is. Rename or delete it first.`,
  );
}

// The options and results of an import.
import { t } from '@vscode/l10n';
import type { Term } from '../../tables/term.js';
import type { Ledger, RowCount } from '../../importing/review/ledger.js';
import type { Preview } from '../../importing/review/preview.js';
import type { Answers, Asked } from '../../importing/review/questions.js';
import type { Where } from '../../importing/sheet/filters.js';
import type { OfferSheet } from '../../importing/sheet/sheet.js';
import { importedPathOf } from '../../language/timetables/file-names.js';
import { fileError, type Diagnostic } from '../load/diagnostics.js';
import { Workspace } from '../load/project.js';
import type { Plan } from '../setup/plan.js';
import { exists } from '../../platform/files.js';

/** How a sheet's questions are dealt with. */
export interface Answering {
  answers?: Answers;
  /** Whether the user sees the proposed answers, so that using one does not count as a guess. */
  areProposalsShown?: boolean;
  /** Whether this is a preview, whose files are not written and so not completed or checked. */
  isPreview?: boolean;
}

/**
 * The plan for importing an offer or a form. It has no files while a question blocks the import.
 */
export interface SheetPlan extends Plan {
  rows: RowCount;
  questions: Asked[];
  preview: Preview;
}

export interface ImportOptions extends Answering {
  /** The table to import. */
  file: string;
  sheet?: string;
  columns?: Record<string, string>;
  where?: Where;
  /** The semester's file, or a folder in which that file is named after its term. */
  into: string;
  term?: Term;
  /** Files or folders with the registrar's tables, besides those found automatically. */
  tables?: string[];
  /** Use a finer copy of the week, if the week cannot hold the sheet's hours. */
  finerWeek?: boolean;
}

export interface ImportPlan extends SheetPlan {
  ignoredColumns: string[];
  /** The file of the imported timetable, if there is one. */
  timetable?: string;
  /** Whether the semester has costs, so that changes to that timetable can be suggested. */
  canSuggest?: boolean;
}

/** The state shared by the steps of one import. */
export interface Import {
  workspace: Workspace;
  options: ImportOptions;
  sheet: OfferSheet;
  ledger: Ledger;
  /** The semester's file. */
  path: string;
  term: Term;
  /** Whether the user has said which column holds the turmas. */
  isTurmaNamed: boolean;
}

export interface Imported extends Plan, Pick<ImportPlan, 'timetable' | 'canSuggest'> {
  unusedRoles?: string[];
  tables?: Pick<Preview, 'understood' | 'week'>;
}

/** Returns an error if an imported timetable already exists, since it is never replaced. */
export function objectionToTimetable(semesterFile: string): Diagnostic | undefined {
  const path = importedPathOf(semesterFile);
  if (!exists(path)) return undefined;
  return fileError(
    path,
    'file/would-overwrite',
    t`A timetable was already imported here, and was left as it is. Rename or delete it first.`,
  );
}

// Imports a sheet's rows in one of three ways: they fill a new semester, join a semester that has
// other classes, or give the times of a semester that already has these classes.
import { t } from '@vscode/l10n';
import { withTurmaOrSection } from '../../importing/classes/classes.js';
import { withLessonLength } from '../../importing/lesson-length.js';
import { requiredFromOthers } from '../../importing/classes/other-departments.js';
import type { SheetRow } from '../../importing/sheet/record.js';
import * as ast from '../../language/generated/ast.js';
import { declarationsIn } from '../../language/scoping/imports.js';
import type { SemesterView } from '../../language/workspace/semesters.js';
import type { Semester } from '../../model/semester.js';
import { fileError, isError } from '../load/diagnostics.js';
import type { Loaded, Workspace } from '../load/project.js';
import { refusal, type PlannedFile } from '../setup/plan.js';
import { campusText } from '../setup/texts.js';
import {
  finerWeekFor,
  hasAWeek,
  offerOfFinerWeek,
  startingFiles,
  type FinerWeek,
} from './campus.js';
import { importOffer } from './import-offer.js';
import { importTimetable } from './import-timetable.js';
import type { Import, Imported } from './job.js';
import { isToJoin, notYetIn } from './joining.js';
import { tablesAround, type OfferImport } from './tables-around.js';
import { basename } from '../../platform/paths.js';
import { exists } from '../../platform/files.js';

export async function importRows(asked: Import): Promise<Imported> {
  const { workspace, sheet, ledger, path, term } = asked;
  const existing = exists(path) ? await soundView(workspace, path) : undefined;
  if (existing && !existing.value) return refusal(...existing.diagnostics);
  const job = { ...asked, around: tablesAround(asked, existing?.value) };
  const isJoining = hasTurmas(existing?.value);
  if (isJoining && !isToJoin(job, existing!.value!.lowered!.semester))
    return importTimetable(asked, existing!.value!.lowered!.semester);

  const { curriculum, catalogue } = job.around;
  sheet.rows.push(...requiredFromOthers(sheet, curriculum, catalogue, ledger));
  const isNew = !hasAWeek(path);
  const settled = (semester?: Semester): SheetRow[] =>
    withLessonLength(
      withTurmaOrSection(sheet, asked.isTurmaNamed, semester?.courses ?? []),
      ledger,
      semester?.week,
    );
  if (isNew) sheet.rows = settled();
  const start = startingFiles(path, term, sheet.rows);
  const { value: view, diagnostics } = existing ?? (await soundView(workspace.with(start), path));
  if (!view) return refusal(...diagnostics);
  const { semester } = view.lowered!;
  if (!isJoining && hasTurmas(view)) return importTimetable(asked, semester);

  if (!isNew) sheet.rows = settled(semester);
  const rows = isJoining ? notYetIn(semester, job) : sheet.rows;
  const isWorkedOut = isNew && start[0].text !== campusText();
  const finer = isWorkedOut ? undefined : finerWeekFor(view, path, rows);
  if (!finer) return importOffer(job, view, rows, start);
  return wantsFinerWeek(job, finer, isJoining)
    ? importInFinerWeek(job, finer, rows)
    : importBesideFinerWeek(job, finer, view, rows, start);
}

/**
 * Decides whether to use the finer week. An untouched default week is replaced without asking. When
 * joining, "yes" is proposed, since the week then only gains periods.
 */
function wantsFinerWeek(
  { options, ledger }: Import,
  finer: FinerWeek,
  isJoining: boolean,
): boolean {
  if (!finer.semester) return false;
  if (finer.isUntouched || options.finerWeek) return true;
  const answer = ledger.questions.ask({
    key: 'finer-week',
    text: t`Your week cannot hold all the sheet's hours exactly. Which week should the semester use?`,
    choices: [
      { value: 'yes', label: t`a finer copy, in a new file` },
      {
        value: 'no',
        label: t`mine, with lessons stretched to whole periods and rows outside it skipped`,
      },
    ],
    proposed: isJoining || ledger.questions.areShown ? 'yes' : 'no',
    isQuiet: true,
  });
  return answer === 'yes';
}

async function importInFinerWeek(
  job: OfferImport,
  finer: FinerWeek,
  rows: SheetRow[],
): Promise<Imported> {
  const files = [finer.file, finer.semester!];
  const refined = await soundView(job.workspace.with(files), job.path);
  if (!refined.value) return refusal(...refined.diagnostics);
  const outcome = await importOffer(job, refined.value, rows, files);
  const note = t`The semester uses the week of ${basename(finer.file.path)}, which holds the sheet's hours exactly.`;
  return { ...outcome, notes: [...outcome.notes, note] };
}

async function importBesideFinerWeek(
  job: OfferImport,
  finer: FinerWeek,
  view: SemesterView,
  rows: SheetRow[],
  start: PlannedFile[],
): Promise<Imported> {
  const outcome = await importOffer(job, view, rows, [...start, finer.file]);
  const isRefused = outcome.diagnostics.some(isError);
  return {
    ...outcome,
    // The finer week's file is written even if no row fits the user's week.
    files: outcome.files.length > 0 || isRefused ? outcome.files : [finer.file],
    diagnostics: [offerOfFinerWeek(finer, job.options.file), ...outcome.diagnostics],
  };
}

function hasTurmas(view?: SemesterView): boolean {
  return declarationsIn(view?.documents ?? [], ast.isTurma).length > 0;
}

async function soundView(workspace: Workspace, path: string): Promise<Loaded<SemesterView>> {
  const { value: view, diagnostics } = await workspace.view(path);
  if (!view) return { diagnostics };
  if (!view.lowered)
    return {
      diagnostics: [
        fileError(
          path,
          'import/no-week',
          t`The semester has no week. Declare one, or import the file that does.`,
        ),
      ],
    };
  const faults = (await workspace.check(path)).filter(
    fault => isError(fault) && /^(week|course|name)\//.test(fault.code),
  );
  return faults.length > 0 ? { diagnostics: faults } : { value: view, diagnostics: [] };
}

// A sheet fills a semester that has no turmas yet, and its times, if it has any, become a timetable.
import { t } from '@vscode/l10n';
import { existsSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { inSheet } from '../../history/problem.js';
import { termName, type Term } from '../../history/term.js';
import { withTurmaOrSection } from '../../importing/classes.js';
import { Ledger, type RowCount } from '../../importing/ledger.js';
import {
  cancelledText,
  columnNamed,
  readSheet,
  rowsOfTerm,
  type OfferSheet,
  type SheetRow,
  type Where,
} from '../../importing/sheet.js';
import { timetableFromRows } from '../../importing/timetable.js';
import * as ast from '../../language/generated/ast.js';
import { declarationsIn } from '../../language/imports.js';
import { readDataFile } from '../../language/linked/file-cache.js';
import type { SemesterView } from '../../language/semesters.js';
import { importedPathOf } from '../../language/timetable-names.js';
import { timetableText } from '../../language/timetable-text.js';
import { ascending, groupBy } from '../../model/common/collections.js';
import { listOf, plural } from '../../model/common/wording.js';
import type { Semester } from '../../model/semester.js';
import { fileError, isError } from '../diagnostics.js';
import { Workspace, type Loaded } from '../project.js';
import { inFile, pathFrom, refusal } from '../setup/plan.js';
import { latestTermIn, termIn, upcomingTerm } from '../setup/terms.js';
import { finerWeekFor, offerOfFinerWeek, startingFiles } from './campus.js';
import { importOffer } from './import-offer.js';
import {
  objectionToTimetable,
  type Import,
  type Imported,
  type ImportOptions,
  type ImportPlan,
} from './job.js';
import { requiredFromOthers } from '../../importing/other-departments.js';
import { tablesAround } from './tables-around.js';

/** The term that the sheet states, or has in its name, or that of the folder's latest semester, or the next to come. */
export function likelyTerm(file: string, folder: string, rows: SheetRow[] = []): Term {
  const stated = ascending(rows.flatMap(({ term }) => term ?? []));
  return termIn(file) ?? stated.at(-1) ?? latestTermIn(folder) ?? upcomingTerm();
}

export async function importSheet(workspace: Workspace, given: ImportOptions): Promise<ImportPlan> {
  const options = { ...given, file: resolve(given.file), into: resolve(given.into) };
  const { file, into, where = [] } = options;
  const ledger = new Ledger();
  const isFile = into.endsWith('.pahd');
  const { value, problem } = readDataFile(file, bytes => {
    const sheet = readSheet(
      { bytes, sheet: options.sheet, columns: options.columns },
      where,
      ledger,
    );
    const term =
      options.term ??
      (isFile ? termIn(into) : undefined) ??
      likelyTerm(file, isFile ? dirname(into) : into, sheet.rows);
    return { sheet: { ...sheet, rows: rowsOfTerm(sheet.rows, term, ledger) }, term };
  });
  if (!value)
    return {
      ...refusal(inFile(file)(problem!)),
      rows: new Ledger().countOf(0),
      ignoredColumns: [],
    };

  const { sheet, term } = value;
  const path = isFile ? into : join(into, `${termName(term)}.pahd`);
  const { unusedRoles = [], ...outcome } =
    sheet.rows.length > 0
      ? await importRows({ workspace, options, sheet, ledger, path, term })
      : nothingToImport(file, ledger);
  if (outcome.files.length === 0)
    for (const { row } of sheet.rows) ledger.leaveOut(row, t`Nothing was imported.`);

  const rows = ledger.countOf(sheet.read);
  const hasCancelled = rows.skipped.some(({ reason }) => reason === cancelledText());
  const ignoredColumns = columnsIgnored(
    sheet,
    where,
    hasCancelled ? unusedRoles : [...unusedRoles, 'status'],
  );
  const problems = ledger.problems.map(found => inSheet(found, sheet.name));
  return {
    ...outcome,
    diagnostics: [...problems.map(inFile(file)), ...outcome.diagnostics],
    notes: outcome.files.length > 0 ? [...outcome.notes, ...accountOf(rows, ignoredColumns)] : [],
    rows,
    ignoredColumns,
  };
}

/** If rows were refused, their errors say why. */
function nothingToImport(file: string, ledger: Ledger): Imported {
  if (ledger.errors.length > 0) return refusal();
  return refusal(
    fileError(
      file,
      'import/where',
      t`No row of the sheet is among those asked for. Check the value, as the sheet writes it.`,
    ),
  );
}

async function importRows(asked: Import): Promise<Imported> {
  const { workspace, options, ledger, path, term } = asked;
  const existing = existsSync(path) ? await soundView(workspace, path) : undefined;
  if (existing && !existing.value) return refusal(...existing.diagnostics);
  if (hasTurmas(existing?.value)) return importTimetable(asked, existing!.value!.lowered!.semester);

  const around = tablesAround(asked, existing?.value);
  const ofOthers = requiredFromOthers(asked.sheet, around.curriculum, around.catalogue, ledger);
  asked.sheet.rows.push(...ofOthers);
  const job = { ...asked, around };
  const { sheet } = job;
  const isTurmaNamed = Boolean(options.columns?.turma);
  const start = startingFiles(path, term, withTurmaOrSection(sheet, isTurmaNamed, []));
  const { value: view, diagnostics } = existing ?? (await soundView(workspace.with(start), path));
  if (!view) return refusal(...diagnostics);
  if (hasTurmas(view)) return importTimetable(asked, view.lowered!.semester);

  const rows = withTurmaOrSection(sheet, isTurmaNamed, view.lowered!.semester.courses);
  const finer = finerWeekFor(view, path, rows);
  if (!finer) return importOffer(job, view, rows, start);
  if (!finer.semester || !(finer.isUntouched || options.finerWeek)) {
    const outcome = await importOffer(job, view, rows, [...start, finer.file]);
    return {
      ...outcome,
      // The offer stands even where no row fits the week.
      files:
        outcome.files.length > 0 || outcome.diagnostics.some(isError)
          ? outcome.files
          : [finer.file],
      diagnostics: [offerOfFinerWeek(finer, options.file), ...outcome.diagnostics],
      hasFinerWeek: finer.semester !== undefined,
    };
  }
  const files = [finer.file, finer.semester];
  const refined = await soundView(workspace.with(files), path);
  if (!refined.value) return refusal(...refined.diagnostics);
  const outcome = await importOffer(job, refined.value, rows, files);
  const note = t`The semester uses the week of ${basename(finer.file.path)}, which holds the sheet's hours exactly.`;
  return { ...outcome, notes: [...outcome.notes, note] };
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

const ROLES_OF_AN_OFFER = [
  'teacher',
  'room',
  'seats',
  'course',
  'semester',
  'from',
  'to',
  'kind',
  'elective',
  'nature',
];

function importTimetable({ sheet, ledger, path }: Import, semester: Semester): Imported {
  if (sheet.rows.every(({ times }) => times === ''))
    return refusal(
      fileError(
        path,
        'file/would-overwrite',
        t`This semester already has turmas, and was left as it is. Import into another semester.`,
      ),
    );
  const objection = objectionToTimetable(path);
  if (objection) return refusal(objection);

  const timetable = timetableFromRows(semester, sheet.rows, ledger);
  const placed = timetable.filter(times => times.length > 0).length;
  if (placed === 0) return refusal();
  const target = importedPathOf(path);
  return {
    files: [
      {
        path: target,
        text: timetableText(semester, timetable, pathFrom(target, path), 'imported'),
      },
    ],
    diagnostics: [],
    notes: [
      t`Imported the times of ${placed} of ${plural(timetable.length, t`discipline`, t`disciplines`)}.`,
    ],
    timetable: target,
    unusedRoles: ROLES_OF_AN_OFFER,
  };
}

function columnsIgnored({ header }: OfferSheet, where: Where, unusedRoles: string[]): string[] {
  const read = Object.entries(header.indexes)
    .filter(([role]) => !unusedRoles.includes(role))
    .map(([, index]) => index);
  const used = new Set([...read, ...where.map(([column]) => columnNamed(header, column))]);
  return header.cells
    .map(cell => cell.trim())
    .filter((cell, index) => cell !== '' && !used.has(index));
}

const MOST_REASONS = 3;

function accountOf({ read, used, skipped }: RowCount, ignoredColumns: string[]): string[] {
  const reasons = [...groupBy(skipped, ({ reason }) => reason)]
    .sort(([, a], [, b]) => b.length - a.length)
    .slice(0, MOST_REASONS);
  return [
    t`Rows: ${read} read, ${used} used, ${skipped.length} skipped.`,
    ...reasons.map(([reason, rows]) =>
      rows.length === 1 ? t`Row ${rows[0].row}: ${reason}` : t`${rows.length} rows: ${reason}`,
    ),
    ...(ignoredColumns.length > 0
      ? [t`Columns ignored: ${listOf(ignoredColumns, 'and', 20)}.`]
      : []),
  ];
}

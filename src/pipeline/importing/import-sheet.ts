// Imports an offer's sheet, or shows what that would do.
import { t } from '@vscode/l10n';
import { DataError, inSheet, type DataProblem } from '../../tables/problem.js';
import { isRegular, parseTerm, termName, type Term } from '../../tables/term.js';
import { Ledger } from '../../importing/review/ledger.js';
import { cancelledText } from '../../importing/sheet/filters.js';
import type { SheetRow } from '../../importing/sheet/record.js';
import type { OfferSheet } from '../../importing/sheet/sheet.js';
import { rowsOfTerm, termsAmong } from '../../importing/sheet/terms.js';
import { readDataFile } from '../../language/linked/file-cache.js';
import { fileError } from '../load/diagnostics.js';
import type { Workspace } from '../load/project.js';
import { inFile, refusal } from '../setup/plan.js';
import { latestTermIn, termIn, upcomingTerm } from '../setup/terms.js';
import { accountOf, columnsIgnored, columnsShown } from './account.js';
import { AnswersFile } from './answers-file.js';
import { importRows } from './import-rows.js';
import type { Imported, ImportOptions, ImportPlan } from './job.js';
import { readOffer, type SheetReading } from './reading.js';
import { dirname, join, resolve } from '../../platform/paths.js';

/** With this many faulty rows, and fewer sound ones, the sheet was probably misunderstood. */
const MANY_FAULTS = 5;

export async function importSheet(workspace: Workspace, given: ImportOptions): Promise<ImportPlan> {
  const options = { ...given, file: resolve(given.file), into: resolve(given.into) };
  const { file, into } = options;
  const folder = into.endsWith('.pahd') ? dirname(into) : into;
  const kept = new AnswersFile(folder);
  const read = readDataFile(file, bytes => readOffer(bytes, options, kept.answers));
  const reading = read.value ?? {
    ledger: new Ledger(),
    problem: read.problem,
    where: [],
    choices: {},
  };
  const { sheet, ledger, where, choices } = reading;
  if (!sheet) return unread(file, reading, reading.problem!);

  const term = termOf(options, folder, sheet.rows, ledger);
  try {
    sheet.rows = rowsOfTerm(sheet.rows, term, ledger);
  } catch (error) {
    if (!(error instanceof DataError)) throw error;
    return unread(file, reading, error.toProblem());
  }
  const path = into === folder ? join(into, `${termName(term)}.pahd`) : into;
  const isTurmaNamed = Boolean(choices['column.turma']);
  const {
    unusedRoles = [],
    tables,
    ...outcome
  } = sheet.rows.length > 0
    ? await importRows({ workspace, options, sheet, ledger, path, term, isTurmaNamed })
    : nothingToImport(file, ledger);
  if (outcome.files.length > 0) askIfMostlyFaulty(sheet, ledger);

  const { questions } = ledger;
  const isDone = outcome.files.length > 0 && !questions.isBlocked;
  if (!isDone && !options.isPreview)
    for (const { row } of sheet.rows) ledger.leaveOut(row, t`Nothing was imported.`);
  const rows = ledger.countOf(sheet.read);
  const hasCancelled = rows.skipped.some(({ reason }) => reason === cancelledText());
  const ignoredColumns = columnsIgnored(
    sheet.header,
    where,
    hasCancelled ? unusedRoles : [...unusedRoles, 'status'],
  );
  const problems = ledger.problems.map(found => inSheet(found, sheet.name));
  const notes = [
    ...outcome.notes,
    ...kept.notesOn(questions, choices),
    ...accountOf(rows, ignoredColumns),
  ];
  return {
    ...(isDone ? outcome : {}),
    files: isDone ? [...kept.updated(questions, choices), ...outcome.files] : [],
    diagnostics: [...problems.map(inFile(file)), ...kept.warnings, ...outcome.diagnostics],
    notes: isDone ? notes : [],
    rows,
    ignoredColumns,
    questions: questions.all,
    preview: { ...columnsShown(sheet.header, rolesRuledOut(sheet)), ...tables },
  };
}

function unread(file: string, { ledger, header }: SheetReading, problem: DataProblem): ImportPlan {
  const open = ledger.questions.problems.filter(({ severity }) => severity === 'error');
  return {
    ...refusal(...[...open, problem].map(inFile(file))),
    rows: new Ledger().countOf(0),
    ignoredColumns: [],
    questions: ledger.questions.all,
    preview: columnsShown(header, []),
  };
}

/**
 * Returns the term to import. Unless the options name it, the user is asked, and the proposal is
 * the first of: the term in the sheet's file name, the latest term in its rows, the term of the
 * folder's latest semester, and the upcoming term.
 */
function termOf(
  { term, file, into }: ImportOptions,
  folder: string,
  rows: SheetRow[],
  ledger: Ledger,
): Term {
  const named = term ?? (into === folder ? undefined : termIn(into));
  if (named) return named;
  const stated = termsAmong(rows);
  const likely =
    termIn(file) ??
    stated.findLast(isRegular) ??
    stated.at(-1) ??
    latestTermIn(folder) ??
    upcomingTerm();
  const isOneOfSeveral = stated.length > 1 && stated.includes(likely);
  const answer = ledger.questions.ask({
    key: 'semester',
    flag: '--semester ',
    text: isOneOfSeveral
      ? t`The sheet has several terms. Which is to be imported?`
      : t`Which semester is this sheet for?`,
    choices: (isOneOfSeveral ? stated : [likely])
      .map(termName)
      .map(value => ({ value, label: value })),
    pattern: isOneOfSeveral ? undefined : String.raw`^(19|20)\d\d\.[1-4]$`,
    proposed: termName(likely),
    isQuiet: !isOneOfSeveral || termIn(file) !== undefined,
    isPassing: true,
  });
  return parseTerm(answer)!;
}

/** Refuses a sheet with no usable rows. If rows had errors, those already say why. */
function nothingToImport(file: string, ledger: Ledger): Imported {
  if (ledger.errors.length > 0) return refusal();
  const message = t`No row of the sheet is among those asked for. Check the value, as the sheet writes it.`;
  return refusal(fileError(file, 'import/where', message));
}

function askIfMostlyFaulty({ rows }: OfferSheet, ledger: Ledger): void {
  const faulty = new Set(
    ledger.errors.filter(({ code }) => code !== 'import/outside-week').map(({ row }) => row),
  );
  const sound = rows.filter(
    ({ row, times, kind }) => !faulty.has(row) && times + kind !== '',
  ).length;
  if (faulty.size <= sound || (faulty.size < MANY_FAULTS && sound > 0)) return;
  ledger.questions.ask({
    key: 'faulty-rows',
    text: t`Most rows could not be read, so a column may have been misunderstood. What is to be done with them?`,
    choices: [{ value: 'skip', label: t`skip them, and import the others` }],
    isPassing: true,
  });
}

/** Returns the roles ruled out by the values of an ambiguous column, "turma" or "periodo". */
function rolesRuledOut({ rows, header }: OfferSheet): string[] {
  const isShared = (a: string, b: string): boolean => header?.indexes[a] === header?.indexes[b];
  const hasSections = rows.some(({ section }) => section);
  return [
    ...(isShared('term', 'semester') ? [rows.some(({ term }) => term) ? 'semester' : 'term'] : []),
    ...(isShared('turma', 'section') ? [hasSections ? 'turma' : 'section'] : []),
  ];
}

// A sheet fills a semester that has no turmas yet, and its times, if it has any, become a timetable.
import { t } from '@vscode/l10n';
import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { readTable } from '../../history/tables/table.js';
import { parseTerm, termName, type Term } from '../../history/term.js';
import { titleKey } from '../../importing/names.js';
import { draftOf, type Draft } from '../../importing/offer.js';
import { SHEET, type SheetRow } from '../../importing/sheet.js';
import { timetableFromRows } from '../../importing/timetable.js';
import * as ast from '../../language/generated/ast.js';
import { declarationsIn } from '../../language/imports.js';
import { readDataFile } from '../../language/linked/file-cache.js';
import { linkedUri, linksOf } from '../../language/linked/links.js';
import type { SemesterView } from '../../language/semesters.js';
import { timetableText } from '../../language/timetable-text.js';
import { listOf, plural } from '../../model/wording.js';
import { fileError, isError, type Diagnostic } from '../diagnostics.js';
import type { Workspace } from '../project.js';
import { catalogueFrom, discoverTables, type FoundTable } from './discover.js';
import { DATA_FOLDER, gitignoreFor } from './gitignore.js';
import { alreadyExists, campusUnlessPresent, personalFilesAmong } from './new-semester.js';
import { inFile, pathFrom, refusal, type Plan, type PlannedFile } from './plan.js';
import { latestTermIn, upcomingTerm } from './terms.js';
import { historyHint, historyBlock, offerHint, offerText, semesterHead } from './texts.js';

export interface ImportOptions {
  /** The table to import. */
  file: string;
  sheet?: string;
  columns?: Record<string, string>;
  /** The semester's file, or the folder where it is named for its term. */
  into: string;
  term?: Term;
  /** Files or folders with the registrar's tables, besides those found unasked. */
  tables?: string[];
}

/** The term in the sheet's name, or of the folder's latest semester, or the next to come. */
export function likelyTerm(file: string, folder: string): Term {
  return termIn(file) ?? latestTermIn(folder) ?? upcomingTerm();
}

function termIn(path: string): Term | undefined {
  return parseTerm(
    /(?<!\d)(?:19|20)\d\d[._-]?[1-4](?=\D*$)/
      .exec(path.replace(/^.*[\\/]/, ''))?.[0]
      .replace('_', '.') ?? '',
  );
}

export async function importSheet(workspace: Workspace, options: ImportOptions): Promise<Plan> {
  const [file, into] = [resolve(options.file), resolve(options.into)];
  const { value: table, problem } = readDataFile(file, bytes =>
    readTable({ bytes, sheet: options.sheet, columns: options.columns }, SHEET),
  );
  const diagnostics = (table?.problems ?? [problem!]).map(inFile(file));
  if (!table || diagnostics.some(isError)) return refusal(...diagnostics);
  if (table.records.length === 0)
    return refusal(
      fileError(file, 'data/empty', t`The sheet has a header but no rows. Export it again.`),
    );

  const isFile = into.endsWith('.pahd');
  const term = termName(
    options.term ??
      (isFile ? termIn(into) : undefined) ??
      likelyTerm(file, isFile ? dirname(into) : into),
  );
  const path = isFile ? into : join(into, `${term}.pahd`);
  const start = existsSync(path)
    ? []
    : [...campusUnlessPresent(dirname(path)), { path, text: semesterHead(term) }];
  const begun = workspace.with(start);
  const { value: view, diagnostics: unread } = await begun.view(path);
  if (!view) return refusal(...unread);
  if (!view.lowered)
    return refusal(
      fileError(
        path,
        'import/no-week',
        t`The semester has no week. Declare one, or import the file that does.`,
      ),
    );
  const faults = (await begun.check(path)).filter(
    fault => isError(fault) && /^(week|course|name)\//.test(fault.code),
  );
  if (faults.length > 0) return refusal(...faults);

  const rows = table.records;
  const hasTimes = rows.some(row => row.times !== '');
  if (declarationsIn(view.documents, ast.isTurma).length > 0) {
    if (!hasTimes)
      return refusal(
        fileError(
          path,
          'file/would-overwrite',
          t`This semester already has turmas, and was left as it is. Import into another semester.`,
        ),
      );
    return withTimetable({ files: [], diagnostics, notes: [] }, workspace, path, file, rows);
  }
  const { plan, draft } = await offerPlan(begun, view, rows, { ...options, file, into: path });
  const whole = {
    ...plan,
    files: plan.files.length > 0 ? [...start.slice(0, -1), ...plan.files] : [],
    diagnostics: [...diagnostics, ...plan.diagnostics],
  };
  return hasTimes && whole.files.length > 0
    ? withTimetable(whole, workspace, path, file, rows, draft)
    : whole;
}

async function offerPlan(
  workspace: Workspace,
  view: SemesterView,
  rows: SheetRow[],
  { file, sheet, into: path, tables: given = [] }: ImportOptions,
): Promise<{ plan: Plan; draft: Draft }> {
  const [source] = declarationsIn(view.documents, ast.isCostSource);
  const linked = (['disciplines', 'enrolments'] as const).flatMap(kind =>
    (source ? linksOf(source, kind) : []).map(link => ({
      kind,
      path: linkedUri(link).fsPath,
      sheet: link.sheet,
    })),
  );
  const found = discoverTables([
    ...given.map(place => resolve(place)),
    dirname(file),
    join(dirname(path), DATA_FOLDER),
  ]).filter(table => table.path !== file || (table.sheet !== undefined && table.sheet !== sheet));
  const { week, courses } = view.lowered!.semester;
  const draft = draftOf(rows, week, courses, catalogueFrom([...linked, ...found], titleKey));
  const diagnostics = draft.problems.map(inFile(file));
  if (diagnostics.some(isError)) return { plan: refusal(...diagnostics.filter(isError)), draft };

  const history = source ? undefined : historyBlock(found, path);
  const before = workspace
    .textOf(path)
    .replaceAll('\r\n', '\n')
    .replace(offerHint(), '')
    .replace(history ? historyHint() : '', '')
    .replace(/\n*$/, '\n');
  const files: PlannedFile[] = [
    ...gitignoreFor(workspace, dirname(path), personalFilesAmong(found)),
    {
      path,
      text: [before, history, offerText(draft)].filter(text => text !== undefined).join('\n'),
    },
  ];
  // Each unknown code is already reported, on its row.
  const checked = (await workspace.with(files).check(path)).filter(
    ({ code }) => code !== 'history/unmentioned-code',
  );
  const notes = [
    t`Imported ${plural(rows.length, t`discipline`, t`disciplines`)} in ${plural(draft.turmas.length, t`turma`, t`turmas`)}.`,
    ...(source ? [] : [linkNote(history ? found : [], path)]),
  ];
  return { plan: { files, diagnostics: [...diagnostics, ...checked], notes }, draft };
}

function linkNote(tables: FoundTable[], path: string): string {
  const linked = tables
    .filter(({ kind }) => kind !== 'demand')
    .map(table => t`${pathFrom(path, table.path)} as ${table.kind}`);
  return linked.length > 0
    ? t`Linked ${listOf(linked)}.`
    : t`No table of enrolments was found beside the sheet. Link one in a history block.`;
}

async function withTimetable(
  plan: Plan,
  workspace: Workspace,
  semesterFile: string,
  sheetFile: string,
  rows: SheetRow[],
  draft?: Draft,
): Promise<Plan> {
  const path = semesterFile.replace(/\.pahd$/, '.imported.timetable.pahd');
  if (existsSync(path))
    return refusal({
      ...alreadyExists(path),
      message: t`A timetable was already imported here, and was left as it is. Rename or delete it first.`,
    });
  const { semester } = (await workspace.with(plan.files).view(semesterFile)).value!.lowered!;
  const drafted = new Map(
    draft?.turmas.flatMap(turma =>
      turma.disciplines.map(({ source, name }) => [source, `${turma.id}.${name}`]),
    ),
  );
  const { timetable, problems } = timetableFromRows(
    semester,
    rows,
    draft && (row => semester.disciplines.find(({ id }) => id === drafted.get(row))!),
  );
  const diagnostics: Diagnostic[] = [...plan.diagnostics, ...problems.map(inFile(sheetFile))];
  const placed = timetable.filter(times => times.length > 0).length;
  if (placed === 0) return { ...plan, diagnostics };
  return {
    files: [
      ...plan.files,
      { path, text: timetableText(semester, timetable, pathFrom(path, semesterFile), 'imported') },
    ],
    diagnostics,
    notes: [
      ...plan.notes,
      t`Imported the times of ${placed} of ${plural(timetable.length, t`discipline`, t`disciplines`)}.`,
    ],
  };
}

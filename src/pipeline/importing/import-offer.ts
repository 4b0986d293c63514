// Writes a sheet's offer into a semester that has a week, and checks the result as any other text.
import { t } from '@vscode/l10n';
import { withMeetings } from '../../importing/classes/classes.js';
import type { Entry } from '../../importing/classes/entry.js';
import { draftOf, type Draft } from '../../importing/offer.js';
import { classesTable, weekTable } from '../../importing/review/preview.js';
import type { SheetRow } from '../../importing/sheet/record.js';
import * as ast from '../../language/generated/ast.js';
import { declarationsIn } from '../../language/scoping/imports.js';
import type { SemesterView } from '../../language/workspace/semesters.js';
import { importedPathOf } from '../../language/timetables/file-names.js';
import { entryLines, timetableText } from '../../language/timetables/text.js';
import { unique } from '../../model/common/collections.js';
import { listOf, plural } from '../../model/common/wording.js';
import { turmasOf, type Semester } from '../../model/semester.js';
import type { Diagnostic } from '../load/diagnostics.js';
import { isViolation, type Workspace } from '../load/project.js';
import { faultsOfCurricula, type FoundTable } from '../setup/discover.js';
import { gitignoreFor } from '../setup/gitignore.js';
import { personalFilesAmong } from '../setup/new-semester.js';
import { pathFrom, refusal, type PlannedFile } from '../setup/plan.js';
import {
  curriculumLine,
  habitsLine,
  historyBlock,
  historyHint,
  LINKED_IN_HISTORY,
  offerHint,
} from '../setup/texts.js';
import { objectionToTimetable, type Import, type Imported } from './job.js';
import { declaredEntries, withEntries, withLinesInTheirTurmas } from './joining.js';
import { offerText } from './offer-text.js';
import type { OfferImport } from './tables-around.js';
import { dirname } from '../../platform/paths.js';
import { exists } from '../../platform/files.js';

/** A timetable with more than this share of its classes unplaced is not used for habits. */
const MOST_UNPLACED = 0.1;

/** Plans the import of `rows`. `start` holds the files of `view` that are not yet on disk. */
export async function importOffer(
  job: OfferImport,
  view: SemesterView,
  rows: SheetRow[],
  start: PlannedFile[],
): Promise<Imported> {
  const { path, options, around } = job;
  const workspace = job.workspace.with(start);
  const { semester } = view.lowered!;
  const declared = declaredEntries(workspace, path, semester);
  const draft = draftFor(job, view, rows, declared);
  if (draft.entries.length === 0) return refusal();
  const timetable = timetableFile(workspace, draft, semester, job);
  const objection = timetable && semester.turmas.length === 0 && objectionToTimetable(path);
  if (objection) return refusal(objection);

  const all = [...declared, ...draft.entries];
  const unplaced = all.filter(isUnplaced).length;
  const head = headOf(
    job,
    view,
    draft,
    unplaced <= MOST_UNPLACED * all.length ? timetable?.path : undefined,
  );
  const edited = withLinesInTheirTurmas(view, draft);
  // A semester has only one calendar block, so no dates are added even if that has only a zone.
  const toWrite = semester.calendar ? { ...draft, dates: undefined } : draft;
  const offer = options.isPreview ? '' : offerText(toWrite, job.ledger.errors);
  const files = [
    ...[...start, ...edited].filter(file => file.path !== path),
    ...gitignoreFor(job.workspace, dirname(path), personalFilesAmong(around.tables)),
    { path, text: semesterText(workspace.with(edited).textOf(path), head, offer) },
    ...(timetable ? [timetable] : []),
  ];
  const whole = unplaced === 0 ? timetable?.path : undefined;
  return {
    files,
    diagnostics: [
      ...around.warnings,
      // The problems of a linked curriculum are already reported on its link.
      ...(head.estimate || has(view, ast.isCurriculum) ? [] : faultsOfCurricula(around.tables)),
      ...(options.isPreview ? [] : reviewed(await job.workspace.with(files).check(whole ?? path))),
    ],
    notes: notesOn(job, draft, head, declared.length),
    timetable: timetable?.path,
    canSuggest: whole !== undefined && (head.hasCosts || head.estimate !== undefined),
    tables: {
      understood: classesTable(semester.week, draft.entries),
      week: weekTable(
        t`Classes at each time`,
        semester.week,
        all.map(({ times }) => times),
      ),
    },
  };
}

function draftFor(
  { sheet, ledger, options, around }: OfferImport,
  view: SemesterView,
  rows: SheetRow[],
  declared: Entry[],
): Draft {
  const { semester } = view.lowered!;
  const surroundings = {
    ...around,
    semester,
    declared,
    hasRooms: sheet.header?.indexes.room !== undefined,
    hasTables:
      around.tables.length > 0 || has(view, ast.isCostSource) || has(view, ast.isCurriculum),
    isOnlyShown: options.isPreview,
  };
  return draftOf(withMeetings(rows, ledger, semester.week), surroundings, ledger);
}

function isUnplaced({ discipline, times }: Entry): boolean {
  return times.length === 0 && discipline.lessons > 0;
}

/** Appends the new lines to the semester's text, and removes the hint comments that they fulfil. */
function semesterText(before: string, { history, estimate, habits }: Head, offer: string): string {
  const kept = before
    .replaceAll('\r\n', '\n')
    .replace(offerHint(), '')
    .replace(history ? historyHint() : '', '')
    .replace(/\n*$/, '\n');
  return [kept, history, estimate, habits, offer].filter(Boolean).join('\n');
}

function notesOn(
  { around, path }: OfferImport,
  { entries, hasSemesters }: Draft,
  head: Head,
  earlier: number,
): string[] {
  const turmas = unique(entries.flatMap(({ discipline }) => turmasOf(discipline)));
  const unplaced = entries.filter(isUnplaced).length;
  return [
    t`Imported ${plural(entries.length, t`discipline`, t`disciplines`)} in ${plural(turmas.length, t`turma`, t`turmas`)}.`,
    ...(earlier > 0 ? [t`They join the ${earlier} that the semester had.`] : []),
    ...(unplaced > 0 ? [t`Still to be placed by a solve: ${unplaced}.`] : []),
    ...(hasSemesters ? [] : [electivesNote()]),
    ...(head.history ? [linkNote(around.tables, path)] : []),
    ...(head.hasCosts ? [] : [head.estimate ? estimateNote() : noCostsNote()]),
  ];
}

function has(view: SemesterView, is: (node: unknown) => node is ast.Declaration): boolean {
  return declarationsIn(view.documents, is).length > 0;
}

/** The lines to write before the offer. Each is present only if the semester lacks it. */
interface Head {
  history?: string;
  estimate?: string;
  habits?: string;
  /** Whether the semester has a source of costs other than `estimate`. */
  hasCosts: boolean;
}

function headOf(
  { around: { tables }, path }: OfferImport,
  view: SemesterView,
  draft: Draft,
  timetable?: string,
): Head {
  const hasSource = has(view, ast.isCostSource);
  const history = hasSource ? undefined : historyBlock(tables, path);
  const hasCosts = hasSource || history !== undefined || has(view, ast.isCurriculum);
  // If the timetable exists already, the user must have deleted the `habits` line, so it stays out.
  const needsHabits = timetable && !has(view, ast.isHabits) && !exists(timetable);
  return {
    history,
    hasCosts,
    estimate: !hasCosts && draft.hasSemesters ? curriculumLine(tables, path) : undefined,
    habits: needsHabits ? habitsLine(pathFrom(path, timetable)) : undefined,
  };
}

/** Returns the imported timetable's file, or undefined if there is nothing to write in it. */
function timetableFile(
  workspace: Workspace,
  { entries }: Draft,
  semester: Semester,
  { path: semesterFile, options }: Import,
): PlannedFile | undefined {
  const path = importedPathOf(semesterFile);
  const isAddedTo = semester.turmas.length > 0 && exists(path);
  if (!isAddedTo && entries.every(({ times }) => times.length === 0)) return undefined;
  if (options.isPreview) return { path, text: '' };
  const disciplines = entries.map(({ discipline }) => discipline);
  const timetable = entries.map(({ times }) => times);
  const rooms = entries.map(entry => entry.rooms);
  if (isAddedTo)
    return {
      path,
      text: withEntries(
        workspace.textOf(path),
        entryLines({ ...semester, disciplines }, timetable, rooms),
      ),
    };
  return {
    path,
    text: timetableText(
      { ...semester, disciplines },
      timetable,
      pathFrom(path, semesterFile),
      'imported',
      rooms,
    ),
  };
}

/**
 * Turns the rules that the real timetable breaks into one warning, since they are no fault of the
 * import. Drops the messages on unknown codes, which are already reported on their rows.
 */
function reviewed(diagnostics: Diagnostic[]): Diagnostic[] {
  const [first, ...others] = diagnostics.filter(isViolation);
  const rest = diagnostics.filter(
    found => !isViolation(found) && found.code !== 'history/unmentioned-code',
  );
  if (!first) return rest;
  const message = t`The imported timetable has ${plural(others.length + 1, t`problem`, t`problems`)}, such as: ${first.message}`;
  return [...rest, { ...first, severity: 'warning', code: 'import/breaks-rules', message }];
}

function electivesNote(): string {
  return t`Nothing says which semester each class is for, so all are electives. To keep each semester's classes apart, give the sheet columns "curso" and "periodo", or put a curriculum table with "codigo" and "periodo" beside it.`;
}

function linkNote(tables: FoundTable[], path: string): string {
  const linked = tables
    .filter(({ kind }) => LINKED_IN_HISTORY.includes(kind))
    .map(table => t`${pathFrom(path, table.path)} as ${kindName(table.kind)}`);
  return t`Linked ${listOf(linked)}.`;
}

function estimateNote(): string {
  return t`No table of enrolments was found beside the sheet, so the costs are an estimate from the curriculum.`;
}

function noCostsNote(): string {
  return t`No table of enrolments was found beside the sheet. Link one in a history block.`;
}

function kindName(kind: FoundTable['kind']): string {
  const names: Partial<Record<typeof kind, string>> = {
    enrolments: t`enrolments`,
    approvals: t`approvals`,
    students: t`students`,
    prerequisites: t`prerequisites`,
    equivalences: t`equivalences`,
    disciplines: t`disciplines`,
    classes: t`classes`,
  };
  return names[kind] ?? kind;
}

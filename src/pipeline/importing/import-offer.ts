// Writes a sheet's offer into a semester that has a week and no turmas, and checks the result as any other text.
import { t } from '@vscode/l10n';
import { dirname } from 'node:path';
import { withMeetings } from '../../importing/classes.js';
import { draftOf, type Draft } from '../../importing/offer.js';
import type { SheetRow } from '../../importing/sheet.js';
import * as ast from '../../language/generated/ast.js';
import { declarationsIn } from '../../language/imports.js';
import type { SemesterView } from '../../language/semesters.js';
import { importedPathOf } from '../../language/timetable-names.js';
import { timetableText } from '../../language/timetable-text.js';
import { listOf, plural } from '../../model/common/wording.js';
import type { Semester } from '../../model/semester.js';
import type { Diagnostic } from '../diagnostics.js';
import { isViolation } from '../project.js';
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
import { offerText } from './offer-text.js';
import type { TablesAround } from './tables-around.js';

/** `start` are the files that `view` was read from but that are not yet written. */
export async function importOffer(
  job: Import & { around: TablesAround },
  view: SemesterView,
  rows: SheetRow[],
  start: PlannedFile[],
): Promise<Imported> {
  const { workspace, sheet, ledger, path } = job;
  const { semester } = view.lowered!;
  const [source] = declarationsIn(view.documents, ast.isCostSource);
  const { tables, warnings, catalogue, curriculum } = job.around;
  const { indexes } = sheet.header;
  const draft = draftOf(
    withMeetings(rows, ledger, semester.week),
    {
      semester,
      catalogue,
      curriculum,
      hasTimes: (indexes.times ?? indexes.day) !== undefined,
      hasRooms: indexes.room !== undefined,
    },
    ledger,
  );
  if (draft.entries.length === 0) return refusal();
  const timetable = timetableFile(draft, semester, path);
  const objection = timetable && objectionToTimetable(path);
  if (objection) return refusal(objection);

  const history = source ? undefined : historyBlock(tables, path);
  const has = (is: (node: unknown) => node is ast.Declaration): boolean =>
    declarationsIn(view.documents, is).length > 0;
  const hasCosts = Boolean(source ?? history) || has(ast.isCurriculum);
  const estimate = !hasCosts && draft.hasSemesters ? curriculumLine(tables, path) : undefined;
  const habits =
    timetable && !has(ast.isHabits) ? habitsLine(pathFrom(path, timetable.path)) : undefined;
  const before = workspace
    .with(start)
    .textOf(path)
    .replaceAll('\r\n', '\n')
    .replace(offerHint(), '')
    .replace(history ? historyHint() : '', '')
    .replace(/\n*$/, '\n');
  // A calendar that has only a zone cannot be given a second block.
  const offer = offerText(
    semester.calendar ? { ...draft, dates: undefined } : draft,
    ledger.errors,
  );
  const files = [
    ...start.filter(file => file.path !== path),
    ...gitignoreFor(workspace, dirname(path), personalFilesAmong(tables)),
    {
      path,
      text: [before, history, estimate, habits, offer]
        .filter(text => text !== undefined)
        .join('\n'),
    },
    ...(timetable ? [timetable] : []),
  ];
  return {
    files,
    diagnostics: [
      ...warnings,
      // A curriculum that is linked has them on its link.
      ...(estimate || has(ast.isCurriculum) ? [] : faultsOfCurricula(tables)),
      ...reviewed(await workspace.with(files).check(timetable?.path ?? path)),
    ],
    notes: [
      t`Imported ${plural(draft.entries.length, t`discipline`, t`disciplines`)} in ${plural(draft.turmas.length, t`turma`, t`turmas`)}.`,
      ...(draft.hasSemesters ? [] : [electivesNote()]),
      ...(history ? [linkNote(tables, path)] : []),
      ...(hasCosts ? [] : [estimate ? estimateNote() : noCostsNote()]),
    ],
    timetable: timetable?.path,
    canSuggest: timetable !== undefined && (hasCosts || estimate !== undefined),
  };
}

/** Undefined for a sheet with no times. */
function timetableFile(
  { entries }: Draft,
  semester: Semester,
  semesterFile: string,
): PlannedFile | undefined {
  if (entries.every(({ discipline, times }) => times.length === 0 && discipline.lessons > 0))
    return undefined;
  const path = importedPathOf(semesterFile);
  const text = timetableText(
    { ...semester, disciplines: entries.map(({ discipline }) => discipline) },
    entries.map(({ times }) => times),
    pathFrom(path, semesterFile),
    'imported',
    entries.map(({ rooms }) => rooms),
  );
  return { path, text };
}

/** A rule that the real timetable breaks is no fault of the import, and each unknown code is already reported on its row. */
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

// Chooses the week that a sheet is imported into: the user's own, a week inferred from the sheet,
// or a finer copy of the user's week.
import { t } from '@vscode/l10n';
import { AstUtils, GrammarUtils, type CstNode } from 'langium';
import { decodeText } from '../../tables/decode.js';
import { termName, type Term } from '../../tables/term.js';
import {
  classesIn,
  withMeetings,
  type OfferedClass,
  type TimedRow,
} from '../../importing/classes/classes.js';
import { Ledger } from '../../importing/review/ledger.js';
import type { SheetRow } from '../../importing/sheet/record.js';
import { holdsExactly } from '../../importing/times.js';
import { weekOf, widenedWeek } from '../../importing/week/week.js';
import * as ast from '../../language/generated/ast.js';
import { declarationsIn, fileOf, importedUri } from '../../language/scoping/imports.js';
import { readDataFile } from '../../language/linked/file-cache.js';
import { stringLiteral } from '../../language/parsing/lexing.js';
import type { SemesterView } from '../../language/workspace/semesters.js';
import { unique } from '../../model/common/collections.js';
import type { Week } from '../../model/time/week.js';
import { fileError, type Diagnostic } from '../load/diagnostics.js';
import { campusUnlessPresent } from '../setup/new-semester.js';
import { pathFrom, type PlannedFile } from '../setup/plan.js';
import { campusText, semesterHead } from '../setup/texts.js';
import { weekText } from './week-text.js';
import { basename, dirname } from '../../platform/paths.js';
import { exists } from '../../platform/files.js';

/** Whether the user already has a week. If not, a week is to be inferred from the sheet. */
export function hasAWeek(semesterFile: string): boolean {
  return exists(semesterFile) || campusUnlessPresent(dirname(semesterFile)).length === 0;
}

/**
 * Returns the files needed before the offer: the semester's first lines, and a campus file if the
 * folder has none.
 */
export function startingFiles(path: string, term: Term, rows: SheetRow[]): PlannedFile[] {
  if (exists(path)) return [];
  const semester = { path, text: semesterHead(termName(term)) };
  const [campus] = campusUnlessPresent(dirname(path));
  if (!campus) return [semester];
  const classes = classesToMeasure(withMeetings(rows, new Ledger()));
  // The default week, from the thesis, is kept for the thesis's sheet, which names its shifts. A
  // sheet that mixes time codes with clock times is likely to mean that week too.
  const isThesisSheet = rows.some(({ kind }) => kind !== '');
  const spellings = unique(
    classes.flat().flatMap(({ meetings }) => meetings.map(({ hours }) => hours === undefined)),
  );
  if (spellings.length !== 1 || isThesisSheet) return [campus, semester];
  const text = `// ${t`What lasts from one semester to the next. This week was worked out from the offer.`}\n${weekText(weekOf(classes))}\n`;
  return [{ ...campus, text }, semester];
}

function classesToMeasure(rows: TimedRow[]): OfferedClass[] {
  return classesIn(
    rows.filter(({ meetings }) => meetings.length > 0),
    new Ledger(),
  );
}

export interface FinerWeek {
  /** A copy of the file that declares the week, with the finer week in its place. */
  file: PlannedFile;
  /**
   * The semester, changed to import that copy. Absent unless its main file is the only one that
   * imports the week.
   */
  semester?: PlannedFile;
  /** Whether the week is still the default that "New semester" wrote, so nobody has chosen it. */
  isUntouched: boolean;
}

/** Returns a week that fits more rows exactly, or undefined if all fit or no better is found. */
export function finerWeekFor(
  view: SemesterView,
  path: string,
  rows: SheetRow[],
): FinerWeek | undefined {
  const { week, disciplines } = view.lowered!.semester;
  const timed = withMeetings(rows, new Ledger(), week);
  const heldBy = (some: Week): number =>
    timed.filter(({ meetings }) => holdsExactly(some, meetings)).length;
  if (heldBy(week) === timed.length) return undefined;

  const [node] = declarationsIn(view.documents, ast.isWeek);
  const home = AstUtils.getDocument(node);
  const text = home.textDocument.getText();
  // Disciplines count their lessons in periods, so a week in use may only have periods added.
  const isInUse = disciplines.length > 0;
  const isUntouched =
    !isInUse &&
    withoutComments(text) === withoutComments(campusText()) &&
    rows.every(({ kind }) => kind === '');
  const classes = classesToMeasure(timed);
  const found = isInUse
    ? widenedWeek(classes, week)
    : weekOf(classes, isUntouched ? undefined : week);
  if (heldBy(found.week) <= heldBy(week)) return undefined;

  const imports = view.documents
    .flatMap(document => fileOf(document).imports)
    .filter(each => importedUri(each)?.fsPath === home.uri.fsPath);
  const importer = imports.length === 1 ? AstUtils.getDocument(imports[0]) : undefined;
  const isSimplyImported = importer === view.root && view.root !== home;
  const head = `// ${t`A finer week than that of ${basename(home.uri.fsPath)}, made to hold an offer's hours exactly.`}\n`;
  const body =
    isSimplyImported && !isUntouched
      ? replacing(text, node.$cstNode!, weekText(found))
      : `${weekText(found)}\n`;
  const file = freePlaceFor(home.uri.fsPath, head + body);
  if (!isSimplyImported) return { file, isUntouched };
  const link = GrammarUtils.findNodeForProperty(imports[0].$cstNode, 'path')!;
  const semester = {
    path,
    text: replacing(
      importer.textDocument.getText(),
      link,
      stringLiteral(pathFrom(path, file.path)),
    ),
  };
  return { file, semester, isUntouched };
}

function withoutComments(text: string): string {
  return text.replace(/\/\/.*|\s/g, '');
}

function replacing(text: string, { offset, end }: CstNode, next: string): string {
  return text.slice(0, offset) + next + text.slice(end);
}

/** Picks a path beside the original. An earlier copy is reused only if its text is the same. */
function freePlaceFor(original: string, text: string): PlannedFile {
  for (let count = 1; ; count++) {
    const path = original.replace(/\.pahd$/, count === 1 ? '.finer.pahd' : `.finer-${count}.pahd`);
    if (!exists(path) || readDataFile(path, decodeText).value === text) return { path, text };
  }
}

export function offerOfFinerWeek({ file, semester }: FinerWeek, sheet: string): Diagnostic {
  const name = basename(file.path);
  const fact = t`Your week cannot hold all the sheet's hours exactly, and was left as it is. ${name} has a finer one that can.`;
  const remedy = semester
    ? t`To use it, import again with: --finer-week --out ${basename(semester.path).replace(/\.pahd$/, '')}.finer.pahd`
    : t`To use it, put it in place of yours, and import into a semester with no turmas.`;
  return { ...fileError(sheet, 'import/finer-week', `${fact} ${remedy}`), severity: 'warning' };
}

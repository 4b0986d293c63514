// Adds a second department's sheet to a semester that already has turmas.
import { t } from '@vscode/l10n';
import type { Entry } from '../../importing/classes/entry.js';
import { titleKey } from '../../importing/names.js';
import type { Draft } from '../../importing/offer.js';
import type { SheetRow } from '../../importing/sheet/record.js';
import { subjectFinder } from '../../importing/classes/subjects.js';
import type { SemesterView } from '../../language/workspace/semesters.js';
import { importedPathOf } from '../../language/timetables/file-names.js';
import { groupBy } from '../../model/common/collections.js';
import { normalCode, type Semester } from '../../model/semester.js';
import type { Workspace } from '../load/project.js';
import type { PlannedFile } from '../setup/plan.js';
import { filesWith } from './insertions.js';
import { disciplineLine } from './offer-text.js';
import type { OfferImport } from './tables-around.js';
import { exists } from '../../platform/files.js';

/** Returns a test of whether the semester has a row's subject, by code or else by name. */
function knownSubjectTest(
  { disciplines }: Semester,
  { around }: OfferImport,
): (row: SheetRow) => boolean {
  const subjectOf = subjectFinder(around.catalogue);
  const codes = new Set(disciplines.map(({ code }) => code));
  const names = new Set(
    disciplines.flatMap(({ id, name, title }) => [id, name, title].map(titleKey)),
  );
  return row => {
    const { code, title } = subjectOf(row);
    return codes.has(normalCode(code ?? title)) || (!code && names.has(titleKey(title)));
  };
}

/** Whether the sheet adds classes to the semester, rather than giving the times of its classes. */
export function isToJoin(job: OfferImport, semester: Semester): boolean {
  const { sheet, ledger, path } = job;
  const known = sheet.rows.filter(knownSubjectTest(semester, job)).length;
  const hasItsTimes = exists(importedPathOf(path));
  const isAnother = known === 0 || (hasItsTimes && 2 * known < sheet.rows.length);
  if (known === sheet.rows.length || (!isAnother && !ledger.questions.hasAnswerTo('join')))
    return false;
  const answer = ledger.questions.ask({
    key: 'join',
    text: t`The semester has its turmas already, and lacks these classes. What is to be done?`,
    choices: [
      { value: 'yes', label: t`add them to it` },
      { value: 'no', label: t`take only the times of those that it has` },
    ],
    proposed: 'yes',
    isPassing: true,
  });
  return answer === 'yes';
}

/**
 * Returns the rows whose subjects the semester lacks, and records the others as skipped. The first
 * sheet may have brought in a code as another department's.
 */
export function notYetIn(semester: Semester, job: OfferImport): SheetRow[] {
  const isKnown = knownSubjectTest(semester, job);
  for (const { row, code, name, isOfAnotherDepartment } of job.sheet.rows.filter(isKnown)) {
    const message = t`The semester has ${code || name} already, so this row was skipped. If it is another section, add it there.`;
    if (isOfAnotherDepartment) job.ledger.leaveOut(row, message);
    else job.ledger.skip({ severity: 'warning', code: 'import/already-there', message, row });
  }
  return job.sheet.rows.filter(row => !isKnown(row));
}

/** Returns the semester's disciplines as entries, placed as in its imported timetable. */
export function declaredEntries(workspace: Workspace, path: string, semester: Semester): Entry[] {
  const file = importedPathOf(path);
  const isReadable = semester.disciplines.length > 0 && !workspace.objectionToReading(file);
  const placement = isReadable ? workspace.placementIn(file, semester) : undefined;
  return semester.disciplines.map(discipline => ({
    row: 1,
    discipline,
    times: placement?.timetable[discipline.index] ?? [],
    rooms: [...(placement?.rooms[discipline.index] ?? [])],
    exact: discipline,
    places: [],
    hasCode: true,
    isForeign: false,
    isDeclared: true,
    doubts: [],
  }));
}

/** Returns the files of existing turmas that gain disciplines, with the new lines added. */
export function withLinesInTheirTurmas(
  { lowered }: SemesterView,
  { entries, week }: Draft,
): PlannedFile[] {
  const { semester, nodeOf } = lowered!;
  const owned = groupBy(entries, ({ discipline }) => discipline.turma);
  const gaining = semester.turmas.filter(turma => owned.has(turma));
  const insertions = gaining.map(turma => {
    const node = nodeOf.get(turma)!;
    const { end, range } = node.$cstNode!;
    const isBraceFirstInLine = range.end.character === 1;
    const lines = owned.get(turma)!.map(entry => `  ${disciplineLine(week, entry)}\n`);
    return { node, offset: end - 1, text: (isBraceFirstInLine ? '' : '\n') + lines.join('') };
  });
  return filesWith(insertions);
}

/** Returns a timetable's text with `lines` added before its closing brace. */
export function withEntries(text: string, lines: string[]): string {
  const withoutComments = text.replace(/\/\/.*|\/\*[^]*?\*\//g, comment =>
    ' '.repeat(comment.length),
  );
  const brace = withoutComments.lastIndexOf('}');
  const at = brace < 0 ? text.length : brace;
  return `${text.slice(0, at).trimEnd()}\n${lines.join('\n')}\n${text.slice(at)}`;
}

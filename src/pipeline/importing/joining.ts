// A second department's sheet, added to a semester that has its turmas.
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

/** Whether the semester has a row's subject, by its code or else by its name. */
function knowerOf({ disciplines }: Semester, { around }: OfferImport): (row: SheetRow) => boolean {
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

/** Otherwise the sheet gives the times of the semester's own classes. */
export function isToJoin(job: OfferImport, semester: Semester): boolean {
  const { sheet, ledger, path } = job;
  const known = sheet.rows.filter(knowerOf(semester, job)).length;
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

/** A code that the semester has may have come in with the first sheet, as another department's. */
export function notYetIn(semester: Semester, job: OfferImport): SheetRow[] {
  const isKnown = knowerOf(semester, job);
  for (const { row, code, name, isOfAnotherDepartment } of job.sheet.rows.filter(isKnown)) {
    const message = t`The semester has ${code || name} already, so this row was skipped. If it is another section, add it there.`;
    if (isOfAnotherDepartment) job.ledger.leaveOut(row, message);
    else job.ledger.skip({ severity: 'warning', code: 'import/already-there', message, row });
  }
  return job.sheet.rows.filter(row => !isKnown(row));
}

/** The semester's disciplines, where its imported timetable has them. */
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

/** The files of the semester's own turmas that gain disciplines. */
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

/** A timetable's text, with more lines before its closing brace. */
export function withEntries(text: string, lines: string[]): string {
  const withoutComments = text.replace(/\/\/.*|\/\*[^]*?\*\//g, comment =>
    ' '.repeat(comment.length),
  );
  const brace = withoutComments.lastIndexOf('}');
  const at = brace < 0 ? text.length : brace;
  return `${text.slice(0, at).trimEnd()}\n${lines.join('\n')}\n${text.slice(at)}`;
}

// Adds the answers of a form to the teachers of a semester. Nothing that a file already says is taken away.
import { t } from '@vscode/l10n';
import { AstUtils, TextDocument } from 'langium';
import { resolve } from 'node:path';
import { readAnswers, type Form, type Reply } from '../../importing/availability/replies.js';
import { whenText } from '../../importing/availability/when-text.js';
import { readDataFile } from '../../language/linked/file-cache.js';
import type { LoweredSemester } from '../../language/lowered.js';
import { groupBy } from '../../model/common/collections.js';
import { listOf, plural } from '../../model/common/wording.js';
import type { Semester } from '../../model/semester.js';
import { fileError, isError } from '../diagnostics.js';
import type { Workspace } from '../project.js';
import { inFile, refusal, type Plan, type PlannedFile } from '../setup/plan.js';

export interface AvailabilityOptions {
  file: string;
  semester: string;
  sheet?: string;
  /** The header of the teachers' names, if it is not recognised. */
  nameColumn?: string;
}

export async function importAvailability(
  workspace: Workspace,
  options: AvailabilityOptions,
): Promise<Plan> {
  const { value: view, diagnostics } = await workspace.view(options.semester);
  if (!view) return refusal(...diagnostics.filter(isError));
  const { lowered } = view;
  if (!lowered?.semester.teachers.length) {
    const message = t`This semester declares no teachers, or no week. Import the offer first, or write: teacher ana "Ana Lima"`;
    return refusal(fileError(options.semester, 'availability/no-teachers', message));
  }
  const file = resolve(options.file);
  const { sheet, nameColumn } = options;
  const source = { sheet, columns: nameColumn ? { teacher: nameColumn } : undefined };
  const { value: form, problem } = readDataFile(file, bytes =>
    readAnswers({ ...source, bytes }, lowered.semester),
  );
  if (!form) return refusal(inFile(file)(problem!));

  const changed = form.replies.filter(reply => clausesFor(lowered.semester, reply) !== '');
  return {
    files: filesWith(lowered, changed),
    diagnostics: form.problems.map(inFile(file)),
    notes: notesOn(lowered.semester, form, changed),
  };
}

function clausesFor(
  { week, avoidances = [] }: Semester,
  { teacher, unavailable, avoids }: Reply,
): string {
  const wished = avoidances.filter(own => own.teacher === teacher).flatMap(({ times }) => times);
  const known = {
    unavailable: teacher.unavailable,
    avoid: [...teacher.unavailable, ...teacher.avoids, ...wished],
  };
  return Object.entries({ unavailable, avoid: avoids })
    .filter(([keyword, times]) =>
      times.some(time => !known[keyword as keyof typeof known].includes(time)),
    )
    .map(([keyword, times]) => ` ${keyword} ${whenText(week, times)}`)
    .join('');
}

function filesWith({ semester, nodeOf }: LoweredSemester, replies: Reply[]): PlannedFile[] {
  const byDocument = groupBy(replies, ({ teacher }) => AstUtils.getDocument(nodeOf.get(teacher)!));
  return [...byDocument].map(([{ uri, textDocument }, own]) => {
    const edits = own.map(reply => {
      const { end } = nodeOf.get(reply.teacher)!.$cstNode!.range;
      return { range: { start: end, end }, newText: clausesFor(semester, reply) };
    });
    return { path: uri.fsPath, text: TextDocument.applyEdits(textDocument, edits) };
  });
}

function notesOn(
  { teachers }: Semester,
  { replies, assumed, ignored }: Form,
  changed: Reply[],
): string[] {
  const silent = teachers.filter(teacher => replies.every(reply => reply.teacher !== teacher));
  return [
    t`Read the answers of ${plural(replies.length, t`teacher`, t`teachers`)}, and added times to ${changed.length}.`,
    ...(assumed.length > 0
      ? [t`These columns were taken to say when a teacher can teach: ${listOf(assumed)}.`]
      : []),
    ...(silent.length > 0 ? [t`No answer from ${listOf(silent.map(({ title }) => title))}.`] : []),
    ...(ignored.length > 0 ? [t`Columns ignored: ${ignored.join(', ')}.`] : []),
  ];
}

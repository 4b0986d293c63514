// Adds a form's answers to the teachers of a semester. Nothing already in a file is removed.
import { t } from '@vscode/l10n';
import { quoted } from '../../tables/problem.js';
import { meaningsOfAField } from '../../importing/availability/fields.js';
import { readForm, type Form, type Reply } from '../../importing/availability/replies.js';
import { whenText } from '../../importing/availability/when-text.js';
import { Ledger } from '../../importing/review/ledger.js';
import { columnsOf, weekTable, type Preview } from '../../importing/review/preview.js';
import { Questions, type Answers } from '../../importing/review/questions.js';
import { readDataFile } from '../../language/linked/file-cache.js';
import type { LoweredSemester } from '../../language/lowering/lowered.js';
import { listOf, plural } from '../../model/common/wording.js';
import type { Semester, Teacher } from '../../model/semester.js';
import { fileError, isError, type Diagnostic } from '../load/diagnostics.js';
import type { Workspace } from '../load/project.js';
import { inFile, refusal, type PlannedFile } from '../setup/plan.js';
import { AnswersFile } from './answers-file.js';
import { filesWith } from './insertions.js';
import type { Answering, SheetPlan } from './job.js';
import { dirname, resolve } from '../../platform/paths.js';

export interface AvailabilityOptions extends Answering {
  file: string;
  semester: string;
  sheet?: string;
  /** The header of the column of teachers' names, for when it is not recognised automatically. */
  nameColumn?: string;
}

const NAMES = 'teacher';

export async function importAvailability(
  workspace: Workspace,
  options: AvailabilityOptions,
): Promise<SheetPlan> {
  const { value: view, diagnostics } = await workspace.view(options.semester);
  if (!view) return refused(...diagnostics.filter(isError));
  const { lowered } = view;
  if (!lowered?.semester.teachers.length) {
    const message = t`This semester declares no teachers, or no week. Import the offer first, or write: teacher ana "Ana Lima"`;
    return refused(fileError(options.semester, 'availability/no-teachers', message));
  }
  const { semester } = lowered;
  const file = resolve(options.file);
  const kept = new AnswersFile(dirname(resolve(options.semester)));
  const answers = options.answers ?? {};
  const ledger = new Ledger(new Questions(answers, kept.answers, options.areProposalsShown));
  const nameColumn = options.nameColumn ?? nameColumnIn(answers);
  const { value: form, problem } = readDataFile(file, bytes =>
    readForm(
      { bytes, sheet: options.sheet, columns: nameColumn ? { teacher: nameColumn } : undefined },
      semester,
      ledger,
    ),
  );
  if (!form) return refused(inFile(file)(problem!));

  const { questions } = ledger;
  const isDone = !form.fault && !questions.isBlocked;
  const changed = form.replies.filter(reply => clausesFor(semester, reply) !== '');
  const files =
    changed.length > 0 ? [...kept.updated(questions), ...filesWithReplies(lowered, changed)] : [];
  return {
    files: isDone ? files : [],
    diagnostics: [
      ...[form.fault ?? []].flat().concat(ledger.problems).map(inFile(file)),
      ...kept.warnings,
    ],
    notes: isDone ? [...notesOn(semester, form, changed), ...kept.notesOn(questions)] : [],
    rows: ledger.countOf(form.read),
    questions: questions.all,
    preview: previewOf(semester, form),
  };
}

function refused(...diagnostics: Diagnostic[]): SheetPlan {
  const preview = { columns: [], meanings: [] };
  return { ...refusal(...diagnostics), rows: new Ledger().countOf(0), questions: [], preview };
}

function nameColumnIn(answers: Answers): string | undefined {
  const key = Object.keys(answers).findLast(
    own => own.startsWith('meaning.') && answers[own] === NAMES,
  );
  return key?.replace('meaning.', '') ?? answers['name-column'];
}

function previewOf({ week, teachers }: Semester, { header, fields, replies }: Form): Preview {
  const meaningOf = (column: number): string | undefined =>
    column === header!.indexes.teacher
      ? NAMES
      : fields.find(field => field.column === column)?.sense;
  const lineOf = (teacher: Teacher): string[] => {
    const reply = replies.find(own => own.teacher === teacher);
    if (!reply) return [teacher.title, '', t`no answer`, ''];
    return [
      teacher.title,
      String(reply.row),
      whenText(week, reply.unavailable),
      whenText(week, reply.avoids),
    ];
  };
  return {
    columns: header ? columnsOf(header, meaningOf) : [],
    meanings: [{ value: NAMES, label: t`Teacher` }, ...meaningsOfAField()],
    understood: {
      title: t`Answers as they were understood`,
      head: [t`Teacher`, t`Row`, t`Cannot teach`, t`Would rather not`],
      rows: teachers.map(lineOf),
    },
    week: weekTable(
      t`Teachers who cannot teach at each time`,
      week,
      replies.map(({ unavailable }) => unavailable),
    ),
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

function filesWithReplies({ semester, nodeOf }: LoweredSemester, replies: Reply[]): PlannedFile[] {
  const insertions = replies.map(reply => {
    const node = nodeOf.get(reply.teacher)!;
    return { node, offset: node.$cstNode!.end, text: clausesFor(semester, reply) };
  });
  return filesWith(insertions);
}

function notesOn(
  { teachers }: Semester,
  { replies, header, fields }: Form,
  changed: Reply[],
): string[] {
  const assumed = fields.filter(({ isAssumed }) => isAssumed).map(field => quoted(field.header));
  const read = [header!.indexes.teacher, ...fields.map(({ column }) => column)];
  const ignored = header!.cells.filter(
    (cell, column) => cell.trim() !== '' && !read.includes(column),
  );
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

// Reads a form's sheet into the replies of the semester's teachers.
import { t } from '@vscode/l10n';
import { DataError, quoted, type DataProblem } from '../../tables/problem.js';
import { each } from '../../tables/clues.js';
import { columnName, type Header } from '../../tables/header.js';
import type { Source } from '../../tables/source.js';
import { readTable } from '../../tables/table.js';
import { groupBy } from '../../model/common/collections.js';
import { listOf } from '../../model/common/wording.js';
import type { Semester, Teacher } from '../../model/semester.js';
import type { Week } from '../../model/time/week.js';
import type { Ledger } from '../review/ledger.js';
import { titleKey } from '../names.js';
import { settledSpelling, type Sample } from '../when/settle.js';
import type { Spelling } from '../when/spelling.js';
import { availabilityIn, timesIn, type Availability } from './answers.js';
import { fieldsOf, FORM_SPELLING, type Field } from './fields.js';
import { whenText } from './when-text.js';

export interface Reply extends Availability {
  teacher: Teacher;
  row: number;
}

export interface Form {
  header?: Header<string>;
  fields: Field[];
  /** The last reply of each teacher. */
  replies: Reply[];
  /** The number of rows, not counting titles, headers and empty rows. */
  read: number;
  /** A problem that stops the whole form from being read. */
  fault?: DataProblem;
}

interface FormRow {
  row: number;
  name: string;
  /** One cell for each field. */
  cells: string[];
}

const NAME_HEADERS = [
  'professor, professora, professor(a), docente, nome do professor, nome do docente, nome do(a) professor(a), nome do(a) docente, teacher, teacher name, lecturer, instructor',
  'nome, nome completo, seu nome, seu nome completo, qual o seu nome, qual é o seu nome, name, full name, your name, your full name, what is your name',
].map(tier => tier.split(', '));

export function readForm(source: Source, { week, teachers }: Semester, ledger: Ledger): Form {
  const form: Form = { fields: [], replies: [], read: 0 };
  const areTeachers = each(cell => teachersLike(cell, teachers).length > 0);
  const clue = {
    hint: /nome|name|nombre|prof|docent|teacher/,
    veto: /mail/,
    holds: areTeachers,
    tells: areTeachers,
  };
  const table = readTable<FormRow>(source, {
    columns: { teacher: { names: NAME_HEADERS, clue } },
    isPreviewed: true,
    onBadRow: problem => ledger.skip(problem),
    start(header) {
      form.header = header;
      askAboutNames(header, ledger);
      form.fields = fieldsOf(week, header, ledger.questions);
      if (form.fields.length === 0) throw noQuestions(header.row);
      return row => ({
        row: row.number,
        name: row.filled('teacher'),
        cells: form.fields.map(({ column }) => row.under(column)),
      });
    },
  });
  for (const problem of table.problems) {
    const isFatal = problem.severity === 'error';
    if (isFatal)
      return {
        ...form,
        fault: problem.code === 'data/missing-column' ? noNames(problem.row).toProblem() : problem,
      };
    ledger.warn(problem.code, problem.message, problem.row);
  }

  const reading = { week, spelling: spellingOf(table.records, week, ledger) };
  const replies = ledger.each(table.records, ({ row, name, cells }) => {
    const teacher = teacherCalled(name, teachers);
    const availability = availabilityIn(cells, form.fields, reading);
    if (!availability) ledger.leaveOut(row, t`It answers nothing.`);
    return availability ? [{ ...availability, teacher, row }] : [];
  });
  const byTeacher = [...groupBy(replies.flat(), ({ teacher }) => teacher).values()];
  for (const earlier of byTeacher.flatMap(own => own.slice(0, -1)))
    ledger.skip(superseded(earlier));
  const latest = byTeacher.map(own => own.at(-1)!);
  for (const reply of latest) warnOfContradiction(reply, ledger);
  return { ...form, replies: latest, read: table.rows };
}

function askAboutNames({ cells, rivals, row }: Header<string>, ledger: Ledger): void {
  const names = rivals.get('teacher')?.map(column => columnName(cells, column));
  if (!names) return;
  const choices = names.map(value => ({ value, label: value }));
  ledger.questions.ask({
    key: 'name-column',
    flag: '--name-column ',
    text: t`Which column has the teachers' names?`,
    choices,
    row,
  });
}

function spellingOf(rows: FormRow[], week: Week, ledger: Ledger): Spelling {
  const samples = rows.flatMap(({ row, cells }) =>
    cells.map((text): Sample => ({
      text,
      row,
      meaningIn(spelling) {
        const times = timesIn(text, { week, spelling });
        if (!times) throw new DataError('availability/cell', text);
        return whenText(week, times);
      },
    })),
  );
  const aspects = ['day-letters', 'day-range', 'slash', 'comma'] as const;
  const longer = samples.filter(({ text }) => text.length > 1);
  return settledSpelling(
    longer,
    FORM_SPELLING,
    { aspects: [...aspects], unlessNeeded: [] },
    ledger.questions,
  );
}

/**
 * Returns the teachers with this name or id. Failing that, returns those with the same first name
 * where one of the two names contains all the words of the other.
 */
function teachersLike(name: string, teachers: Teacher[]): Teacher[] {
  const wordsOf = (text: string): string[] =>
    titleKey(text)
      .replace(/^((prof|profa|professora?|dr|dra) )+/, '')
      .split(' ');
  const words = wordsOf(name);
  const same = teachers.filter(({ id, title }) =>
    [id, title].some(own => wordsOf(own).join() === words.join()),
  );
  const alike = teachers.filter(({ title }) => {
    const [shorter, longer] = [wordsOf(title), words].sort((a, b) => a.length - b.length);
    return (
      shorter.length > 1 && shorter[0] === longer[0] && shorter.every(word => longer.includes(word))
    );
  });
  return same.length > 0 ? same : alike;
}

function teacherCalled(name: string, teachers: Teacher[]): Teacher {
  const found = teachersLike(name, teachers);
  if (found.length === 1) return found[0];
  const message =
    found.length === 0
      ? t`The semester has no teacher called ${quoted(name)}, so this row was left out. Write the name as the semester does, or declare the teacher.`
      : t`${quoted(name)} could be ${listOf(
          found.map(({ id }) => id),
          'or',
        )}, so this row was left out. Write one of those.`;
  throw new DataError('availability/teacher', message);
}

function superseded({ teacher, row }: Reply): DataProblem {
  const message = t`${teacher.title} answered again further down, so this row was left out.`;
  return { severity: 'warning', code: 'availability/repeated', message, row };
}

function warnOfContradiction({ teacher, unavailable, row }: Reply, ledger: Ledger): void {
  if (teacher.unavailable.every(time => unavailable.includes(time))) return;
  const message = t`The semester closes more times to ${teacher.title} than this row does. They were kept: delete them there if they no longer hold.`;
  ledger.warn('availability/kept', message, row);
}

function noNames(row?: number): DataError {
  const message = t`No column was found for the teachers' names. Call it "Professor" or "Teacher", or give its header with --name-column.`;
  return new DataError('data/missing-column', message, row);
}

function noQuestions(row: number): DataError {
  const message = t`No column says when a teacher can teach. Name one "Indisponível", "Disponível" or "Evitar", or give each day a column.`;
  return new DataError('availability/no-columns', message, row);
}

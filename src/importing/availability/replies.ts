// From a form's sheet to the answers of the semester's teachers.
import { t } from '@vscode/l10n';
import { DataError, quoted, type DataProblem } from '../../history/problem.js';
import type { Source } from '../../history/tables/source.js';
import { readTable } from '../../history/tables/table.js';
import { groupBy } from '../../model/common/collections.js';
import { listOf } from '../../model/common/wording.js';
import type { Semester, Teacher } from '../../model/semester.js';
import { titleKey } from '../names.js';
import { answersIn, questionsAmong, type Answers, type Question } from './form.js';

export interface Reply extends Answers {
  teacher: Teacher;
  row: number;
}

export interface Form {
  /** The last of each teacher. */
  replies: Reply[];
  problems: DataProblem[];
  /** Headers: those that do not say what they ask, and those that were not read. */
  assumed: string[];
  ignored: string[];
}

const NAME_HEADERS = [
  'professor, professora, professor(a), docente, nome do professor, nome do docente, nome do(a) professor(a), nome do(a) docente, teacher, teacher name, lecturer, instructor',
  'nome, nome completo, seu nome, seu nome completo, qual o seu nome, qual é o seu nome, name, full name, your name, your full name, what is your name',
].map(tier => tier.split(', '));

export function readAnswers(source: Source, { week, teachers }: Semester): Form {
  const form: Form = { replies: [], problems: [], assumed: [], ignored: [] };
  const table = readTable<Reply>(source, {
    columns: { teacher: { names: NAME_HEADERS } },
    onBadRow: problem => form.problems.push(problem),
    start({ cells, indexes, row: headerRow }) {
      const questions = questionsAmong(week, cells).filter(
        ({ column }) => column !== indexes.teacher,
      );
      if (questions.length === 0) throw noQuestions(headerRow);
      const isRead = (column: number): boolean =>
        column === indexes.teacher || questions.some(own => own.column === column);
      form.assumed = questions
        .filter(({ isAssumed }) => isAssumed)
        .map(({ header }: Question) => quoted(header));
      form.ignored = cells.filter((cell, column) => cell.trim() !== '' && !isRead(column));
      return row => {
        const teacher = teacherCalled(row.filled('teacher'), teachers);
        const answers = answersIn(week, questions, column => row.under(column));
        return answers && { ...answers, teacher, row: row.number };
      };
    },
  });
  const fault = table.problems.find(({ severity }) => severity === 'error');
  if (fault?.code === 'data/missing-column') throw noNames(fault.row);
  if (fault) throw new DataError(fault.code, fault.message, fault.row);

  const byTeacher = [...groupBy(table.records, ({ teacher }) => teacher).values()];
  form.replies = byTeacher.map(own => own.at(-1)!);
  form.problems.push(
    ...table.problems,
    ...byTeacher.flatMap(own => own.slice(0, -1)).map(superseded),
  );
  form.problems.push(...form.replies.flatMap(reply => contradictionIn(reply) ?? []));
  return form;
}

/** By name or id, or else by being the only one whose name has all the words of the other. */
function teacherCalled(name: string, teachers: Teacher[]): Teacher {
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
  const found = same.length > 0 ? same : alike;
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

function contradictionIn({ teacher, unavailable, row }: Reply): DataProblem | undefined {
  if (teacher.unavailable.every(time => unavailable.includes(time))) return undefined;
  const message = t`The semester closes more times to ${teacher.title} than this row does. They were kept: delete them there if they no longer hold.`;
  return { severity: 'warning', code: 'availability/kept', message, row };
}

function noNames(row?: number): DataError {
  const message = t`No column was found for the teachers' names. Call it "Professor" or "Teacher", or give its header with --name-column.`;
  return new DataError('data/missing-column', message, row);
}

function noQuestions(row: number): DataError {
  const message = t`No column says when a teacher can teach. Name one "Indisponível", "Disponível" or "Evitar", or give each day a column.`;
  return new DataError('availability/no-columns', message, row);
}

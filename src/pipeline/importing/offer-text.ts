// Writes a draft as the text of a semester.
import { t } from '@vscode/l10n';
import type { DataProblem } from '../../tables/problem.js';
import type { DraftRelation } from '../../importing/classes/double-bookings.js';
import type { Entry } from '../../importing/classes/entry.js';
import type { Draft } from '../../importing/offer.js';
import { codeLiteral, stringLiteral } from '../../language/parsing/lexing.js';
import type { TermDates } from '../../model/time/calendar.js';
import { groupBy } from '../../model/common/collections.js';
import {
  lengthsOf,
  lessonName,
  lessonsClauses,
  placeText,
  runsOf,
} from '../../model/time/lessons.js';
import { pinnedTimes, type Discipline, type Turma } from '../../model/semester.js';
import { weeksAt, weeksLiteral } from '../../model/time/teaching-weeks.js';
import type { Time, Week } from '../../model/time/week.js';

/** Returns a draft as text. `unread` are the rows that failed to import, kept as TODO comments. */
export function offerText(draft: Draft, unread: DataProblem[]): string {
  const { week, dates, courses, teachers, rooms, turmas, entries, relations } = draft;
  const owned = groupBy(entries, ({ discipline }) => discipline.turma);
  const turmaBlock = (turma: Turma): string[] => [
    `turma ${turma.id} course ${turma.course.id} semester ${turma.semester} {`,
    ...(owned.get(turma) ?? []).map(entry => `  ${disciplineLine(week, entry)}`),
    '}',
  ];
  const paragraphs = [
    unread.map(({ row, message }) => todo(t`row ${row!} of the sheet was skipped. ${message}`)),
    dates ? calendarBlock(dates) : [],
    courses.map(course => `${declaration('course', course)} shift ${course.shift.name}`),
    teachers.map(teacher => declaration('teacher', teacher)),
    rooms.map(room => declaration('room', room)),
    ...turmas.map(turmaBlock),
    ...[...groupBy(relations, ({ kind }) => kind).values()].map(alike => alike.map(relationLine)),
  ];
  return paragraphs
    .filter(lines => lines.length > 0)
    .map(lines => `${lines.join('\n')}\n`)
    .join('\n');
}

function comment(text: string): string {
  return `// ${text.replace(/\s+/g, ' ')}`;
}

function todo(text: string): string {
  return comment(`TODO: ${text}`);
}

function declaration(keyword: string, { id, title }: { id: string; title: string }): string {
  return title === id ? `${keyword} ${id}` : `${keyword} ${id} ${stringLiteral(title)}`;
}

function calendarBlock({ from, to }: TermDates): string[] {
  return [
    'calendar {',
    `  from ${from} to ${to}`,
    `  ${comment(t`For exported calendars, add "holidays" and "zone" here.`)}`,
    '}',
  ];
}

function relationLine({ kind, members, doubt }: DraftRelation): string {
  const line = `${kind} ${members.map(({ id }) => id).join(', ')}`;
  return doubt ? `${line} ${todo(doubt)}` : line;
}

export function disciplineLine(
  week: Week,
  { discipline, hasCode, doubts, remark, isForeign }: Entry,
): string {
  const { turma, name, title, writtenCode, shift, span, weeks, teachers, size, rooms } = discipline;
  const listing = (keyword: string, some: { id: string }[], separator = ', '): string | false =>
    some.length > 0 && `${keyword} ${some.map(({ id }) => id).join(separator)}`;
  const others = (turmas: Turma[]): Turma[] => turmas.filter(other => other !== turma);
  return [
    discipline.optionalFor.includes(turma) && 'optional',
    `discipline ${name} ${stringLiteral(title)}`,
    (hasCode || writtenCode !== name) && `code ${codeLiteral(writtenCode)}`,
    discipline.part && `part ${discipline.part}`,
    lessonsClauses(lengthsOf(discipline)),
    shift && `shift ${shift.name}`,
    span && `span ${span}`,
    discipline.ignoresSlots && 'ignore slots',
    weeks && `weeks ${weeksLiteral(weeks)}`,
    listing('required for', others(discipline.requiredFor)),
    listing('optional for', others(discipline.optionalFor)),
    listing('teacher', teachers),
    size && `size ${size}`,
    listing('in', rooms ?? [], ' or '),
    discipline.needsNoRoom && 'no room',
    atClause(week, discipline),
    doubts.length > 0 && todo(doubts.join('; ')),
    isForeign && comment(t`another department's`),
    remark && comment(remark),
  ]
    .filter(Boolean)
    .join(' ');
}

function atClause(week: Week, discipline: Discipline): string | undefined {
  const places = pinnedTimes(discipline);
  if (!places) return undefined;
  if (!discipline.weeksByTime)
    return `at ${places.map(times => placeText(week, discipline, times)).join(' or ')}`;
  const weeksClauseAt = (time: Time): string => {
    const weeks = weeksAt(discipline, time);
    return weeks ? ` (weeks ${weeksLiteral(weeks)})` : '';
  };
  const stretches = [...groupBy(places[0], weeksClauseAt)].flatMap(([clause, times]) =>
    runsOf(week, times).map(run => lessonName(week, run) + clause),
  );
  return `at ${stretches.join(', ')}`;
}

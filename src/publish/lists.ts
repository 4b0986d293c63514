// Exports with one line for each discipline.
import { t } from '@vscode/l10n';
import Papa from 'papaparse';
import { unique } from '../model/common/collections.js';
import { dayAndHoursOf, lessonsAt } from '../model/time/lessons.js';
import { phasesOf, weeksText } from '../model/time/teaching-weeks.js';
import { type Times, type Week } from '../model/time/week.js';
import type { Report, ReportedDiscipline } from '../report/report.js';
import { sigaaCode } from './sigaa.js';

interface Column {
  header: string;
  of: (discipline: ReportedDiscipline) => string | number;
  /** Whether the column is omitted when it is empty for every discipline. */
  isExtra?: boolean;
}

/** Returns a header row, followed by a row for each discipline. */
export function flatList(report: Report, week: Week): (string | number)[][] {
  const teachers = new Map(report.teachers.map(({ id, title }) => [id, title]));
  const rooms = new Map(report.rooms.map(({ id, title }) => [id, title]));
  const columns: Column[] = [
    { header: t`Turma`, of: ({ turma }) => turma },
    { header: t`Discipline`, of: ({ name }) => name },
    { header: t`Code`, of: ({ code }) => code },
    { header: t`Name`, of: ({ title }) => title },
    { header: t`Lessons`, of: one => lessonsAt(week, one, one.times).length },
    { header: t`SIGAA times`, of: ({ times }) => sigaaCode(week, times) ?? '' },
    { header: t`Times`, of: one => timesText(week, one, one.times) },
    { header: t`Teachers`, of: one => one.teachers.map(id => teachers.get(id)).join(', ') },
    {
      header: t`Rooms`,
      of: one =>
        roomsOf(week, one)
          .map(id => rooms.get(id))
          .join(', '),
    },
    {
      header: t`Also offered to`,
      of: ({ turma, turmas }) => turmas.filter(other => other !== turma).join(', '),
    },
    { header: t`Seats`, of: ({ seats }) => seats ?? '', isExtra: true },
    { header: t`Weeks`, of: one => weeksOfEachPhase(week, one), isExtra: true },
  ];
  const shown = columns.filter(
    ({ of, isExtra }) => !isExtra || report.disciplines.some(one => of(one) !== ''),
  );
  return [
    shown.map(({ header }) => header),
    ...report.disciplines.map(one => shown.map(({ of }) => of(one))),
  ];
}

function timesText(week: Week, discipline: ReportedDiscipline, times: Times): string {
  return lessonsAt(week, discipline, times)
    .map(lesson => dayAndHoursOf(week, lesson))
    .join(', ');
}

/** Returns one room if all the lessons share it, or else one for each lesson. */
function roomsOf(week: Week, discipline: ReportedDiscipline): string[] {
  const { times, rooms } = discipline;
  if (unique(rooms).length < 2) return rooms.slice(0, 1);
  return lessonsAt(week, discipline, times).map(([first]) => rooms[times.indexOf(first)]);
}

/**
 * Returns a discipline's teaching weeks as text. It includes the word "weeks", or a spreadsheet
 * would read 1-8 as a date.
 */
function weeksOfEachPhase(week: Week, discipline: ReportedDiscipline): string {
  if (!discipline.weeksByTime) return discipline.weeks ? weeksText(discipline.weeks) : '';
  return phasesOf(discipline, discipline.times)
    .map(({ weeks, times }) => `${weeksText(weeks!)}: ${timesText(week, discipline, times)}`)
    .join('; ');
}

const FORMULA = /^\s*[=+\-@]|^[\t\r]/;

/**
 * Returns the list as CSV for Brazilian Excel, which needs semicolons, and a byte-order mark to
 * recognise UTF-8.
 */
export function csvOf(report: Report, week: Week): string {
  return `\uFEFF${Papa.unparse(flatList(report, week), { delimiter: ';', newline: '\r\n', escapeFormulae: FORMULA })}\r\n`;
}

/**
 * Returns the listing of the thesis's Figure 4: turma, name, and the times numbered from 1 through
 * the week.
 */
export function listingOf({ disciplines }: Report): string {
  const asText = (title: string): string =>
    (FORMULA.test(title) || title.startsWith('"') ? `'${title}` : title).replace(/\s/g, ' ');
  return disciplines
    .map(
      ({ turma, title, times }) =>
        `${[turma, asText(title), ...times.map(time => time + 1)].join('\t')}\n`,
    )
    .join('');
}

// One line for each discipline.
import { t } from '@vscode/l10n';
import Papa from 'papaparse';
import { unique } from '../model/collections.js';
import { timeNames, type Week } from '../model/week.js';
import type { Report } from '../report/report.js';
import { sigaaCode } from './sigaa.js';

/** Header first. */
export function flatList(report: Report, week: Week): (string | number)[][] {
  const teachers = new Map(report.teachers.map(({ id, title }) => [id, title]));
  return [
    [
      t`Turma`,
      t`Discipline`,
      t`Code`,
      t`Name`,
      t`Lessons`,
      t`SIGAA times`,
      t`Times`,
      t`Teachers`,
      t`Rooms`,
      t`Also offered to`,
    ],
    ...report.disciplines.map(({ turma, name, code, title, times, rooms, ...discipline }) => [
      turma,
      name,
      code,
      title,
      times.length,
      sigaaCode(week, times) ?? '',
      timeNames(week, times),
      discipline.teachers.map(id => teachers.get(id)).join(', '),
      (unique(rooms).length === 1 ? [rooms[0]] : rooms).join(', '),
      discipline.turmas.filter(other => other !== turma).join(', '),
    ]),
  ];
}

const FORMULA = /^\s*[=+\-@]|^[\t\r]/;

/** Brazilian Excel wants semicolons, and a byte-order mark to know that it is UTF-8. */
export function csvOf(report: Report, week: Week): string {
  return `\uFEFF${Papa.unparse(flatList(report, week), { delimiter: ';', newline: '\r\n', escapeFormulae: FORMULA })}\r\n`;
}

/** As in Figure 4 of the thesis: turma, name, and the times numbered from 1 through the week. */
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

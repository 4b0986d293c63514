// Formats reports as lines of text.
import { t } from '@vscode/l10n';
import { range } from '../../model/common/collections.js';
import { decimal } from '../../model/common/wording.js';
import {
  isEmpty,
  teacherGrids,
  timelessText,
  turmaGrids,
  type Grid,
  type GridEntry,
} from '../../report/grids.js';
import { clashesExpected, type Report } from '../../report/report.js';
import {
  qualifierOf,
  remarksOn,
  uncountedText,
  verdictOf,
  weightHeader,
  weightText,
} from '../../report/texts/sentences.js';
import { changesTexts, teacherCells, teacherHeaders } from '../../report/changes.js';

const CLASHES_SHOWN = 5;

/** Returns the rows as lines with aligned columns. Numeric columns are right-aligned. */
export function aligned(cells: (string | number)[][]): string[] {
  // Normalised because a combining accent adds to a string's length but takes no width.
  const rows = cells.map(row => row.map(cell => String(cell).normalize('NFC')));
  const widths = range(rows[0].length).map(column =>
    rows.reduce((widest, row) => Math.max(widest, row[column].length), 0),
  );
  const isNumeric = widths.map(
    (_, column) => rows.length > 1 && rows.slice(1).every(row => /^[\d.,%-]+$/.test(row[column])),
  );
  return rows.map(row =>
    row
      .map((cell, column) =>
        isNumeric[column] ? cell.padStart(widths[column]) : cell.padEnd(widths[column]),
      )
      .join('  '),
  );
}

function entryText({ label, isOptional, room, weeks, times, hours }: GridEntry): string {
  const notes = [...(times.length > 1 ? [hours] : []), room ?? [], weeks ?? []].flat();
  return (isOptional ? `(${label})` : label) + (notes.length > 0 ? ` [${notes.join(', ')}]` : '');
}

function gridLines(grid: Grid, days: string[]): string[] {
  const { id, title, rows } = grid;
  const continuing = new Set(
    rows.flatMap(({ cells }) => cells.flat()).flatMap(({ times }) => times.slice(1)),
  );
  const filler = (time: number): string => (continuing.has(time) ? '↓' : '·');
  const timeless = timelessText(grid);
  const body = rows.flatMap(({ period, times, cells }) =>
    range(Math.max(1, ...cells.map(cell => cell.length))).map(line => [
      line === 0 ? period.start : '',
      ...cells.map((cell, day) =>
        cell[line] ? entryText(cell[line]) : line === 0 ? filler(times[day]) : '',
      ),
    ]),
  );
  return [
    `${id}: ${title}${grid.teacher ? ` (${grid.teacher.load})` : ''}`,
    ...aligned([['', ...days.map(day => day.padEnd(11))], ...body]).map(line => `  ${line}`),
    ...(timeless ? [`  ${timeless}`] : []),
    '',
  ];
}

/** Returns the lines on what changed since the previous timetable, which open the output. */
export function changesLines({ changes }: Report): string[] {
  if (!changes) return [];
  const moves = changes.moved.map(({ discipline, from, to }) => [discipline, from, to]);
  const tableOf = (header: string[], rows: string[][]): string[] =>
    rows.length > 0 ? [...aligned([header, ...rows]), ''] : [];
  return [
    ...changesTexts(changes),
    '',
    ...tableOf([t`Discipline`, t`From`, t`To`], moves),
    ...tableOf(teacherHeaders(), changes.teachers.map(teacherCells)),
  ];
}

export function gridsText(report: Report): string[] {
  const grids = [...turmaGrids(report), ...teacherGrids(report)].filter(grid => !isEmpty(grid));
  const hasOptional = report.disciplines.some(
    ({ turmas, requiredFor }) => turmas.length > requiredFor.length,
  );
  return [
    ...grids.flatMap(grid => gridLines(grid, report.days)),
    ...(hasOptional ? [t`Optional disciplines are in brackets.`, ''] : []),
  ];
}

function unmetLines({ unmet }: Report): string[] {
  const rows = unmet.map(({ penalty, message }) => [decimal(penalty), message]);
  return rows.length > 0 ? [...aligned([[t`Penalty`, t`Wishes not met`], ...rows]), ''] : [];
}

export function figuresText(report: Report): string[] {
  const { clashes, disciplines, figures, accuracy } = report;
  const cost =
    qualifierOf(accuracy.cost) + decimal(figures.cost, report.curriculum ? 2 : undefined);
  const { label, detail } = verdictOf(report);
  const expected = clashesExpected(report);
  const worst = clashes
    .slice(0, CLASHES_SHOWN)
    .map(clash => [
      weightText(clash, report),
      `${disciplines[clash.a].id} × ${disciplines[clash.b].id}`,
      clash.when,
    ]);
  return [
    ...(worst.length > 0
      ? [
          ...aligned([
            [weightHeader(report), t`Worst clashes, of ${clashes.length}`, t`When`],
            ...worst,
          ]),
          '',
        ]
      : []),
    ...unmetLines(report),
    ...remarksOn(report),
    ...(expected === undefined
      ? []
      : [`${t`Clashes expected:`} ${qualifierOf('about')}${expected}`]),
    figures.lost === null
      ? t`Cost: ${cost}   (${uncountedText(report)})`
      : t`Options lost: ${qualifierOf(accuracy.lost) + figures.lost}   Cost: ${cost}   Real cost: ${figures.realCost!}`,
    ...(report.hasWishes ? [t`Penalty: ${decimal(report.penalty)}`] : []),
    `${label} (${detail}).`,
  ];
}

// A timetable that is drawn as grids of days by hours, one for each turma, read as a row for each cell.
import { t } from '@vscode/l10n';
import type { RawRow } from '../../history/tables/rows.js';
import { range, unique } from '../../model/common/collections.js';
import { fold } from '../../model/common/wording.js';
import { isUndecided, tidied } from '../cells.js';
import type { Ledger } from '../ledger.js';
import { classesInCell } from './grid-cell.js';
import { stageIn } from './headings.js';
import { FRACTION_OF_A_DAY, lookOf } from './looks.js';
import { blankRow, type WrittenRow } from './record.js';
import { clockIn, sittingsText } from './sittings.js';

interface Cell {
  row: number;
  days: string;
  hours: string;
  text: string;
}

export interface Grid {
  title: string;
  cells: Cell[];
  /** The rows that have a day's or an hour's classes. */
  rows: number[];
  /** Those under it that have text and no time. */
  strays: number[];
}

const BREAK =
  /^(intervalo|almoco|jantar|recreio|lunch|break|receso|recreo|almuerzo|descanso|livre|vago|free|-+x-+)$/;
const CORNER =
  /^(hor\w*|hours?|times?|dias?|days?|aulas?|turno|periodo|inicio|fim|start|end|[\s/\\-])*$/;

const dayIn = (cell: string): string | undefined => {
  const name = tidied(cell).replace(/[\s,(]*\d\d?\/\d\d?\S*$/, '');
  return name.length > 1 && lookOf(name) === 'days' ? name : undefined;
};

const hoursIn = (cell: string): string | undefined => {
  const text = tidied(cell);
  const isHours =
    FRACTION_OF_A_DAY.test(text) ||
    /^\d\d?[ªº°]?$/.test(text) ||
    ['clock', 'stretch'].includes(lookOf(text));
  return isHours ? clockIn(text).replace(/^(\d+)[ªº°]$/, '$1ª aula') : undefined;
};

/** What the cell of a column shows, which is the first of those that are merged with it. */
function shownAt({ cells, spans }: RawRow, column: number): string {
  const holder = spans?.find(({ first, last }) => first <= column && column <= last)?.first;
  return cells[holder ?? column] ?? '';
}

interface Top {
  /** The day or the hours of each column. */
  labels: (string | undefined)[];
  isOfDays: boolean;
}

/** Undefined unless the row heads a grid: with days, or with hours if the days go down the side. */
function topOf(row: RawRow): Top | undefined {
  const width = Math.max(row.cells.length, ...(row.spans ?? []).map(({ last }) => last + 1));
  const shown = range(width).map(column => shownAt(row, column));
  const filled = shown.slice(1).filter(cell => cell.trim() !== '').length;
  for (const isOfDays of [true, false]) {
    const labels = shown.map(cell =>
      isOfDays ? dayIn(cell) : /\d[:h.]/.test(cell) ? hoursIn(cell) : undefined,
    );
    const count = unique(labels.filter(Boolean)).length;
    const isMostlyLabels = labels.filter(Boolean).length >= filled - (isOfDays ? 2 : 1);
    const hasOtherAxis = shown.some(
      (cell, at) => !labels[at] && (isOfDays ? hoursIn : dayIn)(cell),
    );
    if (count >= 2 && isMostlyLabels && !hasOtherAxis && (isOfDays || !labels[0]))
      return { labels, isOfDays };
  }
  return undefined;
}

/** None, if the table is a list. */
export function gridsIn(rows: RawRow[], sheetName = ''): Grid[] {
  const grids: Grid[] = [];
  let top: Top | undefined;
  let above: RawRow | undefined;
  let last: { side: string; row: number; cells: Map<number, Cell> } | undefined;

  for (const row of rows) {
    const own = topOf(row);
    if (own) {
      const strays = grids.at(-1)?.strays ?? [];
      if (strays.at(-1) === above?.number) strays.pop();
      grids.push({ title: titleOf(row, own, above) || sheetName, cells: [], rows: [], strays: [] });
      [top, above, last] = [own, undefined, undefined];
      continue;
    }
    const margin = marginOf(row, top);
    const side = top && sideOf(margin, top);
    // A class may fill several rows of one hour, with its teacher or room under its name.
    const goesOn =
      last?.row === row.number - 1 &&
      (side === last.side || margin.every(cell => !cell.trim())) &&
      !isOneCell(row);
    if (!top || !(side ?? goesOn)) {
      if (!row.cells.some(cell => BREAK.test(fold(cell.trim()))))
        grids.at(-1)?.strays.push(row.number);
      above = row;
      continue;
    }
    last = goesOn
      ? { ...last!, row: row.number }
      : { side: side!, row: row.number, cells: new Map() };
    grids.at(-1)!.rows.push(row.number);
    for (const [column, label] of top.labels.entries()) {
      const text = tidied(shownAt(row, column), '\n');
      if (!label || isUndecided(text.split(/[\n(]| - /)[0]) || BREAK.test(fold(text))) continue;
      const known = last.cells.get(column);
      if (known) known.text += known.text.includes(text) ? '' : `\n${text}`;
      else {
        const [days, hours] = top.isOfDays ? [label, last.side] : [last.side, label];
        last.cells.set(column, { row: row.number, days, hours, text });
        grids.at(-1)!.cells.push(last.cells.get(column)!);
      }
    }
  }
  const texts = grids.flatMap(({ cells }) => cells.map(({ text }) => text));
  const names = texts.filter(
    text => /\p{L}/u.test(text) && !['clock', 'stretch'].includes(lookOf(text)),
  );
  return 2 * names.length > texts.length ? grids : [];
}

/** The cells that are under no day or hour. */
function marginOf({ cells }: RawRow, top?: Top): string[] {
  return cells.filter((_, column) => !top?.labels[column]);
}

function isOneCell({ spans, title }: RawRow): boolean {
  return title !== undefined || (spans ?? []).some(({ first, last }) => last - first > 1);
}

/** The day or the hours that the margin gives. A clock is preferred to a lesson's number. */
function sideOf(margin: string[], { isOfDays }: Top): string | undefined {
  const found = margin.flatMap(cell => (isOfDays ? hoursIn(cell) : dayIn(cell)) ?? []);
  const clocks = found.filter(text => /\d[:h]/.test(text));
  return (clocks.length > 0 ? unique(clocks).join('-') : found.at(-1)) || undefined;
}

function titleOf(header: RawRow, top: Top, above?: RawRow): string {
  const corner = tidied(marginOf(header, top).join(' '));
  const line = tidied(unique(above?.cells ?? []).join(' ')).replace(/^sep=.*/, '');
  return (
    (header.title && tidied(header.title)) || line || (CORNER.test(fold(corner)) ? '' : corner)
  );
}

export function rowsOfGrids(grids: Grid[], ledger: Ledger): WrittenRow[] {
  for (const row of grids.flatMap(({ strays }) => strays)) {
    const message = t`This row is under a grid, but has no day or hour of its own, so it was skipped.`;
    ledger.skip({ severity: 'warning', code: 'import/grid-row', message, row });
  }
  return grids.flatMap(({ title, cells }, at) => {
    const audience = audienceIn(title, at);
    return cells.flatMap(({ row, days, hours, text }) => {
      const sittings = [{ days, hours }];
      const lesson = {
        ...blankRow(row),
        ...audience,
        sittings,
        times: sittingsText(sittings),
        isALesson: true,
      };
      return classesInCell(text, row, ledger).map(own => ({ ...lesson, ...own }));
    });
  });
}

/** "Geologia - 3º período" is a course and a semester. Any other title names a turma. */
function audienceIn(title: string, at: number): Partial<WrittenRow> {
  return stageIn(title) ?? { turma: title || `T${at + 1}` };
}

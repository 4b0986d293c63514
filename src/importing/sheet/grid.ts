// Reads a timetable drawn as grids of days by hours, one for each turma, into a row for each cell.
import { t } from '@vscode/l10n';
import { quoted } from '../../tables/problem.js';
import { spanOver } from '../../tables/row.js';
import type { RawRow } from '../../tables/rows.js';
import { range, unique } from '../../model/common/collections.js';
import { fold } from '../../model/common/wording.js';
import { isUndecided, tidied } from '../cells.js';
import type { Ledger } from '../review/ledger.js';
import { classesInCell, detailsIn, prefixesOfCodesIn } from './grid-cell.js';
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
  /** The numbers of the rows that hold a day's or an hour's classes. */
  rows: number[];
  /** The numbers of the rows under the grid that have text but no time. */
  strays: number[];
}

const BREAK =
  /^(intervalo|almoco|jantar|recreio|lunch|break|receso|recreo|almuerzo|descanso|livre|vago|free|-+x-+)$/;
/** Matches the words in a grid's corner that do not name the turma. */
const CORNER_WORD =
  /^(hor\w*|hours?|times?|dias?|days?|aulas?|turno|periodo|inicio|fim|start|end|)$/;

const dayIn = (cell: string): string | undefined => {
  const name = tidied(cell).replace(/(?<=\p{L}{3})[\s,(-]+(dia )?\d\d?([/.]\S*)?\)?$/u, '');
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

/** Returns the text shown in a column. For merged cells, that is the text of the first. */
function shownAt({ cells, spans }: RawRow, column: number): string {
  const holder = spanOver(spans, column)?.first;
  return cells[holder ?? column] ?? '';
}

interface Top {
  /** The day or the hours of each column. */
  labels: (string | undefined)[];
  isOfDays: boolean;
}

/**
 * Returns a row's labels if the row heads a grid, and otherwise undefined. The labels are days, or
 * hours if the days go down the side.
 */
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

/** Returns the grids in a table, or none if the table is a list. */
export function gridsIn(rows: RawRow[], sheetName = ''): Grid[] {
  const tops = rows.map(topOf);
  const starts = range(rows.length).filter(at => tops[at]);
  const grids: Grid[] = [];
  for (const [index, start] of starts.entries()) {
    // The row above is a title, unless it belongs to the grid before.
    const before = grids.at(-1);
    const above =
      before?.rows.includes(rows[start - 1].number) || tops[start - 1]
        ? undefined
        : rows[start - 1];
    if (before && before.strays.at(-1) === above?.number) before.strays.pop();
    const title = titleOf(rows[start], tops[start]!, above) || sheetName;
    grids.push(gridUnder(tops[start]!, title, rows.slice(start + 1, starts[index + 1])));
  }
  // A list may also have a column for each day, but its cells hold hours and not names.
  const texts = grids.flatMap(({ cells }) => cells.map(({ text }) => text));
  const names = texts.filter(
    text =>
      /\p{L}{2}|\d \p{L}|\p{L} ?\d/u.test(text) &&
      !['clock', 'stretch', 'days'].includes(lookOf(text)),
  );
  return 2 * names.length > texts.length ? grids : [];
}

/**
 * The rows of one hour, or of one day. A class may fill several rows, with its teacher or room
 * under its name.
 */
interface Band {
  side: string;
  rows: RawRow[];
}

function gridUnder(top: Top, title: string, rows: RawRow[]): Grid {
  const bands: Band[] = [];
  const strays: number[] = [];
  for (const row of rows) {
    const margin = marginOf(row, top);
    const side = sideOf(margin, top);
    const last = bands.at(-1);
    const isNext = last?.rows.at(-1)!.number === row.number - 1 && !isOneCell(row);
    if (isNext && (side === last.side || margin.every(cell => cell.trim() === '')))
      last.rows.push(row);
    else if (side) bands.push({ side, rows: [row] });
    else if (!row.cells.some(cell => BREAK.test(fold(cell.trim())))) strays.push(row.number);
  }
  const cells = bands.flatMap(band => cellsOf(band, top));
  return {
    title,
    cells,
    rows: bands.flatMap(band => band.rows.map(({ number }) => number)),
    strays,
  };
}

function cellsOf({ side, rows }: Band, { labels, isOfDays }: Top): Cell[] {
  return labels.flatMap((label, column) => {
    const text = tidied(unique(rows.map(row => shownAt(row, column))).join('\n'), '\n');
    const [name] = text.split(/[\n(]| - /);
    if (!label || isUndecided(name) || BREAK.test(fold(text))) return [];
    const [days, hours] = isOfDays ? [label, side] : [side, label];
    return { row: rows[0].number, days, hours, text };
  });
}

/** Returns the cells of a row that are not under a day or an hour. */
function marginOf({ cells }: RawRow, top: Top): string[] {
  return cells.filter((_, column) => !top.labels[column]);
}

function isOneCell({ spans, title }: RawRow): boolean {
  return title !== undefined || (spans ?? []).some(({ first, last }) => last - first > 1);
}

/** Returns the day or the hours in a row's margin, preferring a clock time to a lesson's number. */
function sideOf(margin: string[], { isOfDays }: Top): string | undefined {
  const found = margin.flatMap(cell => (isOfDays ? hoursIn(cell) : dayIn(cell)) ?? []);
  const clocks = found.filter(text => /\d[:h]/.test(text));
  return (clocks.length > 0 ? unique(clocks).join('-') : found.at(-1)) || undefined;
}

function titleOf(header: RawRow, top: Top, above?: RawRow): string {
  const corner = tidied(marginOf(header, top).join(' '));
  const line = tidied(unique(above?.cells ?? []).join(' ')).replace(/^sep=.*/, '');
  const isNoName = fold(corner)
    .split(/[\s/\\-]+/)
    .every(word => CORNER_WORD.test(word));
  return tidied(header.title ?? '') || line || (isNoName ? '' : corner);
}

export function rowsOfGrids(grids: Grid[], ledger: Ledger): WrittenRow[] {
  for (const row of grids.flatMap(({ strays }) => strays)) {
    const message = t`This row is under a grid, but has no day or hour of its own, so it was skipped.`;
    ledger.skip({ severity: 'warning', code: 'import/grid-row', message, row });
  }
  const prefixes = prefixesOfCodesIn(grids.flatMap(({ cells }) => cells.map(({ text }) => text)));
  return grids.flatMap(({ title, cells }, at) => {
    const isLoneName = grids.length === 1 && title !== '' && ownerIn(title, at).turma !== undefined;
    const owner = ownerIn(isLoneName && !namesItsTurma(title, ledger) ? '' : title, at);
    return cells.flatMap(({ row, days, hours, text }) => {
      const sittings = [{ days, hours }];
      const lesson = {
        ...blankRow(row),
        ...owner,
        sittings,
        times: sittingsText(sittings),
        isALesson: true,
      };
      return classesInCell(text, row, prefixes, ledger).map(own => ({
        ...lesson,
        ...own,
        place: own.place || lesson.place,
        teachers: [...lesson.teachers, ...own.teachers],
      }));
    });
  });
}

function namesItsTurma(title: string, ledger: Ledger): boolean {
  const answer = ledger.questions.ask({
    key: 'grid-title',
    text: t`Is ${quoted(title)}, above the grid, the name of its turma?`,
    choices: [
      { value: 'yes', label: t`yes` },
      { value: 'no', label: t`no` },
    ],
    proposed: 'yes',
  });
  return answer === 'yes';
}

/**
 * Returns whose grid a title says it is: a course and semester ("Geologia - 3º período"), a room, a
 * teacher, or else a turma.
 */
function ownerIn(title: string, at: number): Partial<WrittenRow> {
  const stage = stageIn(title);
  if (stage) return stage;
  const { place, teachers } = detailsIn(title);
  if (/^(sala|lab|room|aula|sal[oó]n|audit)/i.test(title)) return { place: place || title };
  return /^(prof|docente)/i.test(title) ? { teachers } : { turma: title || `T${at + 1}` };
}

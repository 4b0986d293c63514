import { t } from '@vscode/l10n';
import { range } from '../model/common/collections.js';
import { fold, listOf } from '../model/common/wording.js';
import { encodingOf } from './decode.js';
import { DataError, quoted } from './problem.js';
import { readCsv } from './formats/csv.js';
import { curriculumRowsIn } from './formats/curriculum-page.js';
import { MOST_TITLE_ROWS, type HeaderFinder } from './header-finder.js';
import { isHtml, readHtml } from './formats/html.js';
import type { RawRow, RowVisitor, Sheet } from './rows.js';
import { sheetsOf } from './formats/workbook.js';

export interface Source {
  bytes: Uint8Array;
  sheet?: string;
  /** Headers that the user gave, by role. */
  columns?: Partial<Record<string, string>>;
}

export interface OpenTable extends Pick<Sheet, 'read' | 'isFrom1904'> {
  /** The sheet's name, in a workbook. */
  name?: string;
}

/** Enough rows to get past any titles and tell what each column holds. */
export const ROWS_SAMPLED = 300;

/**
 * Returns the tables of a file that the user may mean: the named sheet, or else all visible sheets.
 */
export function tablesIn(source: Source, finder: HeaderFinder<string>): OpenTable[] {
  const sheets = source.sheet === undefined ? sheetsOf(source.bytes) : undefined;
  return sheets?.filter(({ isHidden }) => !isHidden) ?? [openTable(source, finder)];
}

export function isEmpty({ cells }: RawRow): boolean {
  return cells.every(cell => cell.trim() === '');
}

/** Finds a file's table, whatever its format. The content decides, not the file's name. */
export function openTable({ bytes, sheet }: Source, finder: HeaderFinder<string>): OpenTable {
  const sheets = sheetsOf(bytes);
  if (sheets) return sheet === undefined ? onlySheet(sheets, finder) : sheetNamed(sheets, sheet);
  if (sheet !== undefined)
    throw new DataError('data/sheet', t`Only a workbook has sheets. Remove "sheet".`);
  return { read: visit => readText(bytes, finder, withGarbledMarked(bytes, visit)) };
}

function readText(bytes: Uint8Array, finder: HeaderFinder<string>, visit: RowVisitor): void {
  if (isHtml(bytes)) {
    const curriculum = curriculumRowsIn(bytes);
    if (curriculum) return void curriculum.every(row => visit(row) !== false);
    return readHtml(bytes, cells => finder.fits(cells), visit);
  }
  readCsv(bytes, cells => finder.likeness(cells), visit);
}

function withGarbledMarked(bytes: Uint8Array, visit: RowVisitor): RowVisitor {
  const { garbling } = encodingOf(bytes);
  if (!garbling) return visit;
  return row => {
    const garbled = range(row.cells.length).filter(column => garbling.test(row.cells[column]));
    return visit(garbled.length > 0 ? { ...row, garbled } : row);
  };
}

function namesOf(sheets: Sheet[], conjunction: 'and' | 'or'): string {
  return listOf(
    sheets.map(({ name }) => quoted(name)),
    conjunction,
  );
}

function sheetNamed(sheets: Sheet[], wanted: string): Sheet {
  const sheet =
    sheets.find(({ name }) => name === wanted) ??
    sheets.find(({ name }) => fold(name.trim()) === fold(wanted.trim()));
  if (sheet) return sheet;
  throw new DataError(
    'data/sheet',
    t`The workbook has no sheet ${quoted(wanted)}. Use ${namesOf(sheets, 'or')}.`,
  );
}

/**
 * Picks the sheet when the user names none. A hidden sheet is often a draft or an old copy, so it
 * is never chosen.
 */
function onlySheet(sheets: Sheet[], finder: HeaderFinder<string>): Sheet {
  const visible = sheets.filter(({ isHidden }) => !isHidden);
  if (sheets.length === 1 && visible.length === 1) return visible[0];
  const refusal = (fact: string, example: Sheet): DataError =>
    new DataError(
      'data/sheet',
      t`${fact}. Name one after the file's name: sheet ${quoted(example.name)}`,
    );

  const fitting = visible.filter(sheet => hasHeader(sheet, finder));
  if (fitting.length === 1) return fitting[0];
  if (fitting.length > 1)
    throw refusal(t`Sheets ${namesOf(fitting, 'and')} could each be the table`, fitting[0]);
  const hidden = sheets.find(sheet => sheet.isHidden && hasHeader(sheet, finder));
  if (hidden)
    throw new DataError(
      'data/sheet',
      t`Sheet ${quoted(hidden.name)} has the columns needed, but is hidden. To use it, name it after the file's name: sheet ${quoted(hidden.name)}`,
    );
  if (visible.length === 1) return visible[0];
  throw refusal(t`None of the sheets ${namesOf(sheets, 'and')} has the columns needed`, sheets[0]);
}

function hasHeader(sheet: Sheet, finder: HeaderFinder<string>): boolean {
  let fits = false;
  sheet.read(({ cells, number }) => {
    fits = finder.fits(cells);
    return !fits && number <= MOST_TITLE_ROWS;
  });
  return fits;
}

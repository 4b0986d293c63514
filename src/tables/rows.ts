// The raw rows that the reader of each format produces.
import { t } from '@vscode/l10n';
import { MOST_ROW_CHARACTERS, tooLarge } from './size-limits.js';
import { DataError } from './problem.js';

/** The columns of one merged cell, from 0. */
export interface Span {
  first: number;
  last: number;
}

export interface RawRow {
  /** A merged cell has its text in its first column, in each of its rows. */
  cells: string[];
  /** From 1, as an editor or a spreadsheet counts. */
  number: number;
  /** The cells that are merged across columns. */
  spans?: Span[];
  /** The columns whose bytes are in a different encoding from the rest of the file. */
  garbled?: number[];
  /**
   * In HTML: whether the row is from a later table of another width, which may not be a
   * continuation of the first.
   */
  isAside?: boolean;
  /** In HTML: the heading or caption above the table that this row begins. */
  title?: string;
}

/** Returning false stops the reading. */
export type RowVisitor = (row: RawRow) => boolean | void;

export interface Sheet {
  name: string;
  isHidden: boolean;
  /** Whether dates count from 1904, as Excel for the Mac once did, instead of from 1900. */
  isFrom1904?: boolean;
  read(visit: RowVisitor): void;
}

/** Stands for a formula whose result is not in the file. */
export const NO_STORED_VALUE = '#NOVALUE!';

export const MOST_COLUMNS = 16_384;

/**
 * Rounds a stored number to the 15 digits that a spreadsheet keeps: 2016.1999999999998 becomes
 * 2016.2. A longer id has lost its last digits, and is returned in scientific notation.
 */
export function numberText(stored: string): string {
  if (!/[.eE]|\d{16}/.test(stored)) return stored;
  const number = Number(stored);
  return Math.abs(number) < 1e15 ? String(Number(number.toPrecision(15))) : number.toExponential();
}

export function cellTooLong(): DataError {
  return tooLarge(t`A cell has more than ${MOST_ROW_CHARACTERS} characters.`);
}

export function notATable(): DataError {
  return new DataError(
    'data/not-a-table',
    t`This is not a CSV, TSV, .xlsx, .ods, .xls or HTML table. Open it in a spreadsheet and save it as one of those, with no password.`,
  );
}

/**
 * Removes what a spreadsheet or a keyboard adds to a value, such as quoting or full-width forms.
 */
export function plainly(text: string): string {
  // Exports write ="007" or '007 to keep a spreadsheet from dropping the zeros.
  if (/^[=']/.test(text)) return text.replace(/^="(.*)"$|^'(\d+)$/, '$1$2');
  // Only small exponents are expanded. A larger one means an id that has lost its last digits.
  if (/^\d(\.\d+)?E\+0?[0-3]$/i.test(text)) return numberText(text);
  return /[！-～]/.test(text) ? text.normalize('NFKC') : text;
}

// The cells of one row, by their roles.
import { t } from '@vscode/l10n';
import { range, unique } from '../model/common/collections.js';
import { DataError, quoted, type DataProblem } from './problem.js';
import type { Header } from './header.js';
import { NO_STORED_VALUE, plainly, type RawRow, type Span } from './rows.js';

export interface Row<Role extends string> {
  number: number;
  cells: string[];
  has(role: Role): boolean;
  /** Returns the trimmed cell, or an empty string if the table lacks the column. */
  text(role: Role): string;
  /** Like `text`, but an empty cell is an error. */
  filled(role: Role): string;
  /** Like `text`, for any column of the header. */
  under(column: number): string;
}

function mixedEncoding(row?: number): DataError {
  return new DataError(
    'data/encoding',
    t`This row has a byte that is not in the file's encoding: UTF-8 is mixed with another, as when two exports are joined. Retype its accents, or export the file again.`,
    row,
  );
}

/**
 * Returns the error in a row that may be the header, since an unreadable cell could be the name of
 * a needed column.
 */
export function faultAsHeader({ cells, garbled, number }: RawRow): DataError | undefined {
  if (cells.includes(NO_STORED_VALUE)) return uncalculated(number);
  return garbled && mixedEncoding(number);
}

/** Returns a warning for a row that was read despite a wrong encoding in an unused column. */
export function garblingIn({ garbled, number }: RawRow): DataProblem | undefined {
  if (!garbled) return undefined;
  const { code, message } = mixedEncoding();
  const outcome = t`The row was read, since that column is not used.`;
  return { severity: 'warning', code, message: `${message} ${outcome}`, row: number };
}

function uncalculated(row?: number): DataError {
  return new DataError(
    'data/formula-error',
    t`A cell of this row has a formula, and its result was not saved. Open the file in a spreadsheet, let it calculate, and save it again.`,
    row,
  );
}

export function spanOver(spans: Span[] | undefined, column: number): Span | undefined {
  return spans?.find(({ first, last }) => first <= column && column <= last);
}

/**
 * Whether one merged cell covers all the columns that are read, as the title of a group of rows
 * does.
 */
export function isHeading({ spans }: RawRow, { indexes }: Header<string>): boolean {
  if (!spans?.length) return false;
  const columns = unique(Object.values(indexes).flatMap(column => column ?? []));
  const span = spanOver(spans, columns[0]);
  return (
    span !== undefined &&
    columns.length > 1 &&
    columns.every(column => spanOver(spans, column) === span)
  );
}

export class CellRow implements Row<string> {
  readonly cells: string[];
  readonly number: number;

  constructor(
    private readonly header: Header<string>,
    private readonly raw: RawRow,
  ) {
    const { cells, number } = raw;
    this.cells = cells;
    this.number = number;
    const lastTitle = header.cells.length - 1;
    const width = (spanOver(header.spans, lastTitle)?.last ?? lastTitle) + 1;
    if (cells.length > width && cells.slice(width).some(cell => cell.trim() !== '')) {
      throw new DataError(
        'data/extra-cells',
        t`This row has ${cells.length} cells, but the header has ${width}. Give each column a header, and put quotation marks around any cell that holds the separator.`,
      );
    }
  }

  has(role: string): boolean {
    return this.header.indexes[role] !== undefined;
  }

  text(role: string): string {
    const column = this.header.indexes[role];
    const text = column === undefined ? '' : this.under(column);
    if (text.startsWith('#') && /^#(N\/[AD]|[A-ZÚ/0]+[!?])$/.test(text))
      throw new DataError(
        'data/formula-error',
        t`The ${role} is ${text}, which a failed formula leaves behind. Put the value there.`,
      );
    return text;
  }

  filled(role: string): string {
    const text = this.text(role);
    if (text === '')
      throw new DataError(
        'data/empty-cell',
        t`This row has no ${role}. Fill it in, or delete the row.`,
      );
    return text;
  }

  under(column: number): string {
    const span = spanOver(this.header.spans, column);
    if (!span) return this.cellAt(column);
    const texts = range(span.last - span.first + 1).map(step => this.cellAt(span.first + step));
    const [text = '', other] = unique(texts.filter(each => each !== ''));
    if (other === undefined) return text;
    throw new DataError(
      'data/extra-cells',
      t`The header ${quoted(this.header.cells[column])} is merged over several columns, and this row has different values in them. Give each column a header of its own.`,
    );
  }

  private cellAt(column: number): string {
    const holder = spanOver(this.raw.spans, column)?.first ?? column;
    const text = this.cells[holder]?.trim() ?? '';
    if (this.raw.garbled?.includes(holder)) throw mixedEncoding();
    if (text === NO_STORED_VALUE) throw uncalculated();
    return plainly(text);
  }
}

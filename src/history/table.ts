import { plural } from '../model/wording.js';
import { readCsv } from './csv.js';
import { missingHeaderError, readHeader, rolesFound, rolesMissing, type Columns, type Header } from './header.js';
import { DataError, type DataProblem } from './problem.js';

export interface Table<T> {
  records: T[];
  /** Data rows read, leaving out titles, headers and empty rows. */
  rows: number;
  problems: DataProblem[];
}

export interface Row<Role extends string> {
  number: number;
  has(role: Role): boolean;
  /** Trimmed; empty where the table lacks the column. */
  text(role: Role): string;
  /** Like `text`, but an empty cell is an error. */
  filled(role: Role): string;
}

const MOST_TITLE_ROWS = 50;
const MOST_PROBLEMS_OF_A_KIND = 3;

/** Finds the header, then turns each row into a record. `toRecord` refuses a row by throwing a `DataError`. */
export function readTable<Role extends string, T>(bytes: Uint8Array, columns: Columns<Role>, toRecord: (row: Row<Role>) => T | undefined): Table<T> {
  const table: Table<T> = { records: [], rows: 0, problems: [] };
  const refusals = new Map<string, number>();
  const likeness = (cells: string[]): number => rolesFound(columns, cells).length;
  let header: Header<Role> | undefined;
  let titles: { cells: string[]; number: number } | undefined;

  function seekHeader(cells: string[], number: number): void {
    if (!titles || likeness(cells) > likeness(titles.cells)) titles = { cells, number };
    if (rolesMissing(columns, cells).length === 0) {
      titles = { cells, number };
      header = readHeader(columns, cells, number);
    } else if (number > MOST_TITLE_ROWS) {
      throw missingHeaderError(columns, titles.cells, titles.number);
    }
  }

  function readRow(cells: string[], number: number): void {
    table.rows++;
    try {
      rowMustFitTheHeader(cells, titles!.cells.length);
      const record = toRecord(new CellRow(header!, cells, number));
      if (record !== undefined) table.records.push(record);
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      const count = (refusals.get(error.code) ?? 0) + 1;
      refusals.set(error.code, count);
      if (count <= MOST_PROBLEMS_OF_A_KIND) table.problems.push(error.toProblem(number));
    }
  }

  try {
    readCsv(bytes, likeness, (cells, number) => {
      if (cells.every(cell => cell.trim() === '')) return;
      if (!header) seekHeader(cells, number);
      else if (cells.some((cell, index) => cell.trim() !== titles!.cells[index]?.trim())) readRow(cells, number);
    });
    if (!titles) throw new DataError('data/empty', 'The file is empty. Export it again, or remove the link.');
    if (!header) throw missingHeaderError(columns, titles.cells, titles.number);
  } catch (error) {
    if (!(error instanceof DataError)) throw error;
    table.problems.push(error.toProblem());
  }
  for (const [code, count] of refusals) {
    if (count <= MOST_PROBLEMS_OF_A_KIND) continue;
    table.problems.findLast(problem => problem.code === code)!.message += ` ${plural(count - MOST_PROBLEMS_OF_A_KIND, 'more row has', 'more rows have')} this problem.`;
  }
  return table;
}

function rowMustFitTheHeader(cells: string[], width: number): void {
  if (cells.length <= width || cells.slice(width).every(cell => cell.trim() === '')) return;
  throw new DataError('data/extra-cells', `This row has ${cells.length} cells, but the header has ${width}. Put quotation marks around any cell that holds the separator.`);
}

class CellRow<Role extends string> implements Row<Role> {
  constructor(private readonly header: Header<Role>, private readonly cells: string[], readonly number: number) {}

  has(role: Role): boolean {
    return this.header[role] !== undefined;
  }

  text(role: Role): string {
    const index = this.header[role];
    return index === undefined ? '' : this.cells[index]?.trim() ?? '';
  }

  filled(role: Role): string {
    const text = this.text(role);
    if (text === '') throw new DataError('data/empty-cell', `This row has no ${role}. Fill it in, or delete the row.`);
    return text;
  }
}

// The columns expected in a kind of table, and the columns found in a particular table.
import { fold } from '../model/common/wording.js';
import { type Clue, type Sighting } from './clues.js';
import type { Span } from './rows.js';

export interface Column {
  /**
   * Usual headers, in tiers: a header of an earlier tier wins, and two of the same tier are
   * ambiguous.
   */
  names: string[][];
  optional?: boolean;
  /** How to recognise the column if its header is not a usual one. */
  clue?: Clue;
}

export type Columns<Role extends string = string> = Record<Role, Column>;

export interface Layout<Role extends string = string> {
  columns: Columns<Role>;
  /** Groups of optional columns. The table needs at least one column of each group. */
  oneOf?: Role[][];
  /** The optional columns that are looked for by their clues, as the needed ones always are. */
  sought?: Role[];
  /**
   * Whether the user can preview how the table is read. If so, values can identify a column without
   * a hint or override a usual header, the table may have no header at all, and ambiguous columns
   * are left for the caller to ask about.
   */
  isPreviewed?: boolean;
}

export interface Header<Role extends string> {
  /** The header's row number. In a table with no header, the number before the first row's. */
  row: number;
  cells: string[];
  spans?: Span[];
  /** The column of each role. An optional column that the table lacks has no entry. */
  indexes: Partial<Record<Role, number>>;
  /** The columns that were found by a clue. */
  sightings: Sighting[];
  /**
   * The roles for which several columns have a usual name. The first such column is in `indexes`.
   */
  rivals: Map<Role, number[]>;
  /** The row above the header, joined into one text. */
  title?: string;
  /** The first rows under the header. */
  sample: string[][];
}

export const optional = (column: Column): Column => ({ ...column, optional: true });

/**
 * Returns an optional column that takes the first of these space-separated headers that is present.
 */
export function firstOf(names: string, clue?: Clue): Column {
  return optional({ names: names.split(/\s+/).map(name => [name]), clue });
}

/** Normalises a header, so that "Cód. da Disciplina" and "cod_disciplina" match. */
export function headerKey(cell: string): string {
  const words = fold(cell)
    .split(/[^\p{L}\p{N}]+/u)
    .filter(word => word !== '');
  return (
    words
      .filter((word, index) => index === 0 || !['de', 'da', 'do', 'of'].includes(word))
      .join('') || cell.trim()
  );
}

/** Returns a column's name for the user: its header, or "#3" if the header is empty or repeated. */
export function columnName(cells: string[], column: number): string {
  const key = headerKey(cells[column] ?? '');
  const isItsOwn = key !== '' && cells.filter(cell => headerKey(cell) === key).length === 1;
  return isItsOwn ? cells[column].trim().replace(/\s+/g, ' ') : `#${column + 1}`;
}

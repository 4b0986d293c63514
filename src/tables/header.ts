// The columns that a kind of table has, and those that one table was found to have.
import { fold } from '../model/common/wording.js';
import { type Clue, type Sighting } from './clues.js';
import type { Span } from './rows.js';

export interface Column {
  /** Usual headers, in tiers: a header of an earlier tier wins, and two of the same tier are ambiguous. */
  names: string[][];
  optional?: boolean;
  /** For a column with another header. */
  clue?: Clue;
}

export type Columns<Role extends string = string> = Record<Role, Column>;

export interface Layout<Role extends string = string> {
  columns: Columns<Role>;
  /** Groups of optional columns, of each of which the table needs one. */
  oneOf?: Role[][];
  /** The optional columns that are looked for by their clues, as the needed ones always are. */
  sought?: Role[];
  /**
   * For a table whose reading the user can see first. Values then count with no hint, and against a usual
   * header; there may be no header at all; and rival columns are left for the reader to ask about.
   */
  isPreviewed?: boolean;
}

export interface Header<Role extends string> {
  /** In a table with no header, the row before the first. */
  row: number;
  cells: string[];
  spans?: Span[];
  /** An optional column that the table lacks is absent. */
  indexes: Partial<Record<Role, number>>;
  /** The columns that were found by a clue. */
  sightings: Sighting[];
  /** The roles that have several columns of a usual name. The first is in `indexes`. */
  rivals: Map<Role, number[]>;
  /** The row above it, as one text. */
  title?: string;
  /** The first rows under it. */
  sample: string[][];
}

export const optional = (column: Column): Column => ({ ...column, optional: true });

/** The first of these that the sheet has. */
export function firstOf(names: string, clue?: Clue): Column {
  return optional({ names: names.split(/\s+/).map(name => [name]), clue });
}

/** "Cód. da Disciplina" and "cod_disciplina" are the same header. */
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

/** What names a column to the user: its header, or "#3" where that is empty or not the only one. */
export function columnName(cells: string[], column: number): string {
  const key = headerKey(cells[column] ?? '');
  const isItsOwn = key !== '' && cells.filter(cell => headerKey(cell) === key).length === 1;
  return isItsOwn ? cells[column].trim().replace(/\s+/g, ' ') : `#${column + 1}`;
}

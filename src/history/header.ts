import { fold, listOf } from '../model/wording.js';
import { DataError, quoted } from './problem.js';

export interface Column {
  /** Usual headers, in tiers: a header of an earlier tier wins, and two of the same tier are ambiguous. */
  names: string[][];
  optional?: boolean;
}

export type Columns<Role extends string> = Record<Role, Column>;

/** Where each role's column is. An optional column that the table lacks is absent. */
export type Header<Role extends string> = Partial<Record<Role, number>>;

/** "Cód. da Disciplina" and "cod_disciplina" are the same header. */
export function headerKey(cell: string): string {
  return fold(cell).split(/[^a-z0-9]+/).filter(word => !['de', 'da', 'do', 'of'].includes(word)).join('');
}

function candidatesFor(column: Column, keys: string[]): number[] {
  const tiers = column.names.map(names => keys.flatMap((key, index) => names.some(name => headerKey(name) === key) ? [index] : []));
  return tiers.find(found => found.length > 0) ?? [];
}

function rolesOf<Role extends string>(columns: Columns<Role>): Role[] {
  return Object.keys(columns) as Role[];
}

export function rolesFound<Role extends string>(columns: Columns<Role>, cells: string[]): Role[] {
  const keys = cells.map(headerKey);
  return rolesOf(columns).filter(role => candidatesFor(columns[role], keys).length > 0);
}

export function rolesMissing<Role extends string>(columns: Columns<Role>, cells: string[]): Role[] {
  const found = rolesFound(columns, cells);
  return rolesOf(columns).filter(role => !columns[role].optional && !found.includes(role));
}

export function readHeader<Role extends string>(columns: Columns<Role>, cells: string[], row: number): Header<Role> {
  const keys = cells.map(headerKey);
  const header: Header<Role> = {};
  for (const role of rolesFound(columns, cells)) {
    const candidates = candidatesFor(columns[role], keys);
    if (candidates.length > 1) {
      throw new DataError('data/ambiguous-column', `Columns ${listOf(candidates.map(index => quoted(cells[index])))} could each be the ${role}. Rename all but one.`, row);
    }
    header[role] = candidates[0];
  }
  return header;
}

export function missingHeaderError<Role extends string>(columns: Columns<Role>, cells: string[], row: number): DataError {
  const missing = rolesMissing(columns, cells);
  const examples = missing.map(role => `"${columns[role].names[0][0]}"`);
  return new DataError('data/missing-column', `No column was found for the ${listOf(missing)}. Add a header row that names ${listOf(examples)}.`, row);
}

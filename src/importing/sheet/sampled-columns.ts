import { each, valuesUnder } from '../../tables/clues.js';
import { columnName, type Header } from '../../tables/header.js';
import { range } from '../../model/common/collections.js';
import { SHEET_COLUMNS } from './columns.js';

/** The headers that the user gave, by role. */
export type Named = Partial<Record<string, string>>;

const MOST = 0.6;

/** A sheet's columns, with the roles that they have so far and their first values. */
export class SampledColumns {
  constructor(
    readonly header: Header<string>,
    readonly named: Named,
  ) {}

  get free(): number[] {
    const { cells, indexes } = this.header;
    const isNamed = (column: number): boolean =>
      Object.values(this.named).includes(columnName(cells, column));
    return range(cells.length).filter(
      column => !Object.values(indexes).includes(column) && !isNamed(column),
    );
  }

  has(role: string): boolean {
    return this.header.indexes[role] !== undefined;
  }

  valuesAt(column = -1): string[] {
    return valuesUnder(column, this.header.sample);
  }

  /** Whether most of the column's cells pass the test. */
  mostly(column: number | undefined, test: (cell: string) => boolean): boolean {
    return each(test)(this.valuesAt(column)) >= MOST;
  }

  /** Whether the column's values suit a role. */
  suits(column: number, role: string): boolean {
    return SHEET_COLUMNS[role].clue!.holds(this.valuesAt(column)) >= MOST;
  }

  drop(...roles: string[]): void {
    for (const role of roles.filter(own => !this.named[own])) delete this.header.indexes[role];
  }
}

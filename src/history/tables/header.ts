import { t } from '@vscode/l10n';
import { memoize, unique } from '../../model/common/collections.js';
import { fold, listOf } from '../../model/common/wording.js';
import { DataError, quoted } from '../problem.js';
import type { RawRow, Span } from './rows.js';

export interface Column {
  /** Usual headers, in tiers: a header of an earlier tier wins, and two of the same tier are ambiguous. */
  names: string[][];
  optional?: boolean;
}

export type Columns<Role extends string = string> = Record<Role, Column>;

export interface Header<Role extends string> {
  row: number;
  cells: string[];
  spans?: Span[];
  /** An optional column that the table lacks is absent. */
  indexes: Partial<Record<Role, number>>;
}

export const optional = (column: Column): Column => ({ ...column, optional: true });

/** The first of these that the sheet has. */
export function firstOf(names: string): Column {
  return optional({ names: names.split(/\s+/).map(name => [name]) });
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

const usualKey = memoize(headerKey);

export class HeaderFinder<Role extends string> {
  private readonly roles: Role[];
  private closest?: { cells: string[]; row: number };

  private readonly keyOf = memoize(headerKey);

  /** `named` are the headers that the user gave, which must then be there. An empty one says that the table has no such column. */

  constructor(
    private readonly columns: Columns<Role>,
    private readonly named: Partial<Record<string, string>> = {},
    private readonly oneOf: Role[][] = [],
  ) {
    this.roles = Object.keys(columns) as Role[];
  }

  likeness(cells: string[]): number {
    return this.roles.filter(role => this.candidatesFor(role, cells).length > 0).length;
  }

  fits(cells: string[]): boolean {
    return this.missingFrom(cells).length === 0;
  }

  /** The header, if this row is it. */
  consider({ cells, number: row, spans }: RawRow): Header<Role> | undefined {
    if (!this.closest || this.likeness(cells) > this.likeness(this.closest.cells))
      this.closest = { cells, row };
    if (!this.fits(cells)) return undefined;
    const indexes: Header<Role>['indexes'] = {};
    for (const role of this.roles) {
      const candidates = this.candidatesFor(role, cells);
      if (candidates.length > 1) {
        const headers = candidates.map(index => quoted(cells[index]));
        const remedy =
          new Set(headers.map(headerKey)).size > 1
            ? t`Say which after the file's name: ${`columns { ${role} ${headers[0]} }`}`
            : t`Rename all but one.`;
        throw new DataError(
          'data/ambiguous-column',
          t`Columns ${listOf(headers)} could each be the ${role}. ${remedy}`,
          row,
        );
      }
      indexes[role] = candidates[0];
    }
    return { row, cells, spans, indexes };
  }

  /** What is wrong with the row that came closest. */
  failure(): DataError {
    if (!this.closest)
      return new DataError(
        'data/empty',
        t`The table is empty. Export it again, or remove the link.`,
      );
    const { cells, row } = this.closest;
    const missing = this.missingFrom(cells);
    const misnamed = missing.find(role => this.named[role] !== undefined);
    const message = misnamed
      ? t`There is no column ${quoted(this.named[misnamed]!)}. Spell it as the table's header does.`
      : t`No column was found for the ${listOf(missing)}, usually called ${listOf(missing.map(role => `"${this.columns[role].names[0][0]}"`))}. If the header has another name, give it after the file's name: ${`columns { ${missing.map(role => `${role} "…"`).join(' ')} }`}`;
    return new DataError('data/missing-column', message, row);
  }

  missingFrom(cells: string[]): Role[] {
    const isAbsent = (role: Role): boolean => this.candidatesFor(role, cells).length === 0;
    const needed = this.roles.filter(role => !this.columns[role].optional || this.named[role]);
    return unique([
      ...needed.filter(isAbsent),
      ...this.oneOf.filter(group => group.every(isAbsent)).map(([first]) => first),
    ]);
  }

  candidatesFor(role: Role, cells: string[]): number[] {
    const keys = cells.map(cell => (cell.length > 200 ? '' : this.keyOf(cell)));
    const given = this.named[role];
    if (given === '') return [];
    const taken = Object.values(this.named).map(name => headerKey(name!));
    const tiers =
      given === undefined
        ? this.columns[role].names.map(names =>
            names.map(usualKey).filter(key => !taken.includes(key)),
          )
        : [[headerKey(given)]];
    return (
      tiers
        .map(tier => keys.flatMap((key, index) => (tier.includes(key) ? [index] : [])))
        .find(found => found.length > 0) ?? []
    );
  }
}

// Decides which rows of a list are wanted.
import { t } from '@vscode/l10n';
import { DataError, quoted } from '../../tables/problem.js';
import { isBlank } from '../../history/records/cells.js';
import { headerKey, type Header } from '../../tables/header.js';
import type { Row } from '../../tables/row.js';
import { getOrCreate, groupBy } from '../../model/common/collections.js';
import { normalCode } from '../../model/semester.js';
import { fold, listOf } from '../../model/common/wording.js';
import type { Ledger } from '../review/ledger.js';
import { continuing, goesOn } from './headings.js';
import { namingOf, recordReader, type Naming, type WrittenRow } from './record.js';

/** A row that was left out only for being another department's. */
export interface OtherRow<Read> extends Naming {
  /** Imports the row after all. Returns undefined if the row is skipped for another reason. */
  read(): Read | undefined;
}

/** A filter that keeps the rows that have, in each column named, one of the values given for it. */
export type Where = [column: string, value: string][];

/**
 * Returns the index of the column with this header, "#" number or role. Throws if there is none.
 */
export function columnNamed({ cells, indexes, row }: Header<string>, name: string): number {
  const index = cells.findIndex(
    (cell, at) => headerKey(cell) === headerKey(name) || name === `#${at + 1}`,
  );
  const found = index >= 0 ? index : Object.hasOwn(indexes, name) ? indexes[name] : undefined;
  if (found !== undefined) return found;
  const headers = cells.filter(cell => cell.trim() !== '').map(quoted);
  throw new DataError(
    'import/where',
    t`There is no column ${quoted(name)} to choose rows by. Use ${listOf(headers, 'or', 30)}.`,
    row,
  );
}

export function valueKey(cell: string): string {
  return fold(normalCode(cell.trim())).replace(/\s+/g, ' ');
}

export function rowReader(
  header: Header<string>,
  where: Where,
  ledger: Ledger,
  others: OtherRow<WrittenRow>[],
): (row: Row<string>) => WrittenRow | undefined {
  const filters = [...groupBy(where, ([column]) => columnNamed(header, column))].map(
    ([index, wanted]) => ({
      index,
      keys: wanted.map(([, value]) => valueKey(value)),
      reason: t`${header.cells[index].trim()} is not ${listOf(
        wanted.map(([, value]) => value),
        'or',
      )}.`,
    }),
  );
  const recordFrom = recordReader(header, ledger);
  const firstWith = new Map<string, number>();
  /** The previous row, if it was kept. */
  let above: WrittenRow | undefined;

  const ownerColumns = columnsOfOwners(
    header,
    filters.map(({ index }) => index),
  );

  function readAfterAll(row: Row<string>): WrittenRow | undefined {
    ledger.takeBack(row.number);
    return ledger.each([{ row: row.number }], () => read(row))[0];
  }

  return row => {
    const before = above;
    above = undefined;
    if (before && isUnnamed(row) && !isTotal(row)) {
      const own = recordFrom(row);
      if (own.times !== '' && goesOn(row.number, ledger)) return (above = continuing(before, own));
    }
    const unmet = filters.filter(({ index, keys }) => !keys.includes(valueKey(row.under(index))));
    if (unmet.length === 0) return (above = read(row));
    ledger.leaveOut(row.number, unmet[0].reason);
    if (unmet.every(({ index }) => ownerColumns.includes(index))) {
      const cell = (role: string): string => row.cells[header.indexes[role] ?? -1]?.trim() ?? '';
      others.push({ ...namingOf(cell), read: () => readAfterAll(row) });
    }
    return undefined;
  };

  function read(row: Row<string>): WrittenRow | undefined {
    if (isCancelled(row.text('status'))) return void ledger.leaveOut(row.number, cancelledText());
    if (isTotal(row)) return void ledger.leaveOut(row.number, t`It is a row of totals.`);
    if (isUnnamed(row))
      throw new DataError(
        'data/empty-cell',
        t`This row names no discipline. Fill it in, or delete the row.`,
      );
    const content = fold(row.cells.map(cell => cell.trim()).join('\t'));
    const first = getOrCreate(firstWith, content, () => row.number);
    if (first === row.number) return recordFrom(row);
    const message = t`This row repeats row ${first} and was skipped. If it is a second section, add it to the new file.`;
    return void ledger.skip({
      severity: 'warning',
      code: 'import/repeated-row',
      row: row.number,
      message,
    });
  }
}

/**
 * Returns the filtered columns that say who owns a class: the department's, else the course's, else
 * any with no known role.
 */
function columnsOfOwners({ indexes }: Header<string>, columns: number[]): number[] {
  const candidates = [
    columns.filter(column => column === indexes.department),
    columns.filter(column => column === indexes.course),
    columns.filter(column => !Object.values(indexes).includes(column)),
  ];
  return candidates.find(({ length }) => length > 0) ?? [];
}

function isUnnamed(row: Row<string>): boolean {
  return ['name', 'code', 'component', 'number'].every(
    role => isBlank(row.text(role)) || !/[\p{L}\p{N}]/u.test(row.text(role)),
  );
}

function isTotal({ cells }: Row<string>): boolean {
  if (!cells.some(cell => /tota/i.test(cell))) return false;
  const [label, ...others] = cells.map(cell => fold(cell.trim())).filter(cell => cell !== '');
  const isLabel = /^(sub-?)?tota(l|is)( geral| de \p{L}+)?[\s:\d]*$/u.test(label);
  return isLabel && others.every(cell => /^[\d.,]+$/.test(cell));
}

function isCancelled(status: string): boolean {
  return /^(excluid|cancel)/.test(fold(status));
}

export function cancelledText(): string {
  return t`The class was cancelled.`;
}

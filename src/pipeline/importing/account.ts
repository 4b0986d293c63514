// Describes for the user the rows and columns that an import read.
import { t } from '@vscode/l10n';
import type { Header } from '../../tables/header.js';
import type { RowCount } from '../../importing/review/ledger.js';
import { columnsOf, IGNORED, type Preview } from '../../importing/review/preview.js';
import { REPEATED_ROLES, SHEET_COLUMNS } from '../../importing/sheet/columns.js';
import { columnNamed, type Where } from '../../importing/sheet/filters.js';
import { roleLabel } from '../../importing/sheet/role-labels.js';
import { groupBy } from '../../model/common/collections.js';
import { listOf } from '../../model/common/wording.js';

export function columnsIgnored(
  header: Header<string> | undefined,
  where: Where,
  unusedRoles: string[],
): string[] {
  if (!header) return [];
  const read = Object.entries(header.indexes)
    .filter(([role]) => !unusedRoles.includes(role))
    .map(([, index]) => index);
  const used = new Set([...read, ...where.map(([column]) => columnNamed(header, column))]);
  return header.cells
    .map(cell => cell.trim())
    .filter((cell, index) => cell !== '' && !used.has(index));
}

/**
 * Returns the preview's columns and the meanings on offer. A column "turma" or "periodo" has two
 * possible roles until its values are read, and `unusedRoles` holds the role that was ruled out.
 */
export function columnsShown(
  header: Header<string> | undefined,
  unusedRoles: string[],
): Pick<Preview, 'columns' | 'meanings'> {
  const roles = Object.keys(SHEET_COLUMNS);
  const meaningOf = (column: number): string | undefined =>
    roles.find(role => header!.indexes[role] === column && !unusedRoles.includes(role));
  // Among numbered roles such as "times2" to "times7", only the next free one is offered.
  const isOffered = (role: string): boolean => {
    const [, stem, number] = /^(\D*)(\d*)$/.exec(role)!;
    const before =
      number === '2' && REPEATED_ROLES.includes(stem) ? stem : `${stem}${Number(number) - 1}`;
    return (
      Number(number) < 2 ||
      header?.indexes[before] !== undefined ||
      header?.indexes[role] !== undefined
    );
  };
  const meanings = roles.filter(isOffered).map(value => ({ value, label: roleLabel(value) }));
  return {
    columns: header ? columnsOf(header, meaningOf) : [],
    meanings: [
      { value: IGNORED, label: t`Ignored` },
      ...meanings.sort((a, b) => a.label.localeCompare(b.label)),
    ],
  };
}

const MOST_REASONS = 3;

export function accountOf({ read, used, skipped }: RowCount, ignoredColumns: string[]): string[] {
  const reasons = [...groupBy(skipped, ({ reason }) => reason)]
    .sort(([, a], [, b]) => b.length - a.length)
    .slice(0, MOST_REASONS);
  return [
    t`Rows: ${read} read, ${used} used, ${skipped.length} skipped.`,
    ...reasons.map(([reason, rows]) =>
      rows.length === 1 ? t`Row ${rows[0].row}: ${reason}` : t`${rows.length} rows: ${reason}`,
    ),
    ...(ignoredColumns.length > 0
      ? [t`Columns ignored: ${listOf(ignoredColumns, 'and', 20)}.`]
      : []),
  ];
}

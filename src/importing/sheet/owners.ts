import { t } from '@vscode/l10n';
import { quoted } from '../../tables/problem.js';
import { columnName, type Header } from '../../tables/header.js';
import type { Row } from '../../tables/row.js';
import { getOrCreate } from '../../model/common/collections.js';
import { plural } from '../../model/common/wording.js';
import type { Ledger } from '../review/ledger.js';
import { columnNamed, valueKey, type Where } from './filters.js';

/**
 * Counts the rows of each department in a sheet, or else of each course, for the user to choose.
 */
export class OwnerTally {
  private readonly column?: number;
  private readonly owners = new Map<string, { value: string; rows: number; example: string }>();

  constructor(private readonly header: Header<string>) {
    this.column = header.indexes.department ?? header.indexes.course;
  }

  count({ cells }: Row<string>): void {
    const cell = (column = -1): string => cells[column]?.trim() ?? '';
    const value = cell(this.column);
    const example = cell(this.header.indexes.name ?? this.header.indexes.code);
    if (value !== '') getOrCreate(this.owners, value, () => ({ value, rows: 0, example })).rows++;
  }

  offerChoice(where: Where, ledger: Ledger): void {
    if (this.owners.size < 2) return;
    const name = columnName(this.header.cells, this.column!);
    const owners = [...this.owners.values()].sort((a, b) =>
      a.value.localeCompare(b.value, undefined, { numeric: true }),
    );
    const wanted = where.filter(([column]) => columnNamed(this.header, column) === this.column);
    if (wanted.length > 1) return;
    const isWanted = ({ value }: { value: string }): boolean =>
      wanted.some(([, own]) => valueKey(own) === valueKey(value));
    ledger.questions.ask({
      key: `where.${name}`,
      flag: `--where ${name}=`,
      text: t`Whose classes, by the column ${quoted(name)}?`,
      choices: [
        { value: '', label: t`All` },
        ...owners.map(({ value, rows, example }) => ({
          value,
          label: `${value} (${plural(rows, t`row`, t`rows`)}: ${example}…)`,
        })),
      ],
      proposed: owners.find(isWanted)?.value ?? '',
      isQuiet: true,
      // The answer is already kept with the other filters.
      isPassing: true,
    });
  }
}

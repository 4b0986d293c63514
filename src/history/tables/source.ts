import { t } from '@vscode/l10n';
import { fold, listOf } from '../../model/wording.js';
import { DataError, quoted } from '../problem.js';
import { readCsv, type RowVisitor } from './csv.js';
import type { HeaderFinder } from './header.js';
import { isWorkbook, sheetsOf, type Sheet } from './workbook.js';

export interface Source {
  bytes: Uint8Array;
  sheet?: string;
  /** Headers that the user gave, by role. */
  columns?: Partial<Record<string, string>>;
}

export const MOST_TITLE_ROWS = 50;

/** Visits the rows of a table, whatever its format. The content decides, not the file's name. */
export function readRows<Role extends string>(
  { bytes, sheet }: Source,
  finder: HeaderFinder<Role>,
  visit: RowVisitor,
): void {
  if (isWorkbook(bytes)) return chooseSheet(sheetsOf(bytes), sheet, finder).read(visit);
  if (sheet !== undefined)
    throw new DataError('data/sheet', t`Only an .xlsx file has sheets. Remove "sheet".`);
  // Where no header is known, the separator that gives the most cells is the likeliest.
  readCsv(bytes, cells => finder.likeness(cells) || 1 - 1 / cells.length, visit);
}

function chooseSheet<Role extends string>(
  sheets: Sheet[],
  wanted: string | undefined,
  finder: HeaderFinder<Role>,
): Sheet {
  const names = (some: Sheet[], conjunction: 'and' | 'or'): string =>
    listOf(
      some.map(({ name }) => quoted(name)),
      conjunction,
    );
  if (wanted !== undefined) {
    const sheet =
      sheets.find(({ name }) => name === wanted) ??
      sheets.find(({ name }) => fold(name.trim()) === fold(wanted.trim()));
    if (!sheet)
      throw new DataError(
        'data/sheet',
        t`The workbook has no sheet ${quoted(wanted)}. Use ${names(sheets, 'or')}.`,
      );
    return sheet;
  }
  const fitting =
    sheets.length === 1
      ? sheets
      : sheets.filter(sheet => {
          let fits = false;
          sheet.read((cells, row) => !(fits = finder.fits(cells)) && row <= MOST_TITLE_ROWS);
          return fits;
        });
  if (fitting.length === 1) return fitting[0];
  const fact =
    fitting.length > 1
      ? t`Sheets ${names(fitting, 'and')} could each be the table`
      : t`None of the sheets ${names(sheets, 'and')} has the columns needed`;
  throw new DataError(
    'data/sheet',
    t`${fact}. Name one after the file's name: sheet ${quoted((fitting[0] ?? sheets[0])?.name ?? '…')}`,
  );
}

// Tells from their headers what the tables in a folder are, so that a new semester links them by itself.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { CATALOGUE, type CatalogueEntry } from '../../history/records/curriculum.js';
import { shapeOf, type TableKind } from '../../history/records/kinds.js';
import type { Source } from '../../history/tables/source.js';
import { readTable } from '../../history/tables/table.js';
import { isWorkbook, sheetsOf } from '../../history/tables/workbook.js';
import { readDataFile } from '../../language/linked/file-cache.js';
import { unique } from '../../model/collections.js';

export interface FoundTable {
  path: string;
  sheet?: string;
  kind: TableKind;
}

/** `places` are files or folders. */
export function discoverTables(places: string[]): FoundTable[] {
  const files = places.filter(existsSync).flatMap(place =>
    statSync(place).isDirectory()
      ? readdirSync(place)
          .filter(name => /^[^~.].*\.(csv|tsv|txt|xlsx)$/i.test(name))
          .sort()
          .map(name => join(place, name))
      : [place],
  );
  return unique(files).flatMap(
    path =>
      readDataFile(path, bytes => {
        const sheets = isWorkbook(bytes) ? sheetsOf(bytes).map(({ name }) => name) : [];
        return (sheets.length > 1 ? sheets : [undefined]).flatMap(sheet =>
          kindsOf({ bytes, sheet }).map(kind => ({ path, sheet, kind })),
        );
      }).value ?? [],
  );
}

function kindsOf(source: Source): TableKind[] {
  const fits = (kind: TableKind): boolean => {
    const { rows, problems } = readTable(source, shapeOf(kind), 1);
    // A table that is recognised but faulty is linked all the same, so that its fault is shown.
    return rows > 0 || problems.some(({ code }) => code === 'data/ambiguous-column');
  };
  if (fits('approvals')) return ['enrolments'];
  if (fits('demand')) return ['demand'];
  return fits('students')
    ? ['students']
    : (['prerequisites', 'equivalences', 'disciplines'] as const).filter(fits);
}

/** Codes and names from the catalogues, and for names that those lack, from the enrolments. */
export function catalogueFrom(
  tables: FoundTable[],
  keyOf: (name: string) => string,
): CatalogueEntry[] {
  const entriesOf = (kind: TableKind): CatalogueEntry[] =>
    tables
      .filter(table => table.kind === kind)
      .flatMap(
        ({ path, sheet }) =>
          readDataFile(path, bytes => readTable({ bytes, sheet }, CATALOGUE).records).value ?? [],
      );
  const listed = entriesOf('disciplines');
  const names = new Set(listed.map(({ name }) => keyOf(name)));
  return [...listed, ...entriesOf('enrolments').filter(({ name }) => !names.has(keyOf(name)))];
}

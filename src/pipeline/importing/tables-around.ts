// The tables that an import finds beside the sheet, or that its semester already links.
import type { CatalogueEntry } from '../../history/records/code-rules.js';
import type { CurriculumEntry } from '../../history/records/curriculum.js';
import { titleKey } from '../../importing/names.js';
import * as ast from '../../language/generated/ast.js';
import { linkedUri, linksIn } from '../../language/linked/links.js';
import type { SemesterView } from '../../language/workspace/semesters.js';
import {
  catalogueFrom,
  curriculumFrom,
  discoverTables,
  type Discovery,
  type FoundTable,
} from '../setup/discover.js';
import { DATA_FOLDER } from '../setup/gitignore.js';
import type { Import } from './job.js';
import { dirname, join, resolve } from '../../platform/paths.js';

export interface TablesAround extends Discovery {
  catalogue: CatalogueEntry[];
  curriculum: CurriculumEntry[];
}

export type OfferImport = Import & { around: TablesAround };

/** Returns the tables for an import. `view` is the view of the semester's file, if that exists. */
export function tablesAround(job: Import, view?: SemesterView): TablesAround {
  const found = discoveredFor(job);
  const linked = linkedIn(view?.documents ?? []);
  const hasCurriculum = linked.some(({ kind }) => kind === 'curriculum');
  return {
    ...found,
    catalogue: catalogueFrom([...linked, ...found.tables], titleKey),
    curriculum: curriculumFrom(hasCurriculum ? linked : found.tables),
  };
}

function discoveredFor({ options: { file, sheet, tables = [] }, path }: Import): Discovery {
  const places = [
    ...tables.map(place => resolve(place)),
    dirname(file),
    join(dirname(path), DATA_FOLDER),
  ];
  const found = discoverTables(places, file);
  const isAnother = (table: FoundTable): boolean =>
    table.path !== file || (table.sheet !== undefined && table.sheet !== sheet);
  return { ...found, tables: found.tables.filter(isAnother) };
}

function linkedIn(documents: SemesterView['documents']): FoundTable[] {
  return documents.flatMap(linksIn).flatMap(link => {
    const owner = link.$container;
    if (ast.isExportedCosts(owner)) return [];
    return { kind: owner.kind, path: linkedUri(link).fsPath, sheet: link.sheet };
  });
}

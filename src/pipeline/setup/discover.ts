// Identifies the tables in a folder by their columns, so that a new semester can link them.
import { CATALOGUE, type CatalogueEntry } from '../../history/records/code-rules.js';
import { shapeOf, type TableKind } from '../../history/records/kinds.js';
import type { Source } from '../../tables/source.js';
import { readTable, type FileFacts, type Shape } from '../../tables/table.js';
import { sheetsOf } from '../../tables/formats/workbook.js';
import type { Term } from '../../tables/term.js';
import { problemOfAccess, readDataFile } from '../../language/linked/file-cache.js';
import { unique } from '../../model/common/collections.js';
import { termIn } from './terms.js';
import { TABLE_NAME } from '../../model/common/table-names.js';
import { t } from '@vscode/l10n';
import type { DataProblem } from '../../tables/problem.js';
import { fileWarning, type Diagnostic } from '../load/diagnostics.js';
import type { CurriculumEntry } from '../../history/records/curriculum.js';
import { TIMED_OFFER, TIMING } from '../../importing/sheet/columns.js';
import { inFile } from './plan.js';
import { join } from '../../platform/paths.js';
import { exists, namesIn } from '../../platform/files.js';
import { platform } from '../../platform/platform.js';

export interface FoundTable {
  path: string;
  sheet?: string;
  kind: TableKind;
  facts?: FileFacts;
}

export interface Discovery {
  tables: FoundTable[];
  /** Warnings about the files that could not be read, any of which may be the history. */
  warnings: Diagnostic[];
}

/**
 * Finds the tables in `places`, which are files or folders. The file `except` is skipped unless it
 * is a workbook, whose sheets are still examined.
 */
export function discoverTables(places: string[], except?: string): Discovery {
  const warnings: Diagnostic[] = [];
  const passOver = (path: string, { code, message }: DataProblem): never[] => {
    warnings.push(fileWarning(path, code, t`It was not linked. ${message}`));
    return [];
  };
  const files = unique(places.filter(exists)).flatMap(place => {
    try {
      return tableFilesAt(place);
    } catch (error) {
      const problem = problemOfAccess(error);
      if (!problem) throw error;
      return passOver(place, problem);
    }
  });
  const tables = unique(files).flatMap(path => {
    const { value, problem } = readDataFile(path, bytes =>
      path === except && !sheetsOf(bytes) ? [] : tablesIn(path, bytes),
    );
    return value ?? passOver(path, problem!);
  });
  return { tables, warnings };
}

function tableFilesAt(place: string): string[] {
  if (!platform().files.status(place).isDirectory) return [place];
  return namesIn(place)
    .filter(name => TABLE_NAME.test(name) && !/^[~.]/.test(name))
    .sort()
    .map(name => join(place, name));
}

function tablesIn(path: string, bytes: Uint8Array): FoundTable[] {
  const sheets = sheetsOf(bytes) ?? [];
  const visible = sheets.filter(({ isHidden }) => !isHidden).map(({ name }) => name);
  return (sheets.length > 1 ? visible : [undefined]).flatMap(sheet => {
    const term = termIn(sheet ?? '') ?? (visible.length > 1 ? undefined : termIn(path));
    return linksFor({ bytes, sheet }, term).map(link => ({ path, sheet, ...link }));
  });
}

/** Enough rows to reach a list of prerequisites in any curriculum. */
const ROWS_SAMPLED = 500;

const WITH_TIMES: Shape<never> = { ...TIMED_OFFER, oneOf: [TIMING], start: () => () => undefined };

/** Returns the kinds of table that a source fits. `named` is the term in its file or sheet name. */
function linksFor(source: Source, named?: Term): Pick<FoundTable, 'kind' | 'facts'>[] {
  const fits = (kind: TableKind, facts?: FileFacts): boolean => {
    const { rows, problems } = readTable(source, shapeOf(kind, facts), 1);
    // A table that is recognised but faulty is linked all the same, so that its fault is shown.
    const isRecognised = rows > 0 || problems.some(({ code }) => code === 'data/ambiguous-column');
    return isRecognised && problems.every(({ code }) => code !== 'data/no-result');
  };
  const readable = (kind: TableKind, facts?: FileFacts): number =>
    readTable(source, shapeOf(kind, facts), ROWS_SAMPLED).records.length;

  if (fits('approvals')) return [{ kind: 'enrolments' }];
  if (named && fits('enrolments', { period: named }))
    return [{ kind: 'enrolments', facts: { period: named } }];
  const only = (['demand', 'students', 'classes'] as const).find(kind => fits(kind));
  if (only) return [{ kind: only }];
  const ofCodes = (['prerequisites', 'equivalences', 'disciplines'] as const)
    .filter(kind => fits(kind))
    .map(kind => {
      const facts = { commas: kind === 'prerequisites' ? 'all' : 'any' } as const;
      return readable(kind, facts) > readable(kind) ? { kind, facts } : { kind };
    });
  return [...ofCodes, ...curriculumIn(source)];
}

function curriculumIn(source: Source): Pick<FoundTable, 'kind' | 'facts'>[] {
  const { records, problems } = readTable(source, shapeOf('curriculum'), ROWS_SAMPLED);
  // Another offer's sheet has the same columns as a curriculum, but also has times.
  const isAnOffer = readTable(source, WITH_TIMES, 1).rows > 0;
  if (isAnOffer || !records.some(({ semester }) => semester)) return [];
  const hasLists = problems.some(({ code }) => code === 'data/commas');
  return [{ kind: 'curriculum', facts: hasLists ? { commas: 'all' } : undefined }];
}

/** Returns codes and names from the catalogues, then from enrolments for names not found there. */
export function catalogueFrom(
  tables: FoundTable[],
  keyOf: (name: string) => string,
): CatalogueEntry[] {
  const entriesOf = (kind: TableKind): CatalogueEntry[] => recordsIn(tables, kind, CATALOGUE);
  const listed = entriesOf('disciplines');
  const names = new Set(listed.map(({ name }) => keyOf(name)));
  return [...listed, ...entriesOf('enrolments').filter(({ name }) => !names.has(keyOf(name)))];
}

export function curriculumFrom(tables: FoundTable[]): CurriculumEntry[] {
  return recordsIn(tables, 'curriculum', shapeOf('curriculum'));
}

/** Returns a warning, located in its file, for each curriculum row that could not be read. */
export function faultsOfCurricula(tables: FoundTable[]): Diagnostic[] {
  return tables
    .filter(({ kind }) => kind === 'curriculum')
    .flatMap(({ path, sheet, facts }) => {
      const { value } = readDataFile(path, bytes =>
        readTable({ bytes, sheet }, shapeOf('curriculum', facts)),
      );
      return (value?.problems ?? []).map(problem =>
        inFile(path)({ ...problem, severity: 'warning' }),
      );
    });
}

function recordsIn<T>(tables: FoundTable[], kind: TableKind, shape: Shape<T>): T[] {
  return tables
    .filter(table => table.kind === kind)
    .flatMap(
      ({ path, sheet }) =>
        readDataFile(path, bytes => readTable({ bytes, sheet }, shape).records).value ?? [],
    );
}

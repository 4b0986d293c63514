// Reads the wanted rows of an offer from a file, which may hold a list or grids.
import { t } from '@vscode/l10n';
import { DataError, inSheet } from '../../tables/problem.js';
import { HeaderFinder } from '../../tables/header-finder.js';
import type { Header, Layout } from '../../tables/header.js';
import type { RawRow } from '../../tables/rows.js';
import {
  isEmpty,
  ROWS_SAMPLED,
  tablesIn,
  type OpenTable,
  type Source,
} from '../../tables/source.js';
import { readTable } from '../../tables/table.js';
import { sum, unique } from '../../model/common/collections.js';
import type { Ledger } from '../review/ledger.js';
import { amend } from './amend.js';
import { ANY_OFFER, HEADED_OFFER, OFFER_BY_COURSE, TIMED_OFFER } from './columns.js';
import { rowReader, type OtherRow, type Where } from './filters.js';
import { gridsIn, rowsOfGrids } from './grid.js';
import { hasSubjectHeadings, Headings } from './headings.js';
import { OwnerTally } from './owners.js';
import { withoutLabelsInCodes, type SheetRow, type WrittenRow } from './record.js';
import { finisherFor } from './spelt.js';

export interface OfferSheet {
  rows: SheetRow[];
  others: OtherRow<SheetRow>[];
  /** The number of rows, including those left out, but not titles, headers or empty rows. */
  read: number;
  /** Absent for a grid. */
  header?: Header<string>;
  /** The sheet's name, if the file is a workbook. */
  name?: string;
}

/** Where the offer is in a file, before its rows are read. */
export type FoundOffer =
  { tables: OpenTable[] } | { table?: OpenTable; layout: Layout; header?: Header<string> };

type Written = Omit<OfferSheet, 'rows' | 'others'> & {
  rows: WrittenRow[];
  others: OtherRow<WrittenRow>[];
};

interface Sampled {
  table: OpenTable;
  rows: RawRow[];
}

const ALL_GRIDS = '*';

export function findOffer(source: Source, ledger: Ledger): FoundOffer {
  const tables = tablesIn(source, new HeaderFinder(TIMED_OFFER, source.columns));
  const sampled = tables
    .map(table => ({ table, rows: soundRowsOf(table) }))
    .filter(({ rows }) => rows.length > 0);
  const found = offersAmong(sampled, source);
  if (sampled.length < 2) return found[0] ?? nothingIn(sampled, source);

  const nameOf = (offer: FoundOffer): string =>
    'tables' in offer ? ALL_GRIDS : offer.table!.name!;
  const names = unique([...found.map(nameOf), ...sampled.map(({ table }) => table.name!)]);
  const name = ledger.questions.ask({
    key: 'sheet',
    flag: '--sheet ',
    text: t`Which sheet of the workbook has the offer?`,
    choices: names.map(value => ({
      value,
      label: value === ALL_GRIDS ? t`All those with grids` : value,
    })),
    proposed: found.length === 1 ? names[0] : undefined,
    isQuiet: found.length === 1,
    isPassing: found.length === 1 || names.some(own => /\d/.test(own)),
  });
  const chosen = sampled.filter(({ table }) => name === ALL_GRIDS || table.name === name);
  return offersAmong(chosen, source)[0] ?? nothingIn(chosen, source);
}

/**
 * Returns the offers of the best kind found. Lists with the usual headers are best, then grids,
 * then other lists, of which those with times are better than those without.
 */
function offersAmong(sampled: Sampled[], { columns }: Source): FoundOffer[] {
  const byName = new HeaderFinder(TIMED_OFFER, columns);
  const usual = sampled.filter(({ rows }) => rows.some(({ cells }) => byName.fits(cells)));
  const grids = usual.length > 0 ? [] : sampled.filter(({ rows }) => gridsIn(rows).length > 0);
  if (grids.length > 0) return [{ tables: grids.map(({ table }) => table) }];
  for (const layout of [TIMED_OFFER, HEADED_OFFER, OFFER_BY_COURSE, ANY_OFFER]) {
    const finder = new HeaderFinder(layout, columns);
    const lists = (usual.length > 0 ? usual : sampled)
      .map(({ table, rows }) => ({ table, layout, header: finder.closestIn(rows) }))
      .filter(
        ({ header }) =>
          !finder.faultOf(header) && (layout !== HEADED_OFFER || hasSubjectHeadings(header)),
      );
    if (lists.length > 0) return lists;
  }
  return [];
}

/**
 * Returns the result for a file with no recognised offer. Reading that result reports what is
 * wrong, and its header lets the user choose the columns.
 */
function nothingIn([first]: Sampled[], { columns }: Source): FoundOffer {
  const header = first && new HeaderFinder(ANY_OFFER, columns).closestIn(first.rows);
  return { table: first?.table, layout: ANY_OFFER, header };
}

/**
 * Returns a table's first rows, up to any fault, which is reported when the whole table is read.
 */
function soundRowsOf(table: OpenTable): RawRow[] {
  const rows: RawRow[] = [];
  try {
    table.read(row => isEmpty(row) || row.isAside || rows.push(row) < ROWS_SAMPLED);
  } catch (error) {
    if (!(error instanceof DataError)) throw error;
  }
  return rows;
}

export function readSheet(
  source: Source,
  found: FoundOffer,
  where: Where,
  ledger: Ledger,
): OfferSheet {
  const isGrid = 'tables' in found;
  const written = isGrid
    ? readGrids(found.tables, where, ledger)
    : readList(
        { ...source, sheet: found.table?.name ?? source.sheet },
        found.layout,
        where,
        ledger,
      );
  const rows = withoutLabelsInCodes(
    written.rows,
    written.header?.sightings.some(({ role }) => role === 'code') ?? false,
  );
  const finish = finisherFor(rows, !isGrid && found.table?.isFrom1904 === true, ledger);
  const others = written.others.map(other => ({
    ...other,
    read: () => ledger.each([other.read() ?? []].flat(), finish).at(0),
  }));
  return { ...written, rows: ledger.each(rows, finish), others };
}

function readGrids(tables: OpenTable[], where: Where, ledger: Ledger): Written {
  if (where.length > 0)
    throw new DataError(
      'import/where',
      t`A grid has no columns to choose rows by. Import it whole, or name one sheet.`,
    );
  const grids = tables.flatMap(table =>
    gridsIn(allRowsOf(table), tables.length > 1 ? table.name : ''),
  );
  const read = sum(grids.map(({ rows, strays }) => rows.length + strays.length));
  return {
    rows: rowsOfGrids(grids, ledger),
    others: [],
    read,
    name: tables.length === 1 ? tables[0].name : undefined,
  };
}

function allRowsOf(table: OpenTable): RawRow[] {
  const rows: RawRow[] = [];
  table.read(row => void (isEmpty(row) || rows.push(row)));
  return rows;
}

function readList(source: Source, layout: Layout, where: Where, ledger: Ledger): Written {
  let header: Header<string> | undefined;
  let owners: OwnerTally | undefined;
  let headings: Headings;
  const others: Written['others'] = [];
  const table = readTable<WrittenRow>(source, {
    ...layout,
    onBadRow: problem => ledger.skip(problem),
    takesAsHeading: row => headings.takes(row),
    start: found => {
      header = found;
      amend(found, source.columns ?? {}, ledger);
      headings = new Headings(found, ledger);
      owners = new OwnerTally(found);
      const read = rowReader(found, where, ledger, others);
      return row => {
        owners!.count(row);
        const record = read(headings.withSubject(row));
        return record && headings.under(record);
      };
    },
  });
  const fault = table.problems.find(({ severity }) => severity === 'error');
  if (
    fault?.code === 'data/missing-column' &&
    Object.values(source.columns ?? {}).every(name => !name)
  )
    throw noNames(fault.row);
  if (fault) throw new DataError(fault.code, inSheet(fault, table.sheet).message, fault.row);
  if (table.rows === 0)
    throw new DataError('data/empty', t`The sheet has a header but no rows. Export it again.`);
  for (const { code, message, row } of table.problems) ledger.warn(code, message, row);
  owners!.offerChoice(where, ledger);
  return { rows: table.records, others, read: table.rows, header, name: table.sheet };
}

function noNames(row?: number): DataError {
  const message = t`No column was found with each discipline's code or name. Choose it in the preview, or give its header with --column name=HEADER.`;
  return new DataError('data/missing-column', message, row);
}

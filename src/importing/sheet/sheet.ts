// From a file to the rows of an offer that are wanted, whether it is a list or grids.
import { t } from '@vscode/l10n';
import { DataError, inSheet } from '../../history/problem.js';
import { MOST_ROWS } from '../../history/limits.js';
import { HeaderFinder, type Header, type Layout } from '../../history/tables/header.js';
import type { RawRow } from '../../history/tables/rows.js';
import { firstRowsOf, tablesIn, type OpenTable, type Source } from '../../history/tables/source.js';
import { readTable } from '../../history/tables/table.js';
import { sum } from '../../model/common/collections.js';
import type { Ledger } from '../ledger.js';
import { amend } from './amend.js';
import { ANY_OFFER, TIMED_OFFER } from './columns.js';
import { rowReader, type OtherRow, type Where } from './filters.js';
import { gridsIn, rowsOfGrids } from './grid.js';
import { withoutLabelsInCodes, type SheetRow, type WrittenRow } from './record.js';
import { finisherFor } from './spelt.js';

export interface OfferSheet {
  rows: SheetRow[];
  others: OtherRow<SheetRow>[];
  /** With those left out, but not titles, headers or empty rows. */
  read: number;
  /** A grid has none. */
  header?: Header<string>;
  /** The sheet's, in a workbook. */
  name?: string;
}

/** Where the offer is in a file, before its rows are read. */
export type FoundOffer =
  | { tables: OpenTable[] }
  | { table?: OpenTable; layout: Layout; header?: Header<string> };

type Written = Omit<OfferSheet, 'rows' | 'others'> & { rows: WrittenRow[]; others: OtherRow<WrittenRow>[] };

/** Of a workbook's sheets, a list with the usual headers is meant before grids, and those before any other list. */
export function findOffer(source: Source, ledger: Ledger): FoundOffer {
  const [timed, any] = [TIMED_OFFER, ANY_OFFER].map(layout => new HeaderFinder(layout, source.columns));
  const all = tablesIn(source, timed).map(table => ({ table, rows: soundRowsOf(table) }));
  const filled = all.filter(({ rows }) => rows.length > 0);
  const usual = filled.filter(({ rows }) => rows.some(({ cells }) => timed.fits(cells)));
  const grids = usual.length > 0 ? [] : filled.filter(({ rows }) => gridsIn(rows).length > 0);
  if (grids.length > 0) return { tables: grids.map(({ table }) => table) };

  for (const [finder, layout] of [[timed, TIMED_OFFER], [any, ANY_OFFER]] as const) {
    const lists = (usual.length > 0 ? usual : filled)
      .map(({ table, rows }) => ({ table, layout, header: finder.closestIn(rows) }))
      .filter(({ header }) => !finder.faultOf(header));
    if (lists.length > 0) return chosenAmong(lists, ledger);
  }
  return { layout: TIMED_OFFER, header: filled.length === 1 ? timed.closestIn(filled[0].rows) : undefined };
}

/** As far as they can be read. A fault is reported when the table is read whole. */
function soundRowsOf(table: OpenTable): RawRow[] {
  const rows: RawRow[] = [];
  try {
    return firstRowsOf({ read: visit => table.read(row => (rows.push(row), visit(row))) });
  } catch (error) {
    if (!(error instanceof DataError)) throw error;
    return rows;
  }
}

function chosenAmong<List extends { table: OpenTable }>(lists: List[], ledger: Ledger): List {
  if (lists.length === 1) return lists[0];
  const names = lists.map(({ table }) => table.name!);
  const name = ledger.questions.ask({
    key: 'sheet',
    flag: '--sheet ',
    text: t`Which sheet of the workbook has the offer?`,
    choices: names.map(value => ({ value, label: value })),
    isPassing: names.some(own => /\d/.test(own)),
  });
  return lists[names.indexOf(name)];
}

export function readSheet(source: Source, found: FoundOffer, where: Where, ledger: Ledger): OfferSheet {
  const isGrid = 'tables' in found;
  const written = isGrid ? readGrids(found.tables, where, ledger) : readList({ ...source, sheet: found.table?.name ?? source.sheet }, found.layout, where, ledger);
  const rows = withoutLabelsInCodes(written.rows);
  const finish = finisherFor(rows, !isGrid && found.table?.isFrom1904 === true, ledger);
  const others = written.others.map(other => ({
    ...other,
    read: () => ledger.each([other.read() ?? []].flat(), finish).at(0),
  }));
  return { ...written, rows: ledger.each(rows, finish), others };
}

function readGrids(tables: OpenTable[], where: Where, ledger: Ledger): Written {
  if (where.length > 0)
    throw new DataError('import/where', t`A grid has no columns to choose rows by. Import it whole, or name one sheet.`);
  const grids = tables.flatMap(table => gridsIn(firstRowsOf(table, MOST_ROWS), tables.length > 1 ? table.name : ''));
  const read = sum(grids.map(({ rows, strays }) => rows.length + strays.length));
  return { rows: rowsOfGrids(grids, ledger), others: [], read, name: tables.length === 1 ? tables[0].name : undefined };
}

function readList(source: Source, layout: Layout, where: Where, ledger: Ledger): Written {
  let header: Header<string> | undefined;
  const others: Written['others'] = [];
  const table = readTable<WrittenRow>(source, {
    ...layout,
    onBadRow: problem => ledger.skip(problem),
    start: found => {
      header = found;
      amend(found, source.columns ?? {}, ledger);
      return rowReader(found, where, ledger, others);
    },
  });
  const fault = table.problems.find(({ severity }) => severity === 'error');
  if (fault?.code === 'data/missing-column' && Object.values(source.columns ?? {}).every(name => !name)) throw noNames(fault.row);
  if (fault) throw new DataError(fault.code, inSheet(fault, table.sheet).message, fault.row);
  if (table.rows === 0)
    throw new DataError('data/empty', t`The sheet has a header but no rows. Export it again.`);
  for (const { code, message, row } of table.problems) ledger.warn(code, message, row);
  return { rows: table.records, others, read: table.rows, header, name: table.sheet };
}

function noNames(row?: number): DataError {
  const message = t`No column was found with each discipline's code or name. Choose it in the preview, or give its header with --column name=HEADER.`;
  return new DataError('data/missing-column', message, row);
}

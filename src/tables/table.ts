import { t } from '@vscode/l10n';
import { unique } from '../model/common/collections.js';
import { plural } from '../model/common/wording.js';
import { MOST_ROWS, tooLarge } from './size-limits.js';
import { DataError, quoted, type DataProblem } from './problem.js';
import type { Term } from './term.js';
import { outlineOf, type Sighting } from './clues.js';
import { HeaderFinder } from './header-finder.js';
import { columnName, type Columns, type Header, type Layout } from './header.js';
import { CellRow, faultAsHeader, garblingIn, isHeading, type Row } from './row.js';
import { type RawRow } from './rows.js';
import { isEmpty, openTable, ROWS_SAMPLED, type Source } from './source.js';

export interface Table<T> {
  records: T[];
  /** Data rows read, leaving out titles, headers and empty rows. */
  rows: number;
  problems: DataProblem[];
  /** The sheet that was read, in a workbook. */
  sheet?: string;
}

/** A kind of table: its columns, and how its rows become records. */
export interface Shape<T, Role extends string = string> extends Layout<Role> {
  /**
   * If given, receives the problem of every rejected row. `Table.problems` then holds only the
   * problems of the table as a whole.
   */
  onBadRow?: (problem: DataProblem) => void;
  /** Sees each row first, and returns true to consume it as a heading for the rows that follow. */
  takesAsHeading?: (row: RawRow) => boolean;
  /**
   * Returns the function that turns a row into a record. Called once for each table. Both functions
   * reject their input by throwing a `DataError`.
   */
  start(
    header: Header<Role>,
    warn: (problem: DataProblem) => void,
  ): (row: Row<Role>) => T | undefined;
}

/** What the line that links a file says about the whole file. */
export interface FileFacts {
  period?: Term;
  /** Whether a list with commas needs all of its codes, or any one. */
  commas?: 'all' | 'any';
}

/** Builds a `Shape`, letting TypeScript infer the roles from the columns. */
export function shape<T, Role extends string>(
  columns: Columns<Role>,
  start: Shape<T, Role>['start'],
): Shape<T> {
  return { columns, start };
}

const MOST_PROBLEMS_OF_A_KIND = 3;

/**
 * Problems are capped by kind. Severity is part of the kind, so that warnings cannot crowd out
 * errors.
 */
const kindOf = ({ severity, code }: DataProblem): string => `${severity} ${code}`;

/** Reads a table into records. Given `mostRows`, reads only a sample of that many rows. */
export function readTable<T>(source: Source, kind: Shape<T>, mostRows = Infinity): Table<T> {
  const table: Table<T> = { records: [], rows: 0, problems: [] };
  const finder = new HeaderFinder(kind, source.columns);
  const counts = new Map<string, number>();
  const report = (problem: DataProblem): void => {
    const count = (counts.get(kindOf(problem)) ?? 0) + 1;
    counts.set(kindOf(problem), count);
    if (count <= MOST_PROBLEMS_OF_A_KIND) table.problems.push(problem);
  };
  const reportRow = kind.onBadRow ?? report;
  const reporting = (read: () => void, row?: number): void => {
    try {
      read();
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      const tell = row === undefined ? report : reportRow;
      tell(error.toProblem(row));
    }
  };

  let header: Header<string> | undefined;
  let toRecord: (row: Row<string>) => T | undefined;
  /** The rows that are held back until the columns are known. */
  let first: RawRow[] | undefined = [];

  /** The title above a repeated header, which is passed on to the next row. */
  let titleOfRepeatedHeader: string | undefined;

  function take(row: RawRow): boolean {
    const { cells, number } = row;
    // Exports that were concatenated, or printed page by page, repeat their header.
    const isHeader = header!.cells.every((title, at) => title.trim() === (cells[at] ?? '').trim());
    const title = row.title ?? titleOfRepeatedHeader;
    titleOfRepeatedHeader = isHeader ? title : undefined;
    if (isHeader) return true;
    const isTaken = kind.takesAsHeading?.(title === row.title ? row : { ...row, title });
    if (!isTaken && row.isAside && !continuesTable(header!, row)) return true;
    table.rows++;
    if (isTaken) return true;
    if (isHeading(row, header!)) {
      const message = t`This row is one merged cell. It was taken for a heading, and skipped.`;
      reportRow({ severity: 'warning', code: 'data/heading', message, row: number });
      return true;
    }
    reporting(() => {
      const record = toRecord(new CellRow(header!, row));
      if (record === undefined) return;
      table.records.push(record);
      const garbling = garblingIn(row);
      if (garbling) report(garbling);
    }, number);
    return table.rows < mostRows;
  }

  function begin(rows: RawRow[]): boolean {
    first = undefined;
    header = soundHeader(finder, rows);
    if (!kind.isPreviewed)
      for (const sighting of header.sightings) report(guessAbout(header, sighting));
    toRecord = kind.start(header, report);
    return rows.filter(({ number }) => number > header!.row).every(take);
  }

  function visit(row: RawRow): boolean {
    if (row.number > MOST_ROWS)
      throw tooLarge(t`The table has more than ${MOST_ROWS} rows.`, row.number);
    if (isEmpty(row)) return true;
    if (!first) return take(row);
    return first.push(row) < ROWS_SAMPLED || begin(first);
  }

  reporting(() => {
    const opened = openTable(source, finder);
    table.sheet = opened.name;
    try {
      opened.read(visit);
    } catch (error) {
      // The rows before a fault are still read. A sample may end before it reaches the fault.
      const hasAHeader = first?.some(({ cells }) => finder.fits(cells));
      if (hasAHeader && !begin(first!)) return;
      throw error;
    }
    if (first) begin(first);
  });

  for (const [alike, count] of counts) {
    if (count <= MOST_PROBLEMS_OF_A_KIND) continue;
    table.problems.findLast(problem => kindOf(problem) === alike)!.message +=
      ` ${plural(count - MOST_PROBLEMS_OF_A_KIND, t`more row has this problem.`, t`more rows have this problem.`)}`;
  }
  return table;
}

function soundHeader(finder: HeaderFinder<string>, rows: RawRow[]): Header<string> {
  if (rows.length === 0)
    throw new DataError('data/empty', t`The table is empty. Export it again, or remove the link.`);
  const header = finder.closestIn(rows.filter(({ isAside }) => !isAside));
  const fault = finder.faultOf(header);
  const suspects = rows.filter(
    ({ number }) => number === header.row || fault?.code === 'data/missing-column',
  );
  const illegible = suspects.map(faultAsHeader).find(Boolean);
  if (illegible ?? fault) throw (illegible ?? fault)!;
  return header;
}

function guessAbout({ cells, row }: Header<string>, { role, column }: Sighting): DataProblem {
  const name = quoted(columnName(cells, column));
  const message = t`The column ${name} was taken for the ${role}, from its values. To confirm that, write after the file's name: ${`columns { ${role} ${name} }`}`;
  return { severity: 'warning', code: 'data/column-guessed', message, row };
}

/**
 * Whether a row continues the table: at least two of its cells, one of them with digits, have the
 * same format as cells of the table's sample.
 */
function continuesTable({ indexes, sample }: Header<string>, { cells }: RawRow): boolean {
  const alike = unique(Object.values(indexes))
    .map(column => ({ column: column!, outline: outlineOf(cells[column!] ?? '') }))
    .filter(
      ({ column, outline }) =>
        outline !== '' && sample.some(own => outlineOf(own[column] ?? '') === outline),
    );
  return alike.length > 1 && alike.some(({ outline }) => outline.includes('9'));
}

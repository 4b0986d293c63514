import { t } from '@vscode/l10n';
import { plural } from '../../model/common/wording.js';
import { MOST_ROWS, tooLarge } from '../limits.js';
import { DataError, type DataProblem } from '../problem.js';
import type { Term } from '../term.js';
import { HeaderFinder, type Columns, type Header } from './header.js';
import { CellRow, faultAsHeader, garblingIn, isHeading, type Row } from './row.js';
import { type RawRow } from './rows.js';
import { MOST_TITLE_ROWS, openTable, type Source } from './source.js';

export interface Table<T> {
  records: T[];
  /** Data rows read, leaving out titles, headers and empty rows. */
  rows: number;
  problems: DataProblem[];
  /** The one that was read, in a workbook. */
  sheet?: string;
}

/** A kind of table: its columns, and how its rows become records. */
export interface Shape<T, Role extends string = string> {
  columns: Columns<Role>;
  /** Groups of optional columns, of each of which the table needs one. */
  oneOf?: Role[][];
  /** If given, it is told of every row that is refused, and the table's problems are only those of the whole. */
  onBadRow?: (problem: DataProblem) => void;
  /** Called once for each table. It, and the function it gives, refuse by throwing a `DataError`. */
  start(
    header: Header<Role>,
    warn: (problem: DataProblem) => void,
  ): (row: Row<Role>) => T | undefined;
}

/** What a link says of its file as a whole. */
export interface FileFacts {
  period?: Term;
  /** Whether a list with commas needs all of its codes, or any one. */
  commas?: 'all' | 'any';
}

/** Lets the roles be inferred from the columns. */
export function shape<T, Role extends string>(
  columns: Columns<Role>,
  start: Shape<T, Role>['start'],
): Shape<T> {
  return { columns, start };
}

const MOST_PROBLEMS_OF_A_KIND = 3;

/** Warnings must not use up the room for errors. */
const kindOf = ({ severity, code }: DataProblem): string => `${severity} ${code}`;

/** With `mostRows`, it only samples the table. */
export function readTable<T>(source: Source, kind: Shape<T>, mostRows = Infinity): Table<T> {
  const table: Table<T> = { records: [], rows: 0, problems: [] };
  const finder = new HeaderFinder(kind.columns, source.columns, kind.oneOf);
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
  let illegible: DataError | undefined;
  let toRecord: (row: Row<string>) => T | undefined;
  const visit = (row: RawRow): boolean => {
    const { cells, number } = row;
    if (number > MOST_ROWS) throw tooLarge(t`The table has more than ${MOST_ROWS} rows.`, number);
    if (cells.every(cell => cell.trim() === '')) return true;
    if (!header) {
      header = finder.consider(row);
      const fault = faultAsHeader(row);
      illegible ??= fault;
      if (!header) return number <= MOST_TITLE_ROWS;
      if (fault) throw fault;
      toRecord = kind.start(header, report);
      return true;
    }
    // Exports that were joined, or printed by the page, repeat their header.
    if (header.cells.every((title, index) => title.trim() === (cells[index] ?? '').trim()))
      return true;
    table.rows++;
    if (isHeading(row, header)) {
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
  };
  reporting(() => {
    const opened = openTable(source, finder);
    table.sheet = opened.name;
    opened.read(visit);
    if (!header) throw illegible ?? finder.failure();
  });

  for (const [alike, count] of counts) {
    if (count <= MOST_PROBLEMS_OF_A_KIND) continue;
    table.problems.findLast(problem => kindOf(problem) === alike)!.message +=
      ` ${plural(count - MOST_PROBLEMS_OF_A_KIND, t`more row has this problem.`, t`more rows have this problem.`)}`;
  }
  return table;
}

import { t } from '@vscode/l10n';
import { plural } from '../../model/wording.js';
import { MOST_ROWS, tooLarge } from '../limits.js';
import { DataError, type DataProblem } from '../problem.js';
import type { Term } from '../term.js';
import { HeaderFinder, type Columns, type Header } from './header.js';
import { MOST_TITLE_ROWS, readRows, type Source } from './source.js';

export interface Table<T> {
  records: T[];
  /** Data rows read, leaving out titles, headers and empty rows. */
  rows: number;
  problems: DataProblem[];
}

export interface Row<Role extends string> {
  number: number;
  cells: string[];
  has(role: Role): boolean;
  /** Trimmed; empty where the table lacks the column. */
  text(role: Role): string;
  /** Like `text`, but an empty cell is an error. */
  filled(role: Role): string;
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

/** With `mostRows`, it only samples the table. */
export function readTable<T>(source: Source, kind: Shape<T>, mostRows = Infinity): Table<T> {
  const table: Table<T> = { records: [], rows: 0, problems: [] };
  const finder = new HeaderFinder(kind.columns, source.columns, kind.oneOf);
  const counts = new Map<string, number>();
  const report = (problem: DataProblem): void => {
    counts.set(problem.code, (counts.get(problem.code) ?? 0) + 1);
    if (counts.get(problem.code)! <= MOST_PROBLEMS_OF_A_KIND) table.problems.push(problem);
  };
  const reporting = (read: () => void, row?: number): void => {
    try {
      read();
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      const tell = (row !== undefined && kind.onBadRow) || report;
      tell(error.toProblem(row));
    }
  };

  let header: Header<string> | undefined;
  let toRecord: (row: Row<string>) => T | undefined;
  const visit = (cells: string[], number: number): boolean => {
    if (number > MOST_ROWS) throw tooLarge(t`The table has more than ${MOST_ROWS} rows.`, number);
    if (cells.every(cell => cell.trim() === '')) return true;
    if (!header) {
      header = finder.consider(cells, number);
      if (header) toRecord = kind.start(header, report);
      return header !== undefined || number <= MOST_TITLE_ROWS;
    }
    // Exports that were joined, or printed by the page, repeat their header.
    if (header.cells.every((title, index) => title.trim() === (cells[index] ?? '').trim()))
      return true;
    table.rows++;
    reporting(() => {
      const record = toRecord(new CellRow(header!, cells, number));
      if (record !== undefined) table.records.push(record);
    }, number);
    return table.rows < mostRows;
  };
  reporting(() => {
    readRows(source, finder, visit);
    if (!header) throw finder.failure();
  });

  for (const [code, count] of counts) {
    if (count <= MOST_PROBLEMS_OF_A_KIND) continue;
    table.problems.findLast(problem => problem.code === code)!.message +=
      ` ${plural(count - MOST_PROBLEMS_OF_A_KIND, t`more row has this problem.`, t`more rows have this problem.`)}`;
  }
  return table;
}

class CellRow implements Row<string> {
  constructor(
    private readonly header: Header<string>,
    readonly cells: string[],
    readonly number: number,
  ) {
    const width = header.cells.length;
    if (cells.length > width && cells.slice(width).some(cell => cell.trim() !== '')) {
      throw new DataError(
        'data/extra-cells',
        t`This row has ${cells.length} cells, but the header has ${width}. Give each column a header, and put quotation marks around any cell that holds the separator.`,
      );
    }
  }

  has(role: string): boolean {
    return this.header.indexes[role] !== undefined;
  }

  text(role: string): string {
    const index = this.header.indexes[role];
    const text = index === undefined ? '' : (this.cells[index]?.trim() ?? '');
    if (text.startsWith('#') && /^#(N\/[AD]|[A-ZÚ/0]+[!?])$/.test(text))
      throw new DataError(
        'data/formula-error',
        t`The ${role} is ${text}, which a failed formula leaves behind. Put the value there.`,
      );
    // Exports write ="007" or '007 to keep a spreadsheet from dropping the zeros.
    return /^[=']/.test(text) ? text.replace(/^="(.*)"$|^'(\d+)$/, '$1$2') : text;
  }

  filled(role: string): string {
    const text = this.text(role);
    if (text === '')
      throw new DataError(
        'data/empty-cell',
        t`This row has no ${role}. Fill it in, or delete the row.`,
      );
    return text;
  }
}

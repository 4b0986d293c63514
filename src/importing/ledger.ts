// Accounts for every row of a sheet.
import { t } from '@vscode/l10n';
import { DataError, type DataProblem } from '../history/problem.js';
import { groupBy } from '../model/collections.js';

export interface SkippedRow {
  row: number;
  reason: string;
}

export interface RowCount {
  read: number;
  used: number;
  skipped: SkippedRow[];
}

const MOST_WARNINGS_OF_A_KIND = 10;

export class Ledger {
  private readonly reasons = new Map<number, string>();
  private readonly found: DataProblem[] = [];

  /** For a row that is not wanted, which is nobody's fault. */
  leaveOut(row: number, reason: string): void {
    if (!this.reasons.has(row)) this.reasons.set(row, reason);
  }

  skip(problem: DataProblem): void {
    this.leaveOut(problem.row!, problem.message);
    this.found.push(problem);
  }

  warn(code: string, message: string, row?: number): void {
    this.found.push({ severity: 'warning', code, message, row });
  }

  /** What `read` gives for each row. One for which it throws is skipped, and the others go on. */
  each<Row extends { row: number }, T>(rows: Row[], read: (row: Row) => T): T[] {
    return rows.flatMap(row => {
      try {
        return [read(row)];
      } catch (error) {
        if (!(error instanceof DataError)) throw error;
        this.skip(error.toProblem(row.row));
        return [];
      }
    });
  }

  countOf(read: number): RowCount {
    const skipped = [...this.reasons].map(([row, reason]) => ({ row, reason }));
    return { read, used: read - skipped.length, skipped: skipped.sort((a, b) => a.row - b.row) };
  }

  get errors(): DataProblem[] {
    return this.found
      .filter(({ severity }) => severity === 'error')
      .sort((a, b) => a.row! - b.row!);
  }

  /** Every error, then the first few warnings of each kind. */
  get problems(): DataProblem[] {
    const warnings = this.found.filter(({ severity }) => severity === 'warning');
    const shown = [...groupBy(warnings, ({ code }) => code).values()].flatMap(alike => {
      const first = alike.slice(0, MOST_WARNINGS_OF_A_KIND);
      const more = alike.length - first.length;
      const last = first.at(-1)!;
      return more === 0
        ? first
        : first.with(-1, { ...last, message: last.message + t` (And ${more} more.)` });
    });
    return [...this.errors, ...shown];
  }
}

// Accounts for every row of a sheet, and for all that was asked about it.
import { DataError, type DataProblem } from '../../tables/problem.js';
import { Questions } from './questions.js';

export interface SkippedRow {
  row: number;
  reason: string;
}

export interface RowCount {
  read: number;
  used: number;
  skipped: SkippedRow[];
}

export class Ledger {
  private readonly reasons = new Map<number, string>();
  private readonly found: DataProblem[] = [];

  constructor(readonly questions = new Questions()) {}

  /** For a row that is not wanted, which is nobody's fault. */
  leaveOut(row: number, reason: string): void {
    if (!this.reasons.has(row)) this.reasons.set(row, reason);
  }

  /** For a row that was left out, and is wanted after all. */
  takeBack(row: number): void {
    this.reasons.delete(row);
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

  /** The errors first. */
  get problems(): DataProblem[] {
    const all = [
      ...this.questions.problems,
      ...this.errors,
      ...this.found.filter(({ severity }) => severity === 'warning'),
    ];
    return all.sort((a, b) => a.severity.localeCompare(b.severity));
  }
}

// Records what became of every row of a sheet, and every question asked about the sheet.
import { DataError, type DataProblem } from '../../tables/problem.js';
import { Questions } from './questions.js';

interface SkippedRow {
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

  /** Records a row as not wanted, without reporting a problem. */
  leaveOut(row: number, reason: string): void {
    if (!this.reasons.has(row)) this.reasons.set(row, reason);
  }

  /** Undoes `leaveOut` for a row that is wanted after all. */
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

  /** Maps `read` over the rows. A row for which it throws a `DataError` is recorded and skipped. */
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

  /** All the problems, errors first. */
  get problems(): DataProblem[] {
    const all = [
      ...this.questions.problems,
      ...this.errors,
      ...this.found.filter(({ severity }) => severity === 'warning'),
    ];
    return all.sort((a, b) => a.severity.localeCompare(b.severity));
  }
}

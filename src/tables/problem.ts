import { t } from '@vscode/l10n';

/** Something wrong with a linked table. No message holds a student's id. */
export interface DataProblem {
  severity: 'error' | 'warning';
  code: string;
  message: string;
  /** From 1, as an editor or a spreadsheet counts. */
  row?: number;
}

/** Stops the reading of a row, or of a whole file. */
export class DataError extends Error {
  constructor(
    readonly code: string,
    message: string,
    readonly row?: number,
  ) {
    super(message);
  }

  toProblem(row = this.row): DataProblem {
    return { severity: 'error', code: this.code, message: this.message, row };
  }
}

/** Adds the sheet's name to a problem, since a row number alone is ambiguous in a workbook. */
export function inSheet(problem: DataProblem, sheet?: string): DataProblem {
  if (sheet === undefined) return problem;
  return { ...problem, message: t`Sheet ${quoted(sheet)}: ${problem.message}` };
}

export function quoted(cell: string): string {
  const oneLine = cell.replace(/[\p{Cc}\s]+/gu, ' ');
  return `"${oneLine.length > 40 ? `${oneLine.slice(0, 40)}…` : oneLine}"`;
}

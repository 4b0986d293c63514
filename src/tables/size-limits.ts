// These limits are far above real use, and low enough to refuse a runaway file before it exhausts
// the machine's memory.
import { t } from '@vscode/l10n';
import { DataError } from './problem.js';

const MEGABYTE = 1024 * 1024;

export const MOST_FILE_BYTES = 256 * MEGABYTE;
export const MOST_UNPACKED_BYTES = 1024 * MEGABYTE;
export const MOST_ROWS = 3_000_000;
export const MOST_ROW_CHARACTERS = 1_000_000;
export const MOST_EXPRESSION_DEPTH = 50;

export function sizeMustBeWithin(bytes: number, most: number, what: string): void {
  if (bytes > most)
    throw tooLarge(
      t`${what} ${Math.ceil(bytes / MEGABYTE)} MB, and the most is ${most / MEGABYTE} MB.`,
    );
}

export function tooLarge(fact: string, row?: number): DataError {
  return new DataError(
    'data/too-large',
    t`${fact} Leave out columns or years that are not needed, or split it and link each part.`,
    row,
  );
}

import { t } from '@vscode/l10n';
import { readFileSync, statSync } from 'node:fs';
import { MOST_FILE_BYTES, sizeMustBeWithin } from '../../history/limits.js';
import { DataError, type DataProblem } from '../../history/problem.js';

const MOST_ENTRIES = 128;
const entries = new Map<string, { version: string; value: unknown }>();

/** Keeps one value per key until its version changes, so that typing does not read the history again. */
export function remember<T>(key: string, version: string, compute: () => T): T {
  const known = entries.get(key);
  entries.delete(key);
  const entry = known?.version === version ? known : { version, value: compute() };
  entries.set(key, entry);
  if (entries.size > MOST_ENTRIES) entries.delete(entries.keys().next().value!);
  return entry.value as T;
}

export interface Reading<T> {
  value?: T;
  problem?: DataProblem;
}

/** `read` may refuse by throwing a `DataError`. */
export function readDataFile<T>(path: string, read: (bytes: Uint8Array) => T): Reading<T> {
  try {
    const stats = statSync(path);
    // A pipe or a device would never end.
    if (!stats.isFile())
      throw new DataError('data/unreadable', t`This is not a file. Check the path.`);
    sizeMustBeWithin(stats.size, MOST_FILE_BYTES, t`The file has`);
    return { value: read(readFileSync(path)) };
  } catch (cause) {
    if (cause instanceof DataError) return { problem: cause.toProblem() };
    if (!(cause instanceof Error && 'syscall' in cause && 'code' in cause)) throw cause;
    const remedy =
      cause.code === 'ENOENT'
        ? t`Check the path.`
        : t`Close any program that has it open, and check its permissions.`;
    return {
      problem: new DataError(
        'data/unreadable',
        t`The file cannot be read (${String(cause.code)}). ${remedy}`,
      ).toProblem(),
    };
  }
}

/** `version` changes whenever the value may have. `how` tells apart the ways to read one file. */
export function cachedDataFile<T>(
  path: string,
  how: string,
  read: (bytes: Uint8Array) => T,
): Reading<T> & { version: string } {
  const stats = statSync(path, { throwIfNoEntry: false });
  const [key, stamp] = [`${how} ${path}`, [stats?.size, stats?.mtimeMs, stats?.ctimeMs].join()];
  const reading = remember(key, stamp, () => readDataFile(path, read));
  // A lock may lift without the file changing.
  if (reading.problem?.code === 'data/unreadable') entries.delete(key);
  return { ...reading, version: `${key} ${stamp}` };
}

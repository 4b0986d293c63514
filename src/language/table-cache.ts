import { readFileSync, statSync } from 'node:fs';
import { DataError } from '../history/problem.js';
import type { Table } from '../history/table.js';

const MOST_ENTRIES = 64;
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

export interface CachedTable<T> extends Table<T> {
  /** Changes whenever the records may have. */
  version: string;
}

export function cachedTable<T>(kind: string, path: string, read: (bytes: Uint8Array) => Table<T>): CachedTable<T> {
  try {
    const { size, mtimeMs, ctimeMs } = statSync(path);
    const version = [path, size, mtimeMs, ctimeMs].join();
    return remember(`${kind} ${path}`, version, () => ({ ...read(readFileSync(path)), version }));
  } catch (cause) {
    if (!(cause instanceof Error && 'syscall' in cause && 'code' in cause)) throw cause;
    const problem = new DataError('data/unreadable', `The file cannot be read (${String(cause.code)}). Close any program that has it open, and check its permissions.`);
    return { records: [], rows: 0, problems: [problem.toProblem()], version: '' };
  }
}

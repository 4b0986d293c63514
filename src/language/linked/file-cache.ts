import { t } from '@vscode/l10n';
import { MOST_FILE_BYTES, sizeMustBeWithin } from '../../tables/size-limits.js';
import { DataError, type DataProblem } from '../../tables/problem.js';
import { statusOf } from '../../platform/files.js';
import { platform, type FileError } from '../../platform/platform.js';

const MOST_ENTRIES = 128;
const entries = new Map<string, { version: string; value: unknown }>();

/**
 * Caches one value per key until its version changes, so that typing does not reread the history.
 */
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

/** Returns what `read` makes of a file, or the problem with it. `read` may throw a `DataError`. */
export function readDataFile<T>(path: string, read: (bytes: Uint8Array) => T): Reading<T> {
  try {
    const stats = platform().files.status(path);
    // Reading a pipe or a device would never end.
    if (!stats.isFile)
      throw new DataError('data/unreadable', t`This is not a file. Check the path.`);
    sizeMustBeWithin(stats.size, MOST_FILE_BYTES, t`The file has`);
    return { value: read(platform().files.read(path)) };
  } catch (cause) {
    if (cause instanceof DataError) return { problem: cause.toProblem() };
    const problem = problemOfAccess(cause);
    if (problem) return { problem };
    throw cause;
  }
}

/** Describes a file system error for the user. Returns undefined for any other error. */
export function problemOfAccess(cause: unknown): DataProblem | undefined {
  const { code = '', syscall } = cause as FileError;
  const remedies: Record<string, string | undefined> = {
    ENOENT: t`Check the path.`,
    ELOOP: t`Check the path.`,
    ERR_INVALID_ARG_VALUE: t`Check the path.`,
    ERR_UNC_HOST_NOT_ALLOWED: t`Add its server to VS Code's setting "security.allowedUNCHosts".`,
  };
  if (!syscall && !remedies[code]) return undefined;
  const remedy =
    remedies[code] ?? t`Close any program that has it open, and check its permissions.`;
  const message = t`The file cannot be read (${code}). ${remedy}`;
  return { severity: 'error', code: 'data/unreadable', message };
}

/**
 * Reads a file through the cache. `how` tells apart different ways to read the same file. The
 * returned `version` changes whenever the value may have changed.
 */
export function cachedDataFile<T>(
  path: string,
  how: string,
  read: (bytes: Uint8Array) => T,
): Reading<T> & { version: string } {
  const key = `${how} ${path}`;
  const stamp = statusOf(path)?.version ?? '';
  const reading = remember(key, stamp, () => readDataFile(path, read));
  // An unreadable file is not cached, since a lock may be released without the file changing.
  if (reading.problem?.code === 'data/unreadable') entries.delete(key);
  return { ...reading, version: `${key} ${stamp}` };
}

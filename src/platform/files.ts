// Common questions about files, answered by the installed platform.
import { platform, type FileStatus } from './platform.js';

/** Undefined for a path that is missing or cannot be reached. */
export function statusOf(path: string): FileStatus | undefined {
  try {
    return platform().files.status(path);
  } catch {
    return undefined;
  }
}

export function exists(path: string): boolean {
  return statusOf(path) !== undefined;
}

/** The names of a folder's files and subfolders. Throws if the folder cannot be listed. */
export function namesIn(folder: string): string[] {
  const entries = platform().files.list(folder);
  return entries.map(({ name }) => name);
}

import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { fileError, type Diagnostic } from '../pipeline/diagnostics.js';

/** Writes all of a file or none of it. Gives the error, if there is one. */
export function writeWhole(path: string, content: string | Buffer): Diagnostic | undefined {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileAtomic.sync(path, content);
    return undefined;
  } catch (error) {
    return fileError(path, 'file/unwritable', `The file cannot be written (${(error as NodeJS.ErrnoException).code}). Check the path and its permissions.`);
  }
}

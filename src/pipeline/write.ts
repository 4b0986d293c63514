import { t } from '@vscode/l10n';
import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import writeFileAtomic from 'write-file-atomic';
import { fileError, type Diagnostic } from './diagnostics.js';

/** Writes all of a file or none of it. Gives the error, if there is one. */
export function writeWhole(path: string, content: string | Uint8Array): Diagnostic | undefined {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileAtomic.sync(path, Buffer.from(content));
    return undefined;
  } catch (error) {
    return fileError(
      path,
      'file/unwritable',
      t`The file cannot be written (${(error as NodeJS.ErrnoException).code!}). Check the path and its permissions.`,
    );
  }
}

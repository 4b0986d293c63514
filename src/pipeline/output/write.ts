import { t } from '@vscode/l10n';
import { randomUUID } from 'node:crypto';
import {
  chmodSync,
  existsSync,
  mkdirSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { fileError, type Diagnostic } from '../load/diagnostics.js';

const OUT_OF_SPACE = ['ENOSPC', 'EDQUOT', 'EFBIG'];

/** Writes all of a file or none of it. Gives the error, if there is one. */
export function writeWhole(path: string, content: string | Uint8Array): Diagnostic | undefined {
  try {
    mkdirSync(dirname(path), { recursive: true });
    replaceAtomically(existsSync(path) ? realpathSync(path) : path, content);
    return undefined;
  } catch (error) {
    const code = (error as NodeJS.ErrnoException).code!;
    const message = OUT_OF_SPACE.includes(code)
      ? t`There is no space to write the file (${code}), so nothing was changed. Free some space, and try again.`
      : t`The file cannot be written (${code}). Check the path and its permissions.`;
    return fileError(path, 'file/unwritable', message);
  }
}

/** `writeFileSync` goes on after a short write, which write-file-atomic takes for a whole one. */
function replaceAtomically(path: string, content: string | Uint8Array): void {
  const draft = join(dirname(path), `.pahd-${randomUUID()}.tmp`);
  const mode = statSync(path, { throwIfNoEntry: false })?.mode;
  try {
    writeFileSync(draft, content, { flush: true, mode });
    if (mode !== undefined) chmodSync(draft, mode);
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}

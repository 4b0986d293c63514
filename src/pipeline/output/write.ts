import { t } from '@vscode/l10n';
import { fileError, type Diagnostic } from '../load/diagnostics.js';
import { platform, type FileError } from '../../platform/platform.js';

const OUT_OF_SPACE = ['ENOSPC', 'EDQUOT', 'EFBIG'];

/** Writes all of a file or none of it. Returns the error, if any. */
export function writeWhole(path: string, content: string | Uint8Array): Diagnostic | undefined {
  try {
    platform().files.write(path, content);
    return undefined;
  } catch (error) {
    const code = (error as FileError).code!;
    const message = OUT_OF_SPACE.includes(code)
      ? t`There is no space to write the file (${code}), so nothing was changed. Free some space, and try again.`
      : t`The file cannot be written (${code}). Check the path and its permissions.`;
    return fileError(path, 'file/unwritable', message);
  }
}

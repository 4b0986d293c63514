import { URI, type LangiumDocument } from 'langium';
import { NodeFileSystemProvider } from 'langium/node';
import { readdirSync, statSync, type Dirent } from 'node:fs';
import { decodeText } from '../../tables/decode.js';
import { resolveFrom } from './paths.js';
import { t } from '@vscode/l10n';
import { DataError } from '../../tables/problem.js';
import { readDataFile } from '../linked/file-cache.js';

/** Reads files in any usual encoding, or takes their unsaved text from `openText`. It refuses with a `DataError` that says why. */
export class PahdFileSystem extends NodeFileSystemProvider {
  constructor(private readonly openText: (uri: URI) => string | undefined = () => undefined) {
    super();
  }

  override readFile(uri: URI): Promise<string> {
    return Promise.resolve().then(() => this.readFileSync(uri));
  }

  override readFileSync(uri: URI): string {
    const open = this.openText(uri);
    if (open !== undefined) return open;
    const { value, problem } = readDataFile(uri.fsPath, decodeText);
    if (problem) throw new DataError(problem.code, problem.message);
    return value!;
  }
}

export function resolvePath(from: LangiumDocument, path: string): URI {
  return resolveFrom(from.uri, path);
}

/** The folder part of a path as it is written, and what that folder holds: nothing, if it cannot be read. */
export function listBeside(
  from: LangiumDocument,
  path: string,
): { folder: string; entries: Dirent[] } {
  const folder = path.replace(/[^/\\]*$/, '');
  try {
    return {
      folder,
      entries: readdirSync(resolvePath(from, folder || '.').fsPath, { withFileTypes: true }),
    };
  } catch {
    return { folder, entries: [] };
  }
}

export function isFile(uri: URI): boolean {
  try {
    return statSync(uri.fsPath).isFile();
  } catch {
    return false;
  }
}

/** Whether no file is there. A file in a folder that may not be entered is not missing. */
export function isMissing(uri: URI): boolean {
  try {
    return statSync(uri.fsPath).isDirectory();
  } catch (error) {
    return ['ENOENT', 'ENOTDIR'].includes((error as NodeJS.ErrnoException).code!);
  }
}

/** For a file that is there, but was not read. */
export function whyUnreadable(uri: URI): string {
  const { problem } = readDataFile(uri.fsPath, () => undefined);
  return problem?.message ?? t`The file cannot be read. Check its permissions.`;
}

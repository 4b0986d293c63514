import {
  URI,
  UriUtils,
  type FileSystemNode,
  type FileSystemProvider,
  type LangiumDocument,
} from 'langium';
import { decodeText } from '../../tables/decode.js';
import { resolveFrom } from './paths.js';
import { t } from '@vscode/l10n';
import { DataError } from '../../tables/problem.js';
import { readDataFile } from '../linked/file-cache.js';
import { exists, statusOf } from '../../platform/files.js';
import { platform, type FileError, type FolderEntry } from '../../platform/platform.js';

/**
 * Reads files in any common encoding, or takes their unsaved text from `openText`. When a text
 * cannot be read, a `DataError` says why.
 */
export class PahdFileSystem implements FileSystemProvider {
  constructor(private readonly openText: (uri: URI) => string | undefined = () => undefined) {}

  readFileSync(uri: URI): string {
    const open = this.openText(uri);
    if (open !== undefined) return open;
    const { value, problem } = readDataFile(uri.fsPath, decodeText);
    if (problem) throw new DataError(problem.code, problem.message);
    return value!;
  }

  readBinarySync(uri: URI): Uint8Array {
    return platform().files.read(uri.fsPath);
  }

  readDirectorySync(uri: URI): FileSystemNode[] {
    const entries = platform().files.list(uri.fsPath);
    return entries.map(({ name, ...kind }) => ({ ...kind, uri: UriUtils.joinPath(uri, name) }));
  }

  statSync(uri: URI): FileSystemNode {
    return { ...platform().files.status(uri.fsPath), uri };
  }

  existsSync(uri: URI): boolean {
    return exists(uri.fsPath);
  }

  readFile = promised((uri: URI) => this.readFileSync(uri));
  readBinary = promised((uri: URI) => this.readBinarySync(uri));
  readDirectory = promised((uri: URI) => this.readDirectorySync(uri));
  stat = promised((uri: URI) => this.statSync(uri));
  exists = promised((uri: URI) => this.existsSync(uri));
}

function promised<Result>(read: (uri: URI) => Result): (uri: URI) => Promise<Result> {
  return uri => Promise.resolve(uri).then(read);
}

export function resolvePath(from: LangiumDocument, path: string): URI {
  return resolveFrom(from.uri, path);
}

/** Returns the folder part of `path` as written, and the folder's entries (none if unreadable). */
export function listBeside(
  from: LangiumDocument,
  path: string,
): { folder: string; entries: FolderEntry[] } {
  const folder = path.replace(/[^/\\]*$/, '');
  try {
    return {
      folder,
      entries: platform().files.list(resolvePath(from, folder || '.').fsPath),
    };
  } catch {
    return { folder, entries: [] };
  }
}

export function isFile(uri: URI): boolean {
  return statusOf(uri.fsPath)?.isFile ?? false;
}

/** Whether no file exists at `uri`. A file in an inaccessible folder does not count as missing. */
export function isMissing(uri: URI): boolean {
  try {
    return platform().files.status(uri.fsPath).isDirectory;
  } catch (error) {
    return ['ENOENT', 'ENOTDIR'].includes((error as FileError).code!);
  }
}

/** Returns a message that says why an existing file could not be read. */
export function whyUnreadable(uri: URI): string {
  const { problem } = readDataFile(uri.fsPath, () => undefined);
  return problem?.message ?? t`The file cannot be read. Check its permissions.`;
}

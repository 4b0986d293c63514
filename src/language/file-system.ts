import { URI, type LangiumDocument } from 'langium';
import { NodeFileSystemProvider } from 'langium/node';
import { readdirSync, statSync, type Dirent } from 'node:fs';
import { decodeText } from '../history/decode.js';
import { resolveFrom } from './paths.js';

/** Reads files in any usual encoding, or takes their unsaved text from `openText`. */
export class PahdFileSystem extends NodeFileSystemProvider {
  constructor(private readonly openText: (uri: URI) => string | undefined = () => undefined) {
    super();
  }

  override async readFile(uri: URI): Promise<string> {
    return this.openText(uri) ?? decodeText(await this.readBinary(uri));
  }

  override readFileSync(uri: URI): string {
    return this.openText(uri) ?? decodeText(this.readBinarySync(uri));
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

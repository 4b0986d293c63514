// Resolves the paths written in .pahd files. A path in Windows form follows Windows' rules on every
// system.
import { URI, UriUtils } from 'langium';
import { exists, namesIn } from '../../platform/files.js';
import { platform } from '../../platform/platform.js';

const DRIVE_OR_SHARE = /^([a-z]:\/|\/\/[^/]+\/[^/])/i;

function withForwardSlashes(path: string): string {
  return (
    path
      .replaceAll('\\', '/')
      // Windows may put \\?\ before a long path.
      .replace(/^\/\/\?\/UNC\//i, '//')
      .replace(/^\/\/\?\//, '')
  );
}

/** Resolves a path relative to the file that names it. Both kinds of slash are accepted. */
export function resolveFrom(file: URI, written: string): URI {
  const path = withForwardSlashes(written);
  const folder = withForwardSlashes(UriUtils.dirname(file).fsPath) + '/';
  if (!DRIVE_OR_SHARE.test(path) && !DRIVE_OR_SHARE.test(folder))
    return UriUtils.resolvePath(UriUtils.dirname(file), path);
  return URI.file(withForwardSlashes(platform().paths.win32.resolve(folder, path)));
}

/**
 * Returns `uri` spelt as its folders list it, so that a file is loaded only once where letter case
 * or Unicode form is ignored, as on Windows and macOS. Leading folders shared with `trusted` keep
 * their spelling, since the editor knows them by those names.
 */
export function spelledAsOnDisk(uri: URI, trusted: URI): URI {
  if (!exists(uri.fsPath)) return uri;
  const known = trusted.path.split('/');
  const names = uri.path.split('/');
  const firstOwn = names.findIndex((name, index) => name !== known[index]);
  let spelled = uri.with({ path: '/' });
  for (const [index, name] of names.entries()) {
    const isOwn = firstOwn >= 0 && index >= firstOwn;
    const folder = UriUtils.joinPath(spelled, '/');
    spelled = UriUtils.joinPath(spelled, isOwn ? listedAs(name, folder) : name);
  }
  return spelled;
}

function listedAs(name: string, folder: URI): string {
  const loosely = (text: string): string => text.normalize('NFC').toLowerCase();
  try {
    const names = namesIn(folder.fsPath);
    if (names.includes(name)) return name;
    return names.find(other => loosely(other) === loosely(name)) ?? name;
  } catch {
    // The drives of a machine and the shares of a server cannot be listed.
    return name;
  }
}

import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import type { Files } from '../platform.js';

const MILLISECONDS_BETWEEN_POLLS = 1000;

export const nodeFiles: Files = {
  status(path) {
    const stats = fs.statSync(path);
    return {
      isFile: stats.isFile(),
      isDirectory: stats.isDirectory(),
      size: stats.size,
      modified: stats.mtimeMs,
      version: [stats.size, stats.mtimeMs, stats.ctimeMs].join(),
    };
  },

  list: folder =>
    fs.readdirSync(folder, { withFileTypes: true }).map(entry => ({
      name: entry.name,
      isFile: entry.isFile(),
      isDirectory: entry.isDirectory(),
    })),

  read: path => fs.readFileSync(path),

  write(path, content) {
    fs.mkdirSync(dirname(path), { recursive: true });
    replaceAtomically(fs.existsSync(path) ? fs.realpathSync(path) : path, content);
  },

  makeFolder: path => void fs.mkdirSync(path, { recursive: true }),

  // Only the system's own `realpath` knows that two spellings name one file.
  realPath: path => fs.realpathSync.native(path),

  watch(path, onChange) {
    const options = { interval: MILLISECONDS_BETWEEN_POLLS, persistent: false };
    fs.watchFile(path, options, (now, before) => {
      const hasChanged = now.mtimeMs !== before.mtimeMs || now.size !== before.size;
      if (hasChanged) onChange(now.mtimeMs === 0);
    });
    return () => fs.unwatchFile(path);
  },
};

/** The write-file-atomic package takes a short write for a whole one. `writeFileSync` does not. */
function replaceAtomically(path: string, content: string | Uint8Array): void {
  const draft = join(dirname(path), `.pahd-${randomUUID()}.tmp`);
  const mode = fs.statSync(path, { throwIfNoEntry: false })?.mode;
  try {
    fs.writeFileSync(draft, content, { flush: true, mode });
    if (mode !== undefined) fs.chmodSync(draft, mode);
    fs.renameSync(draft, path);
  } finally {
    fs.rmSync(draft, { force: true });
  }
}

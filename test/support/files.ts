import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { onTestFinished } from 'vitest';

export const fromRoot = (...path) => resolve(import.meta.dirname, '../..', ...path);

/** A folder that lasts as long as the test. Gives a function from a name to its path. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'pahd-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return (name = '') => join(folder, name);
}

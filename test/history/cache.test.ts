import { truncateSync, writeFileSync } from 'node:fs';
import { expect, it, vi } from 'vitest';
import { cachedDataFile } from '../../src/language/linked/file-cache.js';
import { folderWith } from '../support/files.js';

it('reads a file again only when it changes', () => {
  const path = folderWith({ 'a.csv': 'one' })('a.csv');
  const read = vi.fn(bytes => bytes.toString());
  const values = [cachedDataFile(path, '', read).value, cachedDataFile(path, '', read).value];
  writeFileSync(path, 'three');
  expect([...values, cachedDataFile(path, '', read).value, read.mock.calls.length]).toEqual([
    'one',
    'one',
    'three',
    2,
  ]);
});

it('refuses a file beyond the limit without reading it', () => {
  const path = folderWith({ 'a.csv': '' })('a.csv');
  truncateSync(path, 300 * 1024 * 1024);
  expect(cachedDataFile(path, '', expect.unreachable).problem).toMatchObject({
    code: 'data/too-large',
    message: expect.stringContaining('300 MB'),
  });
});

import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, it } from 'vitest';
import { fromRoot } from '../support/files.js';

const read = path => readFileSync(fromRoot(path), 'utf8');
const targetsIn = path => [...read(path).matchAll(/\]\(([^)]+)\)/g)].map(([, target]) => target);

it("has no link or picture on the extension's page, where VS Code shows only those of the web", () => {
  expect(read('media/extension.md')).not.toMatch(/\]\(|<img|https?:/);
});

it('names only commands that exist on that page', () => {
  const titles = ['package.nls.json', 'package.nls.pt-br.json'].flatMap(name =>
    Object.values(JSON.parse(read(name))),
  );
  const named = [...read('media/extension.md').matchAll(/\*\*PAHD: (.*?)\*\*/g)].map(
    ([, title]) => title,
  );
  expect(named.length).toBeGreaterThan(3);
  expect(titles).toEqual(expect.arrayContaining(named));
});

it('packs all that the manual links to', () => {
  const vsce = fromRoot('node_modules/@vscode/vsce/vsce');
  const options = { cwd: fromRoot(), encoding: 'utf8' };
  const packed = execFileSync(process.execPath, [vsce, 'ls', '--no-dependencies'], options).split(
    /\r?\n/,
  );
  const pages = ['dist/manual.md', ...packed.filter(path => /^docs\/.*\.md$/.test(path))];
  const anchorsIn = page =>
    read(page)
      .match(/(?<=^#+ ).*/gm)
      .map(title =>
        title
          .toLowerCase()
          .replace(/[^\p{L}\d -]/gu, '')
          .replaceAll(' ', '-'),
      );
  expect(targetsIn('dist/manual.md').length).toBeGreaterThanOrEqual(pages.length);
  for (const page of pages)
    for (const target of targetsIn(page)) {
      const [path, anchor] = target.split('#');
      const linked = path ? posix.join(posix.dirname(page), path) : page;
      expect(packed, `${target} in ${page}`).toContain(linked);
      if (anchor) expect(anchorsIn(linked), `${target} in ${page}`).toContain(anchor);
    }
});

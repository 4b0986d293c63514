import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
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

const anchorsIn = page =>
  read(page)
    .match(/(?<=^#+ ).*/gm)
    .map(title =>
      title
        .toLowerCase()
        .replace(/[^\p{L}\d -]/gu, '')
        .replaceAll(' ', '-'),
    );

/** The links of a page, each with the path from the repository's root that it leads to. */
const linksIn = page =>
  targetsIn(page).map(target => {
    const [path, anchor] = target.split('#');
    const linked = path ? posix.join(posix.dirname(page), path) : page;
    return { linked, anchor, where: `${target} in ${page}` };
  });

const filesIn = folder =>
  readdirSync(fromRoot(folder), { recursive: true }).map(
    name => `${folder}/${name.replaceAll('\\', '/')}`,
  );
const PAGES = filesIn('docs').filter(path => path.endsWith('.md'));

it.each(['README.md', ...PAGES])('has no broken link in %s', page => {
  for (const { linked, anchor, where } of linksIn(page)) {
    expect(existsSync(fromRoot(linked)), where).toBe(true);
    if (anchor) expect(anchorsIn(linked), where).toContain(anchor);
  }
});

it("lists every page in the manual's index", () => {
  const listed = linksIn('dist/manual.md').map(({ linked }) => linked);
  expect(listed).toEqual(expect.arrayContaining(PAGES));
});

it.each([
  ['docs/tutorial.md', 'docs/tasks'],
  ['docs/guia.md', 'docs/guia'],
])('leads from %s to every page of %s', (page, folder) => {
  expect(linksIn(page).map(({ linked }) => linked)).toEqual(
    expect.arrayContaining(filesIn(folder)),
  );
});

it('packs all that the manual links to', () => {
  const vsce = fromRoot('node_modules/@vscode/vsce/vsce');
  const options = { cwd: fromRoot(), encoding: 'utf8' };
  const packed = execFileSync(process.execPath, [vsce, 'ls', '--no-dependencies'], options).split(
    /\r?\n/,
  );
  for (const { linked, where } of ['dist/manual.md', ...PAGES].flatMap(linksIn))
    expect(packed, where).toContain(linked);
});

import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { noticesFor } from '../../scripts/notices.js';
import { folderWith, fromRoot } from '../support/files.js';

function noticeOf(name) {
  const notices = readFileSync(fromRoot('dist/THIRD-PARTY-NOTICES.txt'), 'utf8');
  return notices.split(/^===== /m).find(notice => notice.startsWith(`${name} `));
}

it.each(['saxes', '@vscode/l10n'])('has the text of %s, which ships none', name => {
  expect(noticeOf(name)).toMatch(/Copyright.*Permission.*WARRANT/s);
});

it('gives the copyrights in glpk.wasm, and where the source of its version is', async () => {
  const { version } = await (await import('glpk.js/node')).default();
  const notice = noticeOf('glpk.js');
  const [, wrapperVersion] = notice.split(' ');
  for (const text of [
    'Free Software Foundation',
    'Emscripten authors',
    `glpk-${version}.tar.gz`,
    `glpk.js ${wrapperVersion}:`,
  ])
    expect(notice.slice(0, notice.indexOf('GNU GENERAL PUBLIC LICENSE'))).toContain(text);
});

it.each([{}, { 'node_modules/bare/LICENSE': '\n' }])(
  'fails the build on an empty notice',
  files => {
    const path = folderWith({ ...files, 'node_modules/bare/package.json': '{ "name": "bare" }' });
    expect(() => noticesFor([path('node_modules/bare/index.js')])).toThrow(
      'bare has no licence text',
    );
  },
);

// The built page in Chromium, with the real language server behind it and a small stand-in for the
// extension between them.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { startEditor } from '../support/editor.js';
import { fromRoot } from '../support/files.js';

const COLOURS = [
  'editor-background',
  'foreground',
  'focusBorder',
  'charts-blue',
  'charts-purple',
  'charts-green',
  'editorWarning-foreground',
  'editorError-foreground',
  'button-background',
  'button-foreground',
  'dropdown-background',
  'dropdown-foreground',
  'contrastBorder',
];

/** The values of VS Code's own themes. */
export const THEMES = {
  light: [
    '#fff',
    '#3b3b3b',
    '#005fb8',
    '#1a85ff',
    '#652d90',
    '#388a34',
    '#bf8803',
    '#e51400',
    '#005fb8',
    '#fff',
    '#fff',
    '#3b3b3b',
  ],
  dark: [
    '#1f1f1f',
    '#ccc',
    '#0078d4',
    '#3794ff',
    '#b180d7',
    '#89d185',
    '#cca700',
    '#f14c4c',
    '#0078d4',
    '#fff',
    '#313131',
    '#ccc',
  ],
  contrast: [
    '#000',
    '#fff',
    '#f38518',
    '#3794ff',
    '#b180d7',
    '#89d185',
    '#ffd370',
    '#f48771',
    '#000',
    '#fff',
    '#000',
    '#fff',
    '#6fc3df',
  ],
};

export async function openPage(
  browser,
  folder,
  name,
  { theme = 'light', width = 760, language = 'en', other, backtest } = {},
) {
  const editor = await startEditor(folder, language);
  const page = await browser.newPage({ viewport: { width, height: 860 } });
  page.setDefaultTimeout(20_000);
  const file = `${folder}/${name}`;
  const asked = [];
  let text = readFileSync(file, 'utf8');
  const post = message => page.evaluate(data => globalThis.postMessage(data, '*'), message);
  const refresh = async () => {
    const { report } = await editor.request('pahd/report', { file, certificates: [] });
    const comparison =
      other &&
      (await editor.request('pahd/compare', {
        file,
        other: { name: other, file: `${folder}/${other}` },
      }));
    await post({
      kind: 'state',
      state: { file, fileName: basename(file), report, comparison, backtest },
    });
  };
  await page.exposeFunction('tell', async message => {
    const method = { worth: 'pahd/worth', 'class sizes': 'pahd/classSizes' }[message.kind];
    if (method) return post({ kind: message.kind, answer: await editor.request(method, { file }) });
    asked.push(message);
    if (message.kind === 'moves')
      return post({
        kind: 'moves',
        moves: await editor.request('pahd/moves', { file, ...message }),
      });
    if (message.kind === 'move')
      await editor.type(
        name,
        (text = editor.applied({
          changes: {
            [`file://${file}`]: (await editor.request('pahd/move', { file, ...message })).edits,
          },
        })[name]),
      );
    return ['ready', 'move'].includes(message.kind) && refresh();
  });
  const variables = THEMES[theme]
    .map((value, index) => `--vscode-${COLOURS[index]}: ${value};`)
    .join('');
  await page.setContent(`<!DOCTYPE html><html lang="${language}"><title>PAHD</title><style>:root { ${variables} } body { margin: 0; font: 13px system-ui, sans-serif; }</style><div id="page"></div>
    <script>let memory; acquireVsCodeApi = () => ({ postMessage: tell, getState: () => memory, setState: next => { memory = next; } });</script>`);
  await page.addStyleTag({ path: fromRoot('dist/webview.css') });
  await page.addScriptTag({ path: fromRoot('dist/webview.js') });
  await page.locator('.lesson').first().waitFor();
  await page.locator('#awaited').waitFor({ state: 'detached' });
  return { page, asked, post, text: () => text, close: () => page.close().then(editor.stop) };
}

// Bundles every entry point into dist/, which is all that the .vsix and the npm package run.
import { build } from 'esbuild';
import { chmodSync, copyFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { noticesFor } from './notices.js';
import { manualIndex } from './manual.js';

const shared = {
  bundle: true,
  outdir: 'dist',
  metafile: true,
  sourcemap: Boolean(process.env.PAHD_SOURCE_MAPS),
  logLevel: 'warning',
};

function keptApart(filter, path) {
  const setup = ({ onResolve }) => onResolve({ filter }, () => ({ path, external: true }));
  return { name: path, setup };
}

rmSync('dist', { recursive: true, force: true });
const results = await Promise.all([
  build({
    ...shared,
    entryPoints: {
      cli: 'src/cli/main.ts',
      commands: 'src/cli/commands.ts',
      extension: 'src/extension/node/main.ts',
      server: 'src/server/main.ts',
      worker: 'src/solver/workers/worker.ts',
      sheetjs: 'node_modules/@e965/xlsx/xlsx.js',
    },
    plugins: [
      // SheetJS is half the size of the rest, and only an .xls needs it, so it is loaded on demand.
      keptApart(/^@e965\/xlsx$/, './sheetjs.cjs'),
      // The tests run many commands in one process.
      keptApart(/^\.\/commands\.js$/, './commands.cjs'),
    ],
    platform: 'node',
    target: 'node20',
    format: 'cjs',
    outExtension: { '.js': '.cjs' },
    external: ['vscode'],
    // glpk.js finds its .wasm through import.meta.url, which CommonJS lacks.
    define: {
      'import.meta.url': 'bundleUrl',
      PAHD_VERSION: JSON.stringify(JSON.parse(readFileSync('package.json', 'utf8')).version),
    },
    banner: {
      js: '"use strict"; const bundleUrl = require("node:url").pathToFileURL(__filename).href;',
    },
  }),
  build({
    ...shared,
    entryPoints: [
      { in: 'src/webview/main.tsx', out: 'webview' },
      { in: 'src/webview/preview/main.tsx', out: 'preview' },
      { in: 'src/webview/style.css', out: 'webview' },
    ],
    target: 'es2022',
  }),
]);
copyFileSync('node_modules/glpk.js/dist/glpk.wasm', 'dist/glpk.wasm');
chmodSync('dist/cli.cjs', 0o755);

writeFileSync('dist/manual.md', manualIndex());
writeFileSync(
  'dist/THIRD-PARTY-NOTICES.txt',
  noticesFor(results.flatMap(result => Object.keys(result.metafile.inputs))),
);

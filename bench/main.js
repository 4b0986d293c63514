// Prints the figures of docs/performance.md: all of them, or those of the sections named.
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { nodePlatform } from '../src/platform/node/platform.js';
import { installPlatform } from '../src/platform/platform.js';
import { adoption } from './adoption.js';
import { departments, offer } from './departments.js';
import { editor } from './editor.js';
import { fet } from './fet/main.js';
import { forecast } from './forecast.js';
import { methods } from './methods.js';
import { reading } from './reading.js';
import { electives } from './electives.js';
import { real } from './real.js';
import { baselines, large, lost, proofs, staff } from './solving.js';
import { leaks, stopping } from './stopping.js';

installPlatform(nodePlatform(resolve('dist')));

const SECTIONS = {
  adoption,
  real,
  methods,
  electives,
  proofs,
  staff,
  large,
  lost,
  forecast,
  fet,
  departments,
  offer,
  stopping,
  leaks,
  editor,
  reading,
  baselines,
};
const words = process.argv.slice(2);
const realFolder = words.find(
  (word, at) =>
    ['real', 'adoption', 'methods'].includes(words[at - 1]) && !Object.hasOwn(SECTIONS, word),
);
const names = words.length > 0 ? words.filter(word => word !== realFolder) : Object.keys(SECTIONS);
// npm runs a script in the project's folder, wherever it was called.
const realFiles = realFolder && resolve(process.env.INIT_CWD ?? '.', realFolder);
if (realFiles && !existsSync(realFiles)) {
  console.error(`There is no folder ${realFiles}.`);
  process.exit(2);
}
if (!names.every(name => Object.hasOwn(SECTIONS, name))) {
  console.error(`The sections are ${Object.keys(SECTIONS).join(', ')}.`);
  process.exit(2);
}

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}`);
for (const name of names) {
  const folder = mkdtempSync(join(tmpdir(), 'pahd-bench-'));
  console.log(`\n## ${name}\n`);
  await SECTIONS[name](folder, realFiles).finally(() => rmSync(folder, { recursive: true }));
}

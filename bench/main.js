// Prints the figures of docs/performance.md: all of them, or those of the sections named.
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { departments, offer } from './departments.js';
import { editor } from './editor.js';
import { fet } from './fet/main.js';
import { reading } from './reading.js';
import { sections } from './real.js';
import { baselines, large, lost, proofs, staff } from './solving.js';
import { leaks, stopping } from './stopping.js';

const SECTIONS = {
  proofs,
  staff,
  large,
  lost,
  sections,
  fet,
  departments,
  offer,
  stopping,
  leaks,
  editor,
  reading,
  baselines,
};
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SECTIONS);
if (!names.every(name => Object.hasOwn(SECTIONS, name))) {
  console.error(`The sections are ${Object.keys(SECTIONS).join(', ')}.`);
  process.exit(2);
}

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}`);
for (const name of names) {
  const folder = mkdtempSync(join(tmpdir(), 'pahd-bench-'));
  console.log(`\n## ${name}\n`);
  await SECTIONS[name](folder).finally(() => rmSync(folder, { recursive: true }));
}

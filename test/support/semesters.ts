import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { costed } from '../../src/pipeline/load/costing.js';
import { Workspace } from '../../src/pipeline/load/project.js';
import { folderWith, fromRoot } from './files.js';

/** The Quixadá week, on one line so that tests count their own lines from 2. */
export const WEEK = /week \{.*\n\}/s
  .exec(readFileSync(fromRoot('examples/campus-78/campus.pahd'), 'utf8'))[0]
  .replace(/\s+/g, ' ');
export const CAMPUS = `${WEEK} course CC shift Manhã course SI shift Manhã overflow Tarde semester 2016.2`;

export async function projectFrom(text, files = {}) {
  const { value, diagnostics } = costed(
    await new Workspace().project(folderWith({ ...files, 'main.pahd': text })('main.pahd')),
  );
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  return value;
}

export function diagnosticsFor(text, files = {}) {
  return new Workspace().check(folderWith({ ...files, 'main.pahd': text })('main.pahd'));
}

export const csv = (...rows) => `${rows.join('\n')}\n`;

export const pairsIn = ({ costs }) =>
  Object.fromEntries(costs.pairs.map(({ a, b, students }) => [`${a.name} ${b.name}`, students]));

import { ESLint } from 'eslint';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { fromRoot } from '../support/files.js';

const withoutExtension = path => path.replace(/\.[jt]sx?$/, '');

/** By module, the modules that it imports, if only for their types. */
function importsIn(folder) {
  const files = readdirSync(folder, { recursive: true }).filter(file => /\.tsx?$/.test(file));
  return new Map(
    files.map(file => {
      const found = readFileSync(join(folder, file), 'utf8').matchAll(/from '(\.[^']+)'/g);
      const targets = [...found].map(([, target]) => join(dirname(file), target));
      return [withoutExtension(file), targets.map(withoutExtension)];
    }),
  );
}

function circleIn(imports) {
  const cleared = new Set();
  function from(module, path) {
    if (path.includes(module)) return [...path.slice(path.indexOf(module)), module];
    if (cleared.has(module)) return undefined;
    for (const target of imports.get(module) ?? []) {
      const circle = from(target, [...path, module]);
      if (circle) return circle;
    }
    cleared.add(module);
  }
  return [...imports.keys()].map(module => from(module, [])).find(Boolean);
}

it('has no circle of imports', () => {
  const imports = importsIn(fromRoot('src'));
  expect(circleIn(imports)).toBeUndefined();
  imports.get(join('model', 'semester')).push(join('model', 'rules', 'table'));
  expect(circleIn(imports)).toContain(join('model', 'semester'));
});

const eslint = new ESLint({ cwd: fromRoot() });

it.each([
  ['solver/search/moves', '../../bounds/counting.js', false],
  ['solver/bounds', '../search/annealing.js', true],
  ['solver/rules', '../stating/state.js', false],
  ['solver/stating', '../../model/rules/rule.js', true],
  ['solver/search', '../../report/report.js', false],
  ['pipeline/load', 'node:fs', false],
  ['language/editor', '../../platform/node/files.js', false],
  ['language/editor', '../../platform/files.js', true],
  ['platform/node', 'node:fs', true],
  ['model/rules', '../checking/places.js', false],
  ['model/checking', '../../solver/problem/part.js', false],
])('in %s, the linter allows %s: %s', async (folder, target, isAllowed) => {
  const filePath = fromRoot(`src/${folder}/new.js`);
  const [{ messages }] = await eslint.lintText(`import '${target}';`, { filePath });
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(isAllowed ? [] : ['no-restricted-imports']);
});

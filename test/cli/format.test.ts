import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { range } from '../../src/model/common/collections.js';
import { Workspace } from '../../src/pipeline/load/project.js';
import { pahd } from '../support/cli.js';
import { folderWith, fromRoot } from '../support/files.js';
import { randomSource } from '../support/random/semester.js';

const formatted = async text =>
  (await new Workspace().formatted(folderWith({ 'a.pahd': text })('a.pahd'))).value;

it('gives each statement its line, and keeps comments, blank lines and continued clauses', async () => {
  expect(
    await formatted(
      `\n\nweek{days a ,b shift M{08:00 - 10:00}}   // why\n\n\n\nturma T course C semester 1\n{\n\n// first\ndiscipline   X  "A  b"\ncode Q /* old */ optional   discipline Y\n\n}turma U course C semester 2 {}apart T . X,T.Y`,
    ),
  ).toBe(`week {
  days a, b
  shift M { 08:00-10:00 }
} // why

turma T course C semester 1 {
  // first
  discipline X "A  b"
    code Q /* old */
  optional discipline Y
}
turma U course C semester 2 { }
apart T.X, T.Y
`);
});

it('keeps every word and comment of any layout, and is stable', async () => {
  const words = text =>
    text.match(/\/\/.*|\/\*.*?\*\/|"[^"]*"|\d+[.:]\d+|[\p{L}\d]+(?:-\p{L}+|-\d(?!\d))*|\S/gu);
  const original = words(readFileSync(fromRoot('examples/department/2026.1.pahd'), 'utf8'));
  for (const seed of range(25)) {
    const { oneOf } = randomSource(seed);
    const gapAfter = word =>
      word.startsWith('//')
        ? '\n'
        : oneOf([
            ' ',
            ' ',
            ' ',
            '\t ',
            '\n',
            '\n\n\n ',
            ...(word === 'optional' ? [] : [' /* c */ ', ' // c\n']),
          ]);
    const text = original.map(word => word + gapAfter(word)).join('');
    const once = await formatted(text);
    expect([words(once), await formatted(once)], `seed ${seed}`).toEqual([words(text), once]);
  }
});

it('finds the examples formatted', () => {
  const files = [
    'small/2026.1',
    'department/2026.1',
    'campus-78/2016.2',
    'campus-78/campus',
    'campus-78/best.timetable',
  ].map(name => `examples/${name}.pahd`);
  expect(pahd(['format', '--check', ...files])).toMatchObject({ status: 0, stderr: '' });
});

it('formats in place with the same line ends, and leaves alone what it cannot read', () => {
  const files = { 'a.pahd': '\uFEFFteacher   ana\r\nteacher rui', 'b.pahd': 'teacher   "Ana"' };
  const path = folderWith(files);
  const texts = () => Object.keys(files).map(name => readFileSync(path(name), 'utf8'));
  expect([pahd(['format', '--check', 'a.pahd'], path()).status, texts()]).toEqual([
    1,
    Object.values(files),
  ]);
  expect([pahd(['format', 'b.pahd', 'a.pahd'], path()).status, texts()]).toEqual([
    1,
    ['\uFEFFteacher ana\r\nteacher rui\r\n', files['b.pahd']],
  ]);
  expect(pahd(['format', '--check', 'a.pahd'], path()).status).toBe(0);
});

import { expect, it } from 'vitest';
import { range } from '../../src/model/common/collections.js';
import { editorOn, FILES } from './campus.js';

const OLD = Object.fromEntries(
  range(20).map(index => [
    `old/${2000 + index}.1.pahd`,
    `import "../campus.pahd"\nimport "cc.pahd"\nsemester ${2000 + index}.1\nturma CC-1 course CC semester 1 { discipline FUP }\n`,
  ]),
);
const editor = editorOn({
  ...FILES,
  ...OLD,
  'old/cc.pahd': 'import "../campus.pahd"\nturma CC-9 course CC semester 9 { discipline TCC }\n',
});
const [MAIN, TIMETABLE] = ['main.pahd', 'main.timetable.pahd'];
const ask = async (method, edit, params) => (await editor.edit(...edit)).ask(method, params);

it.each([
  [
    [MAIN, 'discipline ED', 'discipline E‸D'],
    ['Eligible students: 1', 'Prerequisites: Q1', 'CC-1.CAL Cálculo I: 1 student'],
  ],
  [
    [TIMETABLE, 'CAL', 'C‸AL'],
    [
      'Eligible students: 4',
      'Prerequisites: none',
      /Ética: 4 students, cost 4.0.*FUP Programação: 3 students/s,
    ],
  ],
  [[MAIN, 'turma CC-1', 'turma C‸C-1'], ['Requires 4 of the 10 times of Manhã']],
  [[TIMETABLE, 'at B', 'at ‸B'], ['Seg 10:00, Qua 08:00']],
  [
    [MAIN, 'code Q1', 'co‸de Q1'],
    ['sections of it', 'code QXD0010'],
  ],
  [
    [MAIN, 'FUP "Programação"', 'F‸UP "![x](http://a) <b>"'],
    ['\\!\\[x\\]', '\\<b\\>'],
  ],
  [[MAIN, /Q1\n([^]*) ED/, 'Q1 lessons two\n$1 E‸D'], ['Eligible students: 1']],
])('explains %j', async (edit, parts) => {
  const { contents } = await ask('hover', edit);
  for (const part of parts) expect(contents.value).toMatch(part);
});

it("hints at a turma's load and at what each line costs", async () => {
  const hints = async file =>
    (await ask('inlayHint', [file])).map(({ position, label }) => [position.line, label]);
  expect([await hints(MAIN), await hints(TIMETABLE)]).toEqual([
    [
      [3, 'Manhã 4/10'],
      [7, 'Manhã 4/10'],
    ],
    [
      [2, 'cost 3.0'],
      [4, 'cost 3.0'],
    ],
  ]);
});

it('keeps checking the rest of a file that has syntax errors', async () => {
  const { diagnostics } = await editor.edit(
    MAIN,
    /Q1\n([^]*)Q3([^]*)Q4/,
    'Q1 lessons two\n$1Q3 shift Noit$2Q4 teachr ana',
  );
  expect(diagnostics.map(({ code, range: { start } }) => [code, start.line])).toEqual([
    ['syntax/unexpected', 4],
    ['name/unknown', 8],
    ['syntax/unexpected', 9],
  ]);
});

it('finds definitions and references across files, within one semester', async () => {
  const [definition] = await ask('definition', [TIMETABLE, 'Ética', 'É‸tica']);
  const references = await ask('references', [MAIN, 'discipline FUP', 'discipline F‸UP'], {
    context: { includeDeclaration: false },
  });
  expect([
    editor.nameOf(definition.targetUri),
    definition.targetRange.start.line,
    references.map(({ uri }) => editor.nameOf(uri)),
  ]).toEqual([MAIN, 8, [TIMETABLE]]);
});

it('renames in timetables too, and in no other semester', async () => {
  expect(
    editor.applied(await ask('rename', [MAIN, 'turma CC-1', 'turma C‸C-1'], { newName: 'Início' })),
  ).toEqual({
    [MAIN]: FILES[MAIN].replace('CC-1', 'Início'),
    [TIMETABLE]: FILES[TIMETABLE].replaceAll('CC-1', 'Início'),
  });
});

it('keeps the code of a discipline that was known by its name', async () => {
  expect(
    editor.applied(await ask('rename', [MAIN, 'Ética code Q3', 'Ét‸ica'], { newName: 'ETI' }))[
      MAIN
    ],
  ).toContain('discipline ETI code Ética\n');
});

it.each([
  ['CAL', 'already a discipline'],
  ['two words', 'cannot be a name'],
  ['12', 'cannot be a name'],
])('refuses the new name %s', async (newName, reason) => {
  await expect(
    ask('rename', [MAIN, 'discipline FUP', 'discipline F‸UP'], { newName }),
  ).rejects.toThrow(reason);
});

it('gives an outline, folds, links, lenses, symbols and colours', async () => {
  const { ask: of } = await editor.edit(MAIN);
  expect(
    (await of('documentSymbol')).map(({ name, children }) => [
      name,
      ...children.map(child => child.name),
    ]),
  ).toEqual([['history'], ['CC-1', 'FUP', 'CAL'], ['CC-2', 'Ética', 'ED']]);
  expect((await of('foldingRange')).map(({ startLine }) => startLine)).toEqual([3, 7]);
  expect((await of('documentLink')).map(({ target }) => editor.nameOf(target))).toEqual([
    'campus.pahd',
    'data/e.csv',
    'data/p.csv',
    'data/d.csv',
  ]);
  expect((await of('codeLens')).map(({ command }) => command.command)).toEqual([
    'pahd.solve',
    'pahd.showTimetable',
  ]);
  expect(
    (await editor.request('workspace/symbol', { query: 'calc' })).map(({ name }) => name),
  ).toEqual(['CC-1.CAL Cálculo I']);
  const { data } = await of('semanticTokens/full');
  expect(
    data
      .filter((_, index) => index % 5 === 3)
      .slice(0, 3)
      .map(type => editor.capabilities.semanticTokensProvider.legend.tokenTypes[type]),
  ).toEqual(['class', 'namespace', 'function']);
});

it('finds nothing wrong with 20 semesters that reuse their names', async () => {
  for (const name of Object.keys(OLD))
    expect((await editor.type(name)).diagnostics, name).toEqual([]);
});

it('knows which semesters a file is part of', async () => {
  const of = async name =>
    (await editor.request('pahd/semesters', { file: editor.path(name) })).map(path =>
      path.slice(editor.path('').length + 1),
    );
  expect([await of('old/cc.pahd'), await of(MAIN), await of(TIMETABLE)]).toEqual([
    Object.keys(OLD).reverse(),
    [MAIN],
    [TIMETABLE],
  ]);
});

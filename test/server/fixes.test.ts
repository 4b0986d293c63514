import { expect, it } from 'vitest';
import { editorOn, FILES } from './campus.js';

const editor = editorOn({ ...FILES, 'rooms.pahd': 'teacher rui\n' });
const [MAIN, TIMETABLE] = ['main.pahd', 'main.timetable.pahd'];
const FULL = [...'ABCD'].map(name => `  discipline ${name} code Q9${name}`).join('\n');

it.each([
  ['Change to lessons', MAIN, 'code Q4', 'code Q4 lesons 2', 'Q4 lessons 2'],
  ['Add ","', MAIN, /$/, 'apart CC-1.FUP CC-2.ED', 'CC-1.FUP, CC-2.ED'],
  ['Add "}"', MAIN, 'Q2\n}', 'Q2', 'Q2\n}\nturma'],
  ['Change to Manhã', MAIN, 'code Q4', 'code Q4 shift Manha', 'shift Manhã'],
  [
    'Import rooms.pahd',
    MAIN,
    'code Q4',
    'code Q4 teacher rui',
    'import "rooms.pahd"\nimport "campus.pahd"',
  ],
  ['Declare teacher eva', MAIN, 'code Q4', 'code Q4 teacher eva', 'teacher eva\n\nturma CC-1'],
  [
    'Declare turma CC-5',
    MAIN,
    'code Q4',
    'code Q4 optional for CC-5',
    'turma CC-5 course CC semester 5 {\n}',
  ],
  ['Change to "data/e.csv"', MAIN, 'data/e.csv', 'data/ee.csv', '"data/e.csv"'],
  [
    'Let course CC overflow into Tarde',
    MAIN,
    'code Q4',
    `code Q4\n${FULL}`,
    'shift Manhã overflow Tarde',
  ],
  ['Move D to Noite', MAIN, 'code Q4', `code Q4\n${FULL}`, 'Q9D shift Noite'],
  ['Make D optional', MAIN, 'code Q4', `code Q4\n${FULL}`, '  optional discipline D'],
  ['Use the code Q2 (Cálculo I)', MAIN, 'code Q2', 'code MAT999', 'code Q2'],
  ['Change to lessons 1', MAIN, 'code Q4', 'code Q4 at Seg 08:00', 'lessons 1 at Seg'],
  ['Add CC-2.ED at C', TIMETABLE, '  CC-2.ED at C\n', '', '  CC-2.ED at C\n}'],
  [
    'Add 4 missing disciplines, each where it costs least',
    TIMETABLE,
    /\{[^]*\}/,
    '{ }',
    'CC-2.ED at',
  ],
  ['Move CC-1.CAL to B (cost 0.0)', TIMETABLE, 'CAL at B', 'CAL at A', 'CAL at B // agreed'],
  ['Remove this line', TIMETABLE, 'at C\n', 'at C\n  CC-2.GONE at D\n', 'at C\n}'],
])('%s', async (title, file, from, to, outcome) => {
  const { diagnostics, ask } = await editor.edit(file, from, to);
  const fixes = await ask('codeAction', { context: { diagnostics } });
  expect(fixes.map(fix => fix.title)).toContain(title);
  const [[changed, text]] = Object.entries(
    editor.applied(fixes.find(fix => fix.title === title).edit),
  );
  expect(text).toContain(outcome);
  await editor.type(changed, text);
  expect((await editor.type(file)).diagnostics.filter(({ severity }) => severity === 1)).toEqual(
    [],
  );
  await editor.type(changed, FILES[changed]);
});

import { expect, it } from 'vitest';
import { editorOn } from './campus.js';

const editor = editorOn({
  'campus.pahd': `week {
  days Seg, Ter
  shift M { 08:00-09:00, 09:00-10:00, 10:00-11:00 }
  slot A { Seg 08:00-10:00, Ter 9:00 }
}
room R1
room R2
`,
  'main.pahd': `import "campus.pahd"
course C shift M
turma T course C semester 1 {
  discipline X lessons 1 length 2 weeks odd in R1
}
`,
  'main.timetable.pahd': 'import "main.pahd"\ntimetable t {\n  T.X at Ter 09:00-11:00\n}\n',
});

it("renames a period's hours in every time that speaks of it", async () => {
  const { ask } = await editor.edit('campus.pahd', '09:00-10:00,', '09:0‸0-10:00,');
  expect(editor.applied(await ask('rename', { newName: '9:10-9:55' }))).toEqual({
    'campus.pahd': expect.stringMatching(
      /08:00-09:00, 09:10-09:55, 10:00-11:00.*Seg 08:00-09:55, Ter 09:10/s,
    ),
    'main.timetable.pahd': expect.stringContaining('Ter 09:10-11:00'),
  });
  await expect(ask('rename', { newName: '10:00-10:50' })).rejects.toThrow(
    'Change that period first',
  );
  await expect(ask('rename', { newName: 'cedo' })).rejects.toThrow('07:30-08:20');
});

it('describes long lessons, weeks and rooms', async () => {
  const { ask } = await editor.edit('main.pahd', 'discipline X', 'discipline ‸X');
  expect((await ask('hover')).contents.value).toContain('1 lesson of 2 periods · odd weeks · R1');
});

it.each([
  ['in R1', 'in R1 or ‸', ['R1', 'R2']],
  ['in R1', 'at ‸', ['Seg 08:00-10:00']],
])('completes %s as %s', async (from, to, labels) => {
  const { items } = await (await editor.edit('main.pahd', from, to)).ask('completion');
  expect(items.map(({ label }) => label).sort()).toEqual(labels);
});

it('fits the lessons to a range that is fixed', async () => {
  const { ask, diagnostics } = await editor.edit('main.pahd', 'in R1', 'at Seg 08:00-11:00');
  const [{ edit }] = await ask('codeAction', { context: { diagnostics } });
  expect(editor.applied(edit)['main.pahd']).toMatch(/X lessons 1 length 3 +weeks odd at/);
});

it('formats the new clauses', async () => {
  const messy =
    'calendar{from 2026-03-02 to 2026-07-03 holidays 2026-04-21 ,2026-05-01}\nturma U course C semester 2 unavailable Seg{discipline Y length 2 ,1 at Seg 08:00 - 10:00( weeks 1 - 8 ) ,Ter 08:00}';
  const { ask } = await editor.edit('main.pahd', /$/, messy);
  const edits = await ask('formatting', { options: { tabSize: 2, insertSpaces: true } });
  const changes = { [`file://${editor.path('main.pahd')}`]: edits };
  expect(editor.applied({ changes })['main.pahd']).toContain(`calendar {
  from 2026-03-02 to 2026-07-03
  holidays 2026-04-21, 2026-05-01
}
turma U course C semester 2 unavailable Seg {
  discipline Y length 2, 1 at Seg 08:00-10:00 (weeks 1-8), Ter 08:00
}`);
});

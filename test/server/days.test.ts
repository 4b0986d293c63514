import { expect, it } from 'vitest';
import { WISHFUL } from '../support/samples/wishful.js';
import { editorOn } from './campus.js';

const editor = editorOn(WISHFUL);

async function labelsAt(from, to) {
  const { items } = await (await editor.edit('main.pahd', from, to)).ask('completion');
  return items.map(({ label }) => label);
}

it.each([
  ['at most 1 day a week weight 2', 'janel‸', ['at most 1 gap a day', 'at most 2 gaps a week']],
  ['at most 1 day a week weight 2', 'at least 11 hours ‸', ['a', 'in', 'of', 'between']],
  ['a week weight 2', 'a week pes‸', ['weight']],
  ['rules for teacher ana', 'rules for ‸', ['teacher', 'turma', 'all']],
  ['rules for teacher ana', 'rules for teacher ‸', ['ana', 'rui']],
  ['before CC-1.ED, CC-1.FUP', 'same ‸', ['day', 'hour', 'room']],
  ['before CC-1.ED, CC-1.FUP', 'desloc‸', ['travel']],
  ['before CC-1.ED, CC-1.FUP', 'travel ‸', ['Norte', 'Sul']],
])('completes "%s" as "%s"', async (from, to, labels) => {
  expect(await labelsAt(from, to)).toEqual(labels);
});

it("explains a limit, and lists a teacher's", async () => {
  const hover = async (from, to) =>
    (await (await editor.edit('main.pahd', from, to)).ask('hover')).contents.value;
  expect(await hover('a week', 'a we‸ek')).toContain('The most days with a lesson');
  expect(await hover('for teacher ana', 'for teacher a‸na')).toContain(
    'at most 1 day a week weight 2',
  );
});

it('says what an unmet wish would cost, or that it cannot be met', async () => {
  await editor.edit('main.pahd');
  const file = editor.path('main.timetable.pahd');
  const { report } = await editor.request('pahd/report', { file, certificates: [] });
  const costs = [];
  for (const { wish } of report.unmet)
    costs.push(await editor.request('pahd/wishCost', { file, wish }));
  expect(costs).toEqual([
    'Meeting it: +6 options lost and cost +6.',
    'It cannot be met: no timetable keeps it and every rule.',
  ]);
});

it('prices a place with its penalty', async () => {
  const file = editor.path('main.timetable.pahd');
  const { targets } = await editor.request('pahd/moves', { file, discipline: 'CC-1.FUP' });
  expect(targets.find(({ label }) => label === 'Seg 10:00')).toMatchObject({
    lost: 6,
    penalty: -2,
  });
});

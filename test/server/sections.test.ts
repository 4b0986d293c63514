import { expect, it } from 'vitest';
import { PHYSICS } from '../support/samples/physics.js';
import { editorOn } from './campus.js';

const editor = editorOn(PHYSICS);

it('hints only at the clashes that students would have', async () => {
  const file = await editor.edit('main.timetable.pahd');
  const hints = await file.ask('inlayHint');
  // Of the 40 who want Libras, 25 fit in the other lab. Nobody needs both FIS-A and CAL-A.
  expect(hints.map(({ position, label }) => [position.line, label])).toEqual([
    [4, 'cost 15.0'],
    [8, 'cost 15.0'],
  ]);
});

it('says that the cost of a place is an estimate', async () => {
  const file = await editor.edit('main.timetable.pahd', 'LIB at Ter 08:00', 'LIB at ‸');
  const { items } = await file.ask('completion');
  expect(items[0]).toMatchObject({ label: 'Qua 10:00', detail: 'cost about 0.0' });
});

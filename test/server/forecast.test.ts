import { expect, it } from 'vitest';
import { CancellationTokenSource } from 'vscode-languageserver';
import { cohortSemester, cohortTables, TWO_SLOTS } from '../support/samples/cohorts.js';
import { editorOn } from './campus.js';

const SEMESTER = cohortSemester({ week: TWO_SLOTS }).replace(
  '"Algoritmos"',
  '"Algoritmos" size 30',
);
const editor = editorOn({
  ...cohortTables(),
  'main.pahd': SEMESTER,
  'main.timetable.pahd': `import "main.pahd" timetable t {
    T1.A at S1 T2.B at S1 T2.X at S2 T3.C at S1 T3.Y at S2 }`,
});
const about = name => ({ file: editor.path(name) });
const sizeHints = async ({ ask }) =>
  (await ask('inlayHint')).map(({ label }) => label).filter(label => label.includes('expected'));

it('hints at the students expected, only under "forecast"', async () => {
  expect((await sizeHints(await editor.edit('main.pahd'))).slice(0, 3)).toEqual([
    '25 expected, 30 seats',
    '20 expected',
    '10 expected',
  ]);
  expect(await sizeHints(await editor.edit('main.pahd', 'forecast', ''))).toEqual([]);
});

it("shows them on hover, beside the seats, last year's count and the error", async () => {
  const { ask } = await editor.edit('main.pahd', 'discipline A', 'discipline ‸A');
  expect((await ask('hover')).contents.value).toMatch(
    /Expected students: 25 · 30 seats · 25 in 2023\.1 +\nIn past terms its forecast was off by 0\.\d students/,
  );
});

it('offers the keyword in the history block, also by its Portuguese', async () => {
  const { ask } = await editor.edit('main.pahd', 'forecast', 'previs‸');
  const { items } = await ask('completion');
  expect(items.find(({ label }) => label === 'forecast').filterText).toMatch(/previs/);
});

it('adds the keyword when the page asks', async () => {
  await editor.edit('main.pahd', 'forecast', '');
  const { edits } = await editor.request('pahd/useForecast', about('main.timetable.pahd'));
  const changed = editor.applied({ changes: { [editor.uriOf('main.pahd')]: edits } })['main.pahd'];
  expect(changed.replace(/\s+/g, ' ')).toBe(SEMESTER.replace(/\s+/g, ' '));
});

it('prices a move by the forecast, and not by all the options lost', async () => {
  await editor.edit('main.pahd');
  const timetable = about('main.timetable.pahd');
  await editor.request('pahd/report', { ...timetable, certificates: [] });
  const { targets } = await editor.request('pahd/moves', { ...timetable, discipline: 'T2.X' });
  expect(targets).toMatchObject([
    { label: 'S1', lost: null, cost: expect.toSatisfy(cost => cost > 0) },
  ]);
});

it('sends the page nothing of any one student', async () => {
  await editor.edit('main.pahd');
  const timetable = about('main.timetable.pahd');
  const answers = [
    await editor.request('pahd/report', { ...timetable, certificates: [] }),
    await editor.request('pahd/worth', timetable),
    await editor.request('pahd/classSizes', timetable),
    await editor.request('pahd/backtest', timetable),
  ];
  expect(answers).toMatchObject([
    { kind: 'report' },
    { access: { students: 65 } },
    { basis: { students: 65 } },
    { kind: 'tested', backtest: { terms: Array(4).fill({ enrolments: 83 }) } },
  ]);
  expect(JSON.stringify(answers)).not.toMatch(/\b77\d01\d\d\b/);
});

it('shows the progress of a back-test, and can cancel it', async () => {
  const cancellation = new CancellationTokenSource();
  editor.onNotification('pahd/backtestProgress', ({ done }) => done > 0 && cancellation.cancel());
  const { backtest } = await editor.request(
    'pahd/backtest',
    about('main.pahd'),
    cancellation.token,
  );
  expect(backtest.cancelled).toBe(true);
  expect(backtest.terms[0].term).toBe('2022.1');
});

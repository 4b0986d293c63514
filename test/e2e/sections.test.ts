import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect, it } from 'vitest';
import { PHYSICS } from '../support/samples/physics.js';
import { startVsCode } from './vscode.js';

let code;

beforeAll(async () => {
  code = await startVsCode(folder => {
    for (const [name, text] of Object.entries(PHYSICS)) writeFileSync(join(folder, name), text);
  });
});

afterEach(({ task }) => code.tidyUp(task));

afterAll(() => code?.stop());

const textOf = selector => code.view.locator(selector).first().innerText();
const eventually = read => expect.poll(read, { timeout: 30_000 });

it('shows the combinations and how the sections fill, and solves the clash away', async () => {
  await code.open('main.timetable.pahd');
  await code.run('PAHD: Show timetable');
  await eventually(() => textOf('#lost strong')).toBe('15');
  expect(await textOf('[data-grid] summary')).toBe('3 combinations of sections with no clash');
  await code.view.getByText('LIB has 40 requests for 35 seats').waitFor();
  await code.view.locator('[data-discipline="FI-1.LAB-B"]').focus();
  await eventually(() => textOf('.filling')).toContain(
    '25 of 25 seats. For want of a seat here, 15',
  );
  await code.screenshot('combinations');

  await code.view.getByRole('button', { name: 'Sections', exact: true }).click();
  await code.view.getByText('Pushed into a clash').waitFor();
  await code.screenshot('sections');

  await code.run('PAHD: Solve timetable');
  await code.notification('Optimal: 0 options lost').waitFor();
  expect(readFileSync(code.path('main.timetable.pahd'), 'utf8')).toContain('timetable solved');
});

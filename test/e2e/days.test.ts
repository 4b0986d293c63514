import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect, it } from 'vitest';
import { WISHFUL } from '../support/samples/wishful.js';
import { startVsCode } from './vscode.js';

let code;

beforeAll(async () => {
  code = await startVsCode(folder => {
    for (const [name, text] of Object.entries(WISHFUL)) writeFileSync(join(folder, name), text);
  });
});

afterEach(({ task }) => code.tidyUp(task));

afterAll(() => code?.stop());

const button = name => code.view.getByRole('button', { name, exact: true }).first();

it("imports the teachers' availability, shows their days, and prices a wish", async () => {
  await code.open('main.pahd');
  await code.run("PAHD: Import teachers' availability");
  await code.pick('Which file', 'form.csv');
  await code.confirmImport();
  await code.notification('added times to 1').waitFor();
  expect(readFileSync(code.path('main.pahd'), 'utf8')).toContain(
    'avoid Seg weight 1 unavailable Ter Tarde',
  );
  await code.run('Notifications: Clear All Notifications');

  await code.run('PAHD: Show timetable');
  await button('Teachers').click();
  await button('What would it cost?').click();
  await code.view.getByText('Meeting it: +6 options lost').waitFor();
  expect(await code.view.locator('#penalty strong').innerText()).toBe('3');
  expect(await code.view.locator('[data-grid="ana"] .load').innerText()).toBe(
    '2 days, 2 periods, 0 gaps',
  );
  expect(await code.view.locator('[data-grid="ana"] td.cannot').count()).toBe(2);
  expect(await code.view.locator('[data-grid="rui"] td.rather-not').count()).toBe(2);
  await code.screenshot('wishes');
});

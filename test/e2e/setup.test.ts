import { appendFileSync, cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect, it, vi } from 'vitest';
import { fromRoot } from '../support/files.js';
import { CAMPUS, csv } from '../support/semesters.js';
import { startVsCode } from './vscode.js';

let code;

beforeAll(async () => {
  code = await startVsCode(folder =>
    cpSync(fromRoot('examples/campus-78/data'), join(folder, 'data'), { recursive: true }),
  );
});

afterEach(({ task }) => code.tidyUp(task));

afterAll(() => code?.stop());

const onDisk = name => readFileSync(code.path(name), 'utf8');

it("goes from the registrar's files to a proved timetable with no typing but the term", async () => {
  const { page } = code;
  await code.run('PAHD: New semester');
  await code.answer('Which semester is it?', '2016.2');
  await code.notification('which git ignores').waitFor();
  expect(onDisk('.gitignore')).toContain('data/');

  // The tree is redrawn as the new files come in, and a click meanwhile is lost.
  const sheet = page.getByRole('treeitem', { name: 'oferta.csv' });
  await vi.waitFor(
    async () => {
      await page.getByRole('treeitem', { name: 'data', exact: true }).click();
      await sheet.waitFor({ timeout: 3000 });
    },
    { timeout: 30_000 },
  );
  await sheet.click({ button: 'right' });
  // A menu ignores clicks for its first moments.
  await page.getByRole('menuitem', { name: 'Import offer' }).click({ delay: 300 });
  await code.confirmImport();
  await code.notification('Imported 78 disciplines in 19 turmas').waitFor();
  await code.screenshot('imported');

  await code.run('PAHD: Solve timetable');
  expect(await code.view.locator('#verdict strong').innerText()).toBe('Optimal');
  await code.run('PAHD: Export costs');
  await code.notification('To solve without the student records').waitFor();
  expect(JSON.parse(onDisk('2016.2.costs.json')).pairs).toHaveLength(928);
});

it('carries a semester forward', async () => {
  await code.run('PAHD: New semester');
  await code.page
    .locator('.quick-input-list .monaco-list-row', { hasText: 'Carry forward 2016.2.pahd' })
    .click();
  await code.answer('Which semester is it?');
  await code.notification('Copied the offer of 2016.2').waitFor();
  expect(onDisk('2017.1.pahd')).toBe(
    onDisk('2016.2.pahd').replace('semester 2016.2', 'semester 2017.1'),
  );
});

it('shows a bad row on its link as soon as the table changes, even outside the folder, and leads to it', async () => {
  const { page } = code;
  writeFileSync(code.path('../outside.csv'), csv('mat,cod', '1,X'));
  writeFileSync(
    code.path('survey.pahd'),
    `${CAMPUS}\ndemand "../outside.csv"\nturma T course CC semester 1 { discipline X discipline UNASKED }\n`,
  );
  await code.open('survey.pahd');
  await page.locator('.squiggly-warning').first().waitFor();
  appendFileSync(code.path('../outside.csv'), '2,\n');
  await page.locator('.squiggly-error').first().waitFor();

  await code.run('Focus on Problems View');
  await page
    .locator('.markers-panel .monaco-list-row', {
      hasText: '../outside.csv:3: This row has no code',
    })
    .waitFor();
  await code.screenshot('bad row');
  await page.locator('.markers-panel .monaco-list-row', { hasText: 'See here' }).first().dblclick();
  await page.getByRole('tab', { name: 'outside.csv' }).waitFor();
  expect(await page.locator('.statusbar-item', { hasText: 'Ln 3,' }).innerText()).toContain('Ln 3');
});

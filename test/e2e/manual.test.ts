import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect, it } from 'vitest';
import { startVsCode } from './vscode.js';

let code;

beforeAll(async () => {
  code = await startVsCode(folder => writeFileSync(join(folder, 'notes.txt'), ''));
});

afterEach(({ task }) => code.tidyUp(task));

afterAll(() => code?.stop());

it("shows the extension's page, which needs no connection", async () => {
  await code.run('Extensions: Show Installed Extensions');
  await code.page.locator('.extension-list-item', { hasText: 'PAHD' }).first().click();
  await code.view.getByRole('heading', { name: 'Start' }).waitFor();
  await code.screenshot('extension-page');
  expect(await code.view.locator('img, a[href^="http"]').count()).toBe(0);
  expect(await code.view.locator('body').innerText()).toContain('PAHD: Open the manual');
});

it('opens the manual and the Guia, and follows their links', async () => {
  await code.run('PAHD: Open the manual');
  await code.view.getByRole('heading', { name: 'The PAHD manual' }).waitFor();
  await code.screenshot('manual');
  await code.view.getByRole('link', { name: 'Data', exact: true }).click();
  await code.view.getByRole('heading', { name: 'Privacy' }).waitFor();
  await code.run('View: Close All Editor Groups');
  await code.run('PAHD: Abrir o Guia');
  expect(await code.view.locator('h1').innerText()).toBe('Guia');
});

import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect, it, vi } from 'vitest';
import { fromRoot } from '../support/files.js';
import { startVsCode } from './vscode.js';

let code;

beforeAll(async () => {
  code = await startVsCode(folder => {
    for (const name of ['turmas-2026.1.csv', 'curriculo.csv'])
      cpSync(fromRoot('examples/offer', name), join(folder, name));
  });
});

afterEach(({ task }) => code.tidyUp(task));

afterAll(() => code?.stop());

const read = name => readFileSync(code.path(name), 'utf8');
const button = name => code.view.getByRole('button', { name, exact: true }).first();
const firstStep = () => code.view.locator('.suggestions[aria-busy="false"] li').first();

async function publish(kind, name) {
  await button('Publish').click();
  await code.pick('Publish as what?', kind);
  await code.page.locator('.quick-input-box input').waitFor();
  await code.page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
  await code.notification(`Wrote ${name}`).waitFor();
  return read(name);
}

it('goes from a sheet and a curriculum to accepted suggestions and a published timetable', async () => {
  await code.run('PAHD: Import offer');
  await code.pick('Which file', 'turmas-2026.1.csv');
  await code.confirmImport({ 'where.departamento': 'Computação' });
  await code.view.locator('#verdict').waitFor();
  const imported = read('2026.1.imported.timetable.pahd');
  await code.notification('Imported 22').getByRole('button', { name: 'Suggest changes' }).click();
  await firstStep().getByText('Lógica (CC-2.LOG-01, with Davi Rocha) moves').waitFor();
  await code.view.getByText('by an estimate from the curriculum.').first().waitFor();
  expect(await code.view.locator('.saving circle').count()).toBe(2);
  expect(await code.view.locator('.notice.changed').count()).toBe(0);
  await code.screenshot('suggestions');

  await button('Refuse').click();
  await firstStep().getByText('Sistemas Digitais (CC-1.SD-01').waitFor();
  expect(read('2026.1.pahd')).toMatch(/LOG-01 .* at Ter 08:00-10:00, Qui 08:00-10:00/);

  await button('Accept').click();
  await code.page.locator('.tab.active', { hasText: /^Timetable 2026\.1$/ }).waitFor();
  await code.view.getByText('1 class moves from 2026.1.imported.timetable.pahd').waitFor();
  await button('Undo').click();
  await code.view.getByText('No class moves from').waitFor();
  await firstStep().getByText('Sistemas Digitais (CC-1.SD-01').waitFor();
  await button('Accept up to here').click();
  await code.view.getByText('3 classes move from').waitFor();
  await button('Save').click();
  await vi.waitFor(() => expect(read('2026.1.timetable.pahd')).toMatch(/SO-01 at Ter 13:00-15:00/));
  expect(read('2026.1.imported.timetable.pahd')).toBe(imported);

  await button('What do they cost?').click();
  await code.view.locator('#habits').getByText('without them').waitFor();
  await code.view.locator('#changes summary').click();
  await code.screenshot('accepted');

  expect(await publish('Page to print', '2026.1.html')).toContain('Sistemas Operacionais');
  expect(await publish('course board', '2026.1.report.html')).toMatch(
    /What changes.*Sistemas Operacionais \(CC-3.SO-01, with Gil Moreira\) moves from/,
  );
});

import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect, it } from 'vitest';
import { fromRoot } from '../support/files.js';
import { OWN_CAMPUS } from '../support/importing.js';
import { csv } from '../support/semesters.js';
import { startVsCode } from './vscode.js';

let code;

beforeAll(async () => {
  code = await startVsCode(folder => {
    cpSync(fromRoot('examples/offer'), folder, { recursive: true });
    mkdirSync(join(folder, 'other'));
    writeFileSync(join(folder, 'other/campus.pahd'), OWN_CAMPUS['campus.pahd']);
    writeFileSync(
      join(folder, 'other/odd.csv'),
      csv(
        'Matéria;Quando;Quem',
        'Projeto;6T23;ana',
        'Desenho;Seg-Qua 8h-10h;rui',
        'Coral;cedo;rui',
      ),
    );
    writeFileSync(join(folder, 'other/form.csv'), csv('Nome;Dias', 'ana;Segunda de manhã'));
  });
});

afterEach(({ task }) => code.tidyUp(task));

afterAll(() => code?.stop());

it('imports one department of a sheet, shows its timetable, and solves it', async () => {
  await code.run('PAHD: Import offer');
  await code.pick('Which file', 'turmas-2026.1.csv');
  await code.confirmImport({ 'where.departamento': 'Computação' });
  await code.notification('Imported 22 disciplines in 5 turmas').waitFor();
  expect(await code.view.locator('#verdict strong').innerText()).toBe('Keeps every rule');

  // A lesson of four periods is one block, as tall as their four cells.
  const grid = code.view.locator('[data-grid="CC-2"]');
  const block = await grid.locator('[data-discipline="CC-2.OP-01"]').boundingBox();
  const cells = await Promise.all(
    [36, 39].map(time => grid.locator(`td:not(.stack)[data-time="${time}"]`).boundingBox()),
  );
  expect(block.y).toBeLessThan(cells[0].y + 10);
  expect(block.y + block.height).toBeGreaterThan(cells[1].y + cells[1].height - 10);
  await code.screenshot('imported offer');

  await code.run('PAHD: Solve timetable');
  await code.notification('options lost').waitFor({ timeout: 60_000 });
  expect(readFileSync(code.path('2026.1.timetable.pahd'), 'utf8')).toMatch(
    /OP-01 at \S+ \d\d:00-\d\d:00 in LAB-1/,
  );
});

const read = name => readFileSync(code.path(name), 'utf8');

it('previews a sheet, takes its answers, and only then writes', async () => {
  await code.run('PAHD: Import offer');
  await code.pick('Which file', 'odd.csv');
  const { view } = code;
  await view.locator('#understood').getByText('Seg 08:00-10:00, Qua 08:00-10:00').waitFor();
  await view.locator('#skipped').getByText('"cedo" is not a time').waitFor();

  await view.getByLabel('Quem').selectOption({ label: 'Teacher' });
  await view.locator('#understood').getByText('rui').waitFor();
  await view.getByLabel('What does "Seg-Qua 8h-10h" mean?').selectOption('range');
  await view.locator('#understood').getByText('Ter 08:00-10:00').waitFor();
  await view.getByLabel('Which semester').fill('2026.2');
  await view.getByLabel('Which semester').press('Enter');
  await code.screenshot('preview');
  expect(existsSync(code.path('other/2026.2.pahd'))).toBe(false);

  await code.confirmImport();
  await code.notification('Imported 2 disciplines').waitFor();
  expect(read('other/2026.2.imported.timetable.pahd')).toContain('PRO at Sex 15:00-17:00');
  expect(read('other/campus.pahd')).toBe(OWN_CAMPUS['campus.pahd']);
  expect(read('other/import-answers.txt')).toContain(
    'day-range = range\nfiner-week = yes\ncolumn.teacher = Quem',
  );
});

it("previews a form's answers, with a line for each teacher", async () => {
  await code.open('other/2026.2.pahd');
  await code.run("PAHD: Import teachers' availability");
  await code.pick('Which file', 'form.csv');
  await code.view.locator('#columns').getByLabel('Dias').selectOption('cannot');
  await code.view.locator('#understood').getByRole('row', { name: 'ana 2 Seg Manhã' }).waitFor();
  await code.view.locator('#understood').getByRole('row', { name: 'rui no answer' }).waitFor();
  await code.screenshot('preview of a form');
  await code.confirmImport();
  await code.notification('added times to 1').waitFor();
  expect(read('other/2026.2.pahd')).toContain('teacher ana unavailable Seg Manhã');
});

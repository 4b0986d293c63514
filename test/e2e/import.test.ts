import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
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
      csv('Matéria;Quando;Quem', 'Projeto;6T23;Ana Lima', 'Desenho;24M12;Rui Dias'),
    );
  });
});

afterEach(({ task }) => code.tidyUp(task));

afterAll(() => code?.stop());

it('imports one department of a sheet, shows its timetable, and solves it', async () => {
  await code.run('PAHD: Import offer');
  await code.pick('Which file', 'turmas-2026.1.csv');
  await code.pick('Which department?', 'Computação', 'departments');
  await code.answer('Which semester is this sheet for?');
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

it('asks for the headers that it cannot guess, and offers a finer week', async () => {
  await code.run('PAHD: Import offer');
  await code.pick('Which file', 'odd.csv');
  await code.pick('code or name', 'Projeto · Desenho', 'which column');
  await code.pick('the times', '6T23');
  await code.pick('the section', 'None of these');
  await code.pick('the teachers', 'Ana Lima');
  await code.answer('Which semester is this sheet for?', '2026.2');
  await code.pick('Your week cannot hold', 'Use a finer week');
  await code.notification('Imported 2 disciplines').waitFor();
  expect(readFileSync(code.path('other/2026.2.imported.timetable.pahd'), 'utf8')).toContain(
    'PRO at Sex 15:00-17:00',
  );
  expect(readFileSync(code.path('other/campus.pahd'), 'utf8')).toBe(OWN_CAMPUS['campus.pahd']);
});

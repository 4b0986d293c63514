import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect, it } from 'vitest';
import { fromRoot } from '../support/files.js';
import { startVsCode } from './vscode.js';

const [SEMESTER, TIMETABLE] = ['campus-78/2016.2.pahd', 'campus-78/2016.2.timetable.pahd'];
let code;

beforeAll(async () => {
  code = await startVsCode(folder => {
    cpSync(fromRoot('examples/campus-78'), join(folder, 'campus-78'), { recursive: true });
    cpSync(join(folder, 'campus-78/best.timetable.pahd'), join(folder, TIMETABLE));
    for (const term of ['2026.1', '2026.2'])
      writeFileSync(join(folder, `${term}.pahd`), `import "coordinator.pahd"\nsemester ${term}\n`);
    writeFileSync(
      join(folder, 'coordinator.pahd'),
      'import "campus-78/campus.pahd"\nturma T course CC semester 1 { discipline X }\n',
    );
    writeFileSync(
      join(folder, 'old.pahd'),
      Buffer.from(
        'import "campus-78/campus.pahd"\nturma Época course CC semester 1 { discipline Cálculo "Introdução à Computação" shift Manhã }\n',
        'latin1',
      ),
    );
    for (const args of [
      ['init', '-q'],
      ['add', '.'],
      ['-c', 'user.name=Test', '-c', 'user.email=test@example.org', 'commit', '-qm', 'Start'],
    ])
      execFileSync('git', args, { cwd: folder });
  });
});

afterEach(({ task }) => code.tidyUp(task));

afterAll(() => code?.stop());

const textOf = selector => code.view.locator(selector).first().innerText();
const eventually = read => expect.poll(read, { timeout: 30_000 });
const onDisk = name => readFileSync(code.path(name), 'utf8');
const lesson = id => code.view.locator(`[data-grid="CC-2"] [data-discipline="${id}"]`).first();
const button = name => code.view.getByRole('button', { name, exact: true });
const pick = label =>
  code.page.locator('.quick-input-list .monaco-list-row', { hasText: label }).first().click();

it('walks a new user from the example to a proved timetable, with help on the way', async () => {
  const { page } = code;
  await code.run('Welcome: Open Walkthrough');
  await pick('Getting Started with PAHD');
  await code.view.getByText('246M12').waitFor();
  await code.screenshot('walkthrough');
  await page.locator('.getting-started-step', { hasText: 'Or open the example' }).click();
  await code.view.getByText('Programação').waitFor();
  await page
    .locator('.getting-started-step')
    .getByRole('button', { name: 'Open the example', exact: true })
    .last()
    .click();
  await page.locator('.view-line', { hasText: 'slot A' }).waitFor();
  await page.locator('.getting-started-step', { hasText: 'Solve it' }).click();
  await page
    .locator('.getting-started-step')
    .getByRole('button', { name: 'Solve timetable', exact: true })
    .click();
  await code.notification('Optimal: 4 options lost').waitFor();
  expect(existsSync(code.path('pahd-example/2026.1.timetable.pahd'))).toBe(true);
});

it('explains, suggests and fixes in the editor', async () => {
  const { page } = code;
  await code.run('View: Toggle Primary Side Bar Visibility');
  await code.open(SEMESTER);
  await page.locator('.codelens-decoration', { hasText: 'Solve timetable' }).waitFor();
  await page
    .locator('.view-line', { hasText: /Manhã.10\/10/ })
    .first()
    .waitFor();
  const line = page.locator('.view-line', { hasText: 'CMP0009' });
  await line.getByText('MD', { exact: true }).hover();
  await page.locator('.monaco-hover', { hasText: 'Eligible students' }).waitFor();
  await page.screenshot({ path: fromRoot('test/e2e/screenshots/hover.png') });
  await page.keyboard.press('Escape');

  await page.keyboard.press('Control+G');
  await page.keyboard.type('14\n');
  await page.keyboard.press('End');
  await page.keyboard.type(' at ', { delay: 100 });
  await page.keyboard.press('Control+Space');
  await page.locator('.suggest-widget .monaco-list-row', { hasText: 'cost' }).first().waitFor();
  await code.screenshot('places');
  await page.keyboard.press('Enter');
  await page.keyboard.type(' optional for SI-22 ', { delay: 30 });
  await page.locator('.squiggly-error').waitFor();
  await page.keyboard.press('Escape');
  await page.keyboard.press('ArrowLeft');
  await page.keyboard.press('Control+.');
  await page.locator('.action-widget', { hasText: 'Change to SI-2' }).waitFor();
  await page.keyboard.press('Enter');
  await page.locator('.squiggly-error').waitFor({ state: 'detached' });
  await code.run('File: Revert File');
});

it('reads a file saved as Windows-1252', async () => {
  await code.open('old.pahd');
  await code.page.locator('.view-line', { hasText: 'Cálculo' }).waitFor();
  expect(await code.page.locator('.squiggly-error').count()).toBe(0);
});

it("asks which semester a coordinator's file is to be solved in", async () => {
  await code.open('coordinator.pahd');
  await code.clickLens(
    'Solve timetable',
    code.page.locator('.quick-input-list .monaco-list-row:visible', { hasText: '2026.1.pahd' }),
  );
  await pick('2026.1.pahd');
  await eventually(
    () => existsSync(code.path('2026.1.timetable.pahd')) && onDisk('2026.1.timetable.pahd'),
  ).toContain('T.X at');
  await code.view.locator('#verdict').waitFor();
});

it('moves by dragging, as an edit that Undo takes back, and compares with the last commit', async () => {
  const { page } = code;
  await code.open(TIMETABLE);
  await code.run('PAHD: Show timetable');
  await lesson('CC-2.MD').click();
  await page.locator('.selected-text').first().waitFor();
  await code.view.locator('#saved').waitFor();
  const target = await lesson('CC-2.ED').boundingBox();
  await lesson('CC-2.MD').hover();
  await page.mouse.down();
  await page.mouse.move(target.x + 20, target.y + 10, { steps: 5 });
  await code.view.locator('.aimed .zone').first().waitFor();
  await page.screenshot({ path: fromRoot('test/e2e/screenshots/drag.png') });
  await page.mouse.up();
  await eventually(() => textOf('#lost strong')).not.toBe('1461');
  await page.locator('.tab.dirty', { hasText: '2016.2.timetable.pahd' }).waitFor();

  await button('Compare').click();
  await pick('Last commit');
  expect(await textOf('.compared')).toMatch(
    /Options lost\s+1461[^]*Moved \(2\)[^]*CC-2\.MD[^]*CC-2\.ED/,
  );
  await code.screenshot('compare');
  await button('Stop comparing').click();

  await lesson('CC-2.MD').focus();
  await page.keyboard.press('Control+Z');
  await eventually(() => textOf('#lost strong')).toBe('1461');
  await page.locator('.tab.dirty').waitFor({ state: 'detached' });
});

it('fixes a discipline, says that the semester has changed, solves again and publishes', async () => {
  await code.open(TIMETABLE);
  await code.run('PAHD: Show timetable');
  await lesson('CC-2.MD').click();
  await button('Fix here').click();
  await eventually(() => onDisk(SEMESTER)).toMatch(/CMP0009 .* at [A-E]\n/);
  expect(await textOf('.notice.changed')).toContain('2016.2.pahd');
  await button('Solve').click();
  await eventually(() => textOf('#verdict strong')).toBe('Optimal');
  expect([
    await code.view.locator('.notice.changed').count(),
    await lesson('CC-2.MD').innerText(),
  ]).toEqual([0, expect.stringContaining('fixed')]);

  await button('Publish').click();
  await pick('.xlsx');
  await code.page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
  await eventually(() => existsSync(code.path('campus-78/2016.2.xlsx'))).toBe(true);
});

it('survives hiding, an error and a reload', async () => {
  const { page } = code;
  await code.open(TIMETABLE);
  await code.run('PAHD: Show timetable');
  await button('Courses').click();
  await code.open('coordinator.pahd');
  await page.getByRole('tab', { name: /^Timetable/ }).click();
  await eventually(() => code.view.locator('table.week').count()).toBe(4);

  writeFileSync(code.path(TIMETABLE), onDisk(TIMETABLE).replace('CC-2.MD at', 'CC-2.MD'));
  expect(await textOf('[role="alert"]')).toContain('last timetable that could be read');
  await Promise.all([page.waitForEvent('load'), code.run('Developer: Reload Window')]);
  expect([
    await textOf('[role="alert"]'),
    await textOf('#lost strong'),
    await code.view.locator('table.week').count(),
  ]).toEqual([expect.stringContaining('line 8'), '1461', 4]);
});

it('speaks Portuguese when the setting says so', async () => {
  mkdirSync(code.path('.vscode'));
  writeFileSync(code.path('.vscode/settings.json'), '{ "pahd.language": "pt-BR" }');
  await Promise.all([
    code.page.waitForEvent('load'),
    code.notification('changes its language').getByRole('button', { name: 'Reload' }).click(),
  ]);
  await code.page.locator('.monaco-workbench .statusbar').waitFor();
  await code.open('2026.2.pahd');
  await code.clickLens('Resolver grade', code.notification('Nada foi otimizado'));
  expect(await textOf('#verdict strong')).toBe('Não otimizada');
  await code.screenshot('portuguese');
});

import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect, it } from 'vitest';
import { range } from '../../src/model/common/collections.js';
import { pahd } from '../support/cli.js';
import { fromRoot } from '../support/files.js';
import { randomSource } from '../support/random/semester.js';
import { CAMPUS, csv, WEEK } from '../support/semesters.js';
import { startVsCode } from './vscode.js';

const MARKUP = '<img src=x onerror=alert(1)>';
let code;

/** Too many free electives to prove, so that the solve is still running when Cancel is pressed. */
function writeEndlessSemester(folder) {
  const { between } = randomSource(1);
  const disciplines = range(200)
    .map(index => `optional discipline D${index}`)
    .join('\n');
  writeFileSync(
    join(folder, 'endless.pahd'),
    `${WEEK} course CC shift Manhã semester 2016.2\nsolve { time 600 } history { enrolments "endless.csv" }\nturma T course CC semester 1 {\n${disciplines}\n}`,
  );
  writeFileSync(
    join(folder, 'endless.csv'),
    csv(
      'mat,cod,periodo,resultado',
      ...range(30_000).map(row => `${row % 150},D${between(0, 199)},2015.1,APROVADO`),
      // For a few students, counting would prove it at once.
      ...range(150).map(student => `${student},D0,2015.2,MATRICULADO`),
    ),
  );
}

beforeAll(async () => {
  code = await startVsCode(folder => {
    cpSync(fromRoot('examples'), folder, {
      recursive: true,
      filter: path => !/\d\.timetable\.pahd$/.test(path),
    });
    writeFileSync(
      join(folder, 'mistake.pahd'),
      `${CAMPUS}\nturma T course CC semester 1 {\n  discipline X "${MARKUP}" shift Noit\n}\n`,
    );
    writeEndlessSemester(folder);
  });
});

afterEach(({ task }) => code.tidyUp(task));

afterAll(() => code?.stop());

const textOf = selector => code.view.locator(selector).first().innerText();
const onDisk = name => readFileSync(code.path(name), 'utf8');

it('underlines a mistake, refuses to solve it, completes the fix, and solves the unsaved text', async () => {
  const { page } = code;
  await code.open('mistake.pahd');
  await page.locator('.squiggly-error').first().waitFor();
  await code.run('PAHD: Solve timetable');
  expect(await code.notification('Nothing was solved').innerText()).toContain(
    'line 3: There is no shift named "Noit". Did you mean "Noite"?',
  );
  expect(existsSync(code.path('mistake.timetable.pahd'))).toBe(false);
  await code.screenshot('mistake');

  await page.locator('.statusbar-item', { hasText: 'Ln 3,' }).waitFor();
  await page.keyboard.press('End');
  await page.keyboard.press('Control+Space');
  await page.locator('.suggest-widget .monaco-list-row', { hasText: 'Noite' }).waitFor();
  await page.keyboard.press('Enter');
  await page.locator('.squiggly-error').waitFor({ state: 'detached' });

  await page
    .locator('.editor-actions')
    .getByRole('button', { name: /Solve timetable/ })
    .click();
  expect(await textOf('#verdict')).toContain('Not optimised');
  expect(await textOf('.notice')).toContain('Nothing was optimised');
  expect(await textOf('.lesson')).toContain(MARKUP);
  expect(await code.view.locator('img').count()).toBe(0);
  expect([onDisk('mistake.pahd'), onDisk('mistake.timetable.pahd')]).toEqual([
    expect.stringContaining('Noit\n'),
    expect.stringMatching(/T\.X at [K-O]\n/),
  ]);
  await code.open('mistake.pahd');
  await page.keyboard.press('Control+S');
});

it('proves the optimum of campus-78 from the palette, and shows its grids and clashes', async () => {
  await code.open('campus-78/2016.2.pahd');
  await code.run('PAHD: Solve timetable');
  await code.notification('Optimal: 1461 options lost, cost 1306.09').waitFor();
  expect([
    await textOf('#lost strong'),
    await textOf('#cost strong'),
    await textOf('#verdict strong'),
  ]).toEqual(['1461', '1306.09', 'Optimal']);
  expect(await code.view.locator('table.week').count()).toBe(19);
  expect(await code.view.locator('[data-grid="CC-6"] .lesson').count()).toBe(12);
  expect(
    pahd(['score', code.path('campus-78/2016.2.timetable.pahd'), '--json']).json,
  ).toMatchObject({ cost: 1306.091217, violations: [] });

  await code.run('Notifications: Clear All Notifications');
  await code.run('View: Toggle Primary Side Bar Visibility');
  await code.screenshot('turmas');
  await code.view.getByRole('button', { name: 'Courses' }).click();
  await expect.poll(() => code.view.locator('table.week').count()).toBe(4);
  await code.page.emulateMedia({ colorScheme: 'dark' });
  await code.view.locator('body.vscode-dark').waitFor();
  await code.screenshot('courses');
  await code.view.getByRole('button', { name: 'Clashes' }).click();
  expect(await textOf('.clashes tbody tr')).toMatch(/^83\s+CC-2\.MD/);
  await code.screenshot('clashes');
  await code.page.emulateMedia({ colorScheme: 'light' });
});

it('shows any timetable file, with its gap to the proved optimum', async () => {
  await code.open('campus-78/arbitrary.timetable.pahd');
  await code.run('PAHD: Show timetable');
  expect([await textOf('#lost strong'), await textOf('#verdict strong')]).toEqual([
    '2074',
    'Gap 41.20%',
  ]);
});

it('replaces a hand-edited timetable with an edit that Undo takes back', async () => {
  const [name, byHand] = [
    'small/2026.1.timetable.pahd',
    'import "2026.1.pahd"\n// Agreed in the meeting\ntimetable mine {\n  CC-1.CAL at A\n}\n',
  ];
  writeFileSync(code.path(name), byHand);
  await code.open('small/2026.1.pahd');
  await code.run('PAHD: Solve timetable');
  await code.notification('Undo').waitFor();
  expect(await textOf('#verdict strong')).toBe('Optimal');
  expect(onDisk(name)).toContain('timetable solved');

  await code.page.getByRole('tab', { name: '2026.1.timetable.pahd' }).click();
  await code.page.locator(`.monaco-editor[data-uri$="${name}"] .view-lines`).click();
  await code.page.keyboard.press('Control+Z');
  await expect.poll(() => textOf('#verdict strong')).toBe('Breaks the rules');
  await code.screenshot('undone');
  await code.page.keyboard.press('Control+S');
  await expect.poll(() => onDisk(name)).toBe(byHand);
});

it('shows progress, and gives the best so far on Cancel', async () => {
  await code.open('endless.pahd');
  await code.run('PAHD: Solve timetable');
  const progress = code.notification(/best cost [\d.]+, gap/);
  await progress.waitFor();
  await code.screenshot('progress');
  await progress.getByRole('button', { name: 'Cancel' }).click();
  expect(await textOf('#verdict strong')).toMatch(/^Gap/);
  expect(pahd(['score', code.path('endless.timetable.pahd')]).status).toBe(0);
});

it('shows teachers and rooms, and underlines what makes a semester impossible', async () => {
  await code.open('department/2026.1.pahd');
  await code.run('PAHD: Solve timetable');
  await code.view.getByRole('button', { name: 'Teachers' }).click();
  expect(await textOf('[data-grid="bia"]')).toContain('CC-3.EST');
  await code.screenshot('teachers');
  await code.view.getByRole('button', { name: 'Rooms' }).click();
  expect(await textOf('[data-grid="LAB"]')).toContain('CC-3.ED');

  await code.run('Notifications: Clear All Notifications');
  writeFileSync(
    code.path('department/closed.pahd'),
    onDisk('department/2026.1.pahd').replace('avoid Ter 08:00, Sex 10:00', 'unavailable Seg'),
  );
  await code.open('department/closed.pahd');
  await code.run('PAHD: Solve timetable');
  await code
    .notification('Beatriz Rocha teaches 3 disciplines in Manhã but is free in only 2 slots')
    .getByRole('button', { name: 'Show problems' })
    .click();
  await expect
    .poll(() =>
      code.page
        .locator('.markers-panel .monaco-list-row', { hasText: 'cannot hold together' })
        .count(),
    )
    .toBe(4);
  await code.screenshot('why-not');
});

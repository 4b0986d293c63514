import { cpSync, readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { pahd } from '../support/cli.js';
import { folderWith, fromRoot } from '../support/files.js';
import { openPage, THEMES } from './page.js';
import { launchChromium } from './vscode.js';

let browser;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser?.close());

async function open(folder, name, options) {
  const opened = await openPage(browser, folder, name, options);
  onTestFinished(opened.close);
  return opened;
}
const campus = options => open(fromRoot('examples/campus-78'), 'best.timetable.pahd', options);
const shoot = (page, name) =>
  page.screenshot({ path: fromRoot('test/e2e/screenshots', `page ${name}.png`) });
const lesson = (page, grid, id) =>
  page.locator(`[data-grid="${grid}"] [data-discipline="${id}"]`).first();
const lost = page => page.locator('#lost strong').innerText().then(Number);

function department() {
  const path = folderWith();
  cpSync(fromRoot('examples/department'), path(), { recursive: true });
  pahd(['solve', '2026.1.pahd', '--out', 'a.timetable.pahd'], path());
  return path();
}

async function seriousFaultsIn(page) {
  await page.evaluate(readFileSync(fromRoot('node_modules/axe-core/axe.min.js'), 'utf8'));
  const { violations } = await page.evaluate(() => globalThis.axe.run());
  return violations
    .filter(({ impact }) => ['serious', 'critical'].includes(impact))
    .map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`);
}

it.each(Object.keys(THEMES))(
  'has no serious fault of accessibility in any view, in the %s theme',
  async theme => {
    const { page } = await open(department(), 'a.timetable.pahd', {
      theme,
      other: 'a.timetable.pahd',
    });
    for (const view of [
      'Comparison',
      'Charts',
      'Sections',
      'Clashes',
      'Campus',
      'Rooms',
      'Teachers',
      'Courses',
      'Turmas',
    ]) {
      await page.getByRole('button', { name: view, exact: true }).click();
      expect(await seriousFaultsIn(page), view).toEqual([]);
    }
    await lesson(page, 'CC-3', 'CC-3.ED').press('Space');
    await page.locator('.zone').first().waitFor();
    expect(await seriousFaultsIn(page), 'moving').toEqual([]);
    await shoot(page, `moving ${theme}`);
  },
);

it('fits 106 disciplines in half a window, in every view', async () => {
  const { page } = await open(fromRoot('test/fixtures/campus-106'), 'best.timetable.pahd', {
    width: 640,
    language: 'pt-BR',
    other: 'arbitrary.timetable.pahd',
  });
  for (const view of ['Turmas', 'Cursos', 'Campus', 'Choques', 'Gráficos', 'Comparação']) {
    await page.getByRole('button', { name: view, exact: true }).click();
    expect(
      await page
        .locator('html, section')
        .evaluateAll(
          all => all.filter(element => element.scrollWidth > element.clientWidth).length,
        ),
      view,
    ).toBe(0);
    await shoot(page, `106 ${view}`);
  }
});

it('lights up what a discipline clashes with, and goes to its line', async () => {
  const { page, asked } = await campus({ width: 1300 });
  await lesson(page, 'CC-2', 'CC-2.MD').click();
  expect(await page.locator('.clashing mark').allInnerTexts()).toContain('83');
  expect(await page.locator('aside').innerText()).toMatch(
    /CC-2\.MD Matemática Discreta[^]*\d+ students with a clash/,
  );
  expect(asked.at(-1)).toEqual({ kind: 'locate', discipline: 'CC-2.MD', inSemester: false });
  await shoot(page, 'clashing');
  await page.getByRole('button', { name: 'Charts' }).click();
  await shoot(page, 'charts');
});

it('searches with no regard to accents', async () => {
  const { page } = await campus();
  await page.getByRole('searchbox').fill('algebra');
  await expect
    .poll(() => page.locator('[data-grid] h2').allInnerTexts())
    .toEqual([expect.stringContaining('CC-4')]);
});

it('swaps two disciplines of a full turma by dragging, at the price that it showed', async () => {
  const { page, text } = await campus();
  const [before, [md, ed]] = [
    text(),
    ['MD', 'ED'].map(name => new RegExp(`CC-2.${name} at (\\w)`).exec(text())[1]),
  ];
  const target = await lesson(page, 'CC-2', 'CC-2.ED').boundingBox();
  await lesson(page, 'CC-2', 'CC-2.MD').hover();
  await page.mouse.down();
  await page.mouse.move(target.x + 20, target.y + 10, { steps: 4 });
  const price = Number(
    /\+(\d+) ⇄ CC-2\.ED/.exec(await page.locator('.aimed .zone').first().innerText())[1],
  );
  await shoot(page, 'dragging');
  await page.mouse.up();
  await expect.poll(() => lost(page), { timeout: 10_000 }).toBe(1461 + price);
  expect(text()).toBe(
    before
      .replace(`CC-2.MD at ${md}`, `CC-2.MD at ${ed}`)
      .replace(`CC-2.ED at ${ed}`, `CC-2.ED at ${md}`),
  );
});

it('moves by keyboard, and names the rule that forbids a place', async () => {
  const { page, text } = await open(department(), 'a.timetable.pahd');
  const before = text();
  await lesson(page, 'CC-3', 'CC-3.ED').press('Space');
  await page.locator('.zone:focus').waitFor();
  const goTo = async keys => {
    for (const key of keys) await page.keyboard.press(`Arrow${key}`, { delay: 40 });
  };
  await goTo(['Up', 'Left', 'Left', 'Left', 'Left']);
  await page.keyboard.press('Enter');
  expect([await page.getByRole('status').innerText(), text()]).toEqual([
    'Not moved. Ana Lima is unavailable.',
    before,
  ]);
  await page.keyboard.press('Escape');

  await lesson(page, 'SI-3', 'SI-3.OF1').press('Space');
  await page.locator('.zone:focus').waitFor();
  const day = Number(
    await page.locator('td:has(> .zone:not(.illegal, .here))').first().getAttribute('data-time'),
  );
  await goTo([
    'Up',
    'Left',
    'Left',
    'Left',
    'Left',
    ...Array(day >> 1).fill('Right'),
    ...Array(day & 1).fill('Down'),
  ]);
  await page.keyboard.press('Enter');
  await expect.poll(text).not.toBe(before);
  expect([
    await page.locator('#verdict strong').innerText(),
    await page.locator(':focus').getAttribute('data-discipline'),
  ]).toEqual(['Keeps every rule', 'SI-3.OF1']);
});

it('follows a solve as it improves', async () => {
  const { page, post } = await campus();
  await post({ kind: 'solving', progress: { text: 'best cost 9', times: { 'CC-2.MD': [4, 10] } } });
  await page.locator('[data-grid="CC-2"] [data-time="4"] [data-discipline="CC-2.MD"]').waitFor();
  expect(await page.locator('#verdict').innerText()).toContain('best cost 9');
});

it('publishes a page that is accessible and fits the width of A4', async () => {
  const out = folderWith()('a.html');
  pahd(['export', 'examples/campus-78/best.timetable.pahd', '--out', out]);
  const page = await browser.newPage({ viewport: { width: 703, height: 1030 } });
  await page.goto(`file://${out}`);
  expect(await seriousFaultsIn(page)).toEqual([]);
  await page.emulateMedia({ media: 'print' });
  expect(await page.locator('html').evaluate(element => element.scrollWidth)).toBe(703);
  await page.pdf({ path: fromRoot('test/e2e/screenshots/page.pdf'), preferCSSPageSize: true });
  await shoot(page, 'printed');
});

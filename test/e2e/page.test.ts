import { cpSync, readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { setLanguage } from '../../src/model/common/wording.js';
import { boardPageOf } from '../../src/publish/board.js';
import { boardOf } from '../../src/report/board.js';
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

const BACKTEST = {
  ranAt: 0,
  skipped: [],
  terms: [
    {
      term: '2015.2',
      enrolments: 90,
      blocked: { rules: 30, eligibility: 12, forecast: 9 },
      leftOut: 0,
      addedCodes: 0,
    },
  ],
};

it.each(Object.keys(THEMES))(
  "has none in the students' views either, in the %s theme",
  async theme => {
    const { page } = await campus({ theme, backtest: BACKTEST });
    for (const [view, content] of [
      ['Students', '.who-pays'],
      ['Class sizes', '.sizes'],
      ['Back-test', '.bar.forecast'],
      ['Campus', '.key'],
    ]) {
      await page.getByRole('button', { name: view, exact: true }).click();
      await page.locator(content).first().waitFor();
      expect(await seriousFaultsIn(page), view).toEqual([]);
    }
  },
);

it('gives each course of the campus the colour that its legend shows, and lets one stand out', async () => {
  const { page } = await campus();
  await page.getByRole('button', { name: 'Campus' }).click();
  const colourOf = element =>
    element.first().evaluate(own => globalThis.getComputedStyle(own).backgroundColor);
  const keyOf = course => page.getByRole('button', { name: `${course}: ` });
  const lessonsOf = course => page.locator(`[data-discipline^="${course}-"]`);
  const courses = ['CC', 'SI', 'ES', 'RC'];
  const colours = await Promise.all(courses.map(course => colourOf(keyOf(course))));
  expect(new Set(colours).size).toBe(4);
  expect(await Promise.all(courses.map(course => colourOf(lessonsOf(course))))).toEqual(colours);
  await shoot(page, 'campus');
  await keyOf('SI').click();
  expect(await page.locator('.lesson:not(.muted)').count()).toBe(await lessonsOf('SI').count());
});

it("prints the board's report on one sheet, however much there is to tell", async () => {
  const long = 'Introdução aos Fundamentos Teóricos e Práticos '.repeat(6);
  const many = (count, item) => Array.from({ length: count }, (_, at) => item(at));
  const report = {
    semester: '2026.1',
    hasCosts: true,
    violations: [],
    history: { students: 900, reference: '2025.1', unmentionedCodes: ['A', 'B'] },
    disciplines: many(20, at => ({ id: `T.D${at}`, title: long, avoided: [] })),
    clashes: many(19, at => ({ a: at, b: at + 1, students: 50, cost: 50, when: long })),
    unmet: many(40, () => ({ message: long })),
  };
  const half = { students: 390, served: 195 };
  const bySemester = many(13, at => ({ from: at + 1, to: at + 1, students: 60, served: 30 }));
  const worth = {
    saving: {
      figure: 'cost',
      own: 5,
      baseline: { kind: 'rules', value: 9, served: 99, common: 19, breaksRules: true },
    },
    access: { students: 780, served: 390, standings: { bySemester, onTrack: half, behind: half } },
  };
  setLanguage('pt-BR');
  onTestFinished(() => setLanguage('en'));
  const page = await browser.newPage();
  await page.setContent(boardPageOf(boardOf(report, worth, BACKTEST)));
  await page.screenshot({ path: fromRoot('test/e2e/screenshots/board.png'), fullPage: true });
  const pdf = (await page.pdf({ preferCSSPageSize: true })).toString('latin1');
  expect(pdf.match(/\/Type \/Page\b/g)).toHaveLength(1);
});

it('fits 106 disciplines in half a window, in every view', async () => {
  const { page } = await open(fromRoot('test/fixtures/campus-106'), 'best.timetable.pahd', {
    width: 640,
    language: 'pt-BR',
    other: 'arbitrary.timetable.pahd',
  });
  for (const view of [
    'Turmas',
    'Cursos',
    'Campus',
    'Choques',
    'Alunos',
    'Procura',
    'Gráficos',
    'Comparação',
  ]) {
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

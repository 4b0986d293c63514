// As a new coordinator would, in Portuguese: from the simulated offer sheet to the board's report.
import { cpSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect, it } from 'vitest';
import { fromRoot } from '../support/files.js';
import { startVsCode } from './vscode.js';

let code;

beforeAll(async () => {
  code = await startVsCode(folder => {
    cpSync(fromRoot('examples/offer'), folder, { recursive: true });
    cpSync(fromRoot('examples/campus-78'), join(folder, 'campus'), { recursive: true });
    return { 'pahd.language': 'pt-BR' };
  });
});

afterEach(({ task }) => code.tidyUp(task));

afterAll(() => code?.stop());

const button = name => code.view.getByRole('button', { name, exact: true });
const textOf = selector => code.view.locator(selector).innerText();

it('back-tests a semester that has no timetable yet, and keeps what was done when cancelled', async () => {
  await code.open('campus/2016.2.pahd');
  await code.run('PAHD: Back-test on past terms');
  await code.notification('(2 de 4)').getByRole('button', { name: 'Cancel' }).click();
  expect(await textOf('.backtest')).toMatch(
    /matrículas reais em \d períodos? passados?[^]*foi cancelado/,
  );
});

it('goes from a sheet, through the back-test and the forecast, to the report', async () => {
  await code.run('PAHD: Import offer');
  await code.pick('Qual arquivo', 'turmas-2026.1.csv');
  await code.confirmImport({ 'where.departamento': 'Computação' });
  await code.view.locator('#served').waitFor();
  await code.run('Notifications: Clear All Notifications');
  await code.run('View: Close Primary Side Bar');

  await button('Retroteste').click();
  await button('Fazer o retroteste').click();
  await code.view.locator('#finding').waitFor({ timeout: 90_000 });
  expect(await code.view.locator('.backtest .bar.forecast').count()).toBeGreaterThan(1);
  await code.screenshot('backtest');

  await button('Usar a previsão').click();
  await expect.poll(() => textOf('.basis summary')).toContain('previsão');
  expect(readFileSync(code.path('2026.1.pahd'), 'utf8')).toContain('\n  forecast\n}');
  await button('Procura').click();
  expect(await textOf('.sizes')).toMatch(/Esperados\s+Erro usual\s+Vagas\s+Em 2025\.1/);
  await code.screenshot('class sizes');

  await button('Resolver').click();
  // The imported timetable's page follows the solve too.
  await expect.poll(() => textOf('#verdict')).toMatch(/melhor custo [0-4],/);
  await button('Parar').click();
  await code.notification('2026.1.timetable.pahd').waitFor({ timeout: 90_000 });
  await expect
    .poll(() => textOf('#saved'))
    .toMatch(/\d+% menos\s+choques de alunos que a grade importada/);
  await code.run('Notifications: Clear All Notifications');
  await button('Alunos').click();
  await code.screenshot('students');

  await button('Publicar').click();
  await code.pick('Publicar como?', 'Relatório');
  await code.page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
  await expect.poll(() => existsSync(code.path('2026.1.relatorio.html'))).toBe(true);
  expect(readFileSync(code.path('2026.1.relatorio.html'), 'utf8')).toMatch(
    /relatório para o colegiado[^]*menos[^]*Retroteste de/,
  );
});

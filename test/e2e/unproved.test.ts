import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect, it } from 'vitest';
import { range } from '../../src/model/common/collections.js';
import { pahd } from '../support/cli.js';
import { demandFor, weekOfSlots } from '../support/random/crowded.js';
import { randomSource } from '../support/random/semester.js';
import { startVsCode } from './vscode.js';

const CODES = range(80).map(at => `E${at}`);
const SEMESTER = `${weekOfSlots(10)}
semester 2026.1
course C shift Dia
demand "demand.csv"
solve { time 4 }
turma T course C semester 8 {
${CODES.map(name => `  optional discipline ${name}`).join('\n')}
}
`;
let code;

beforeAll(async () => {
  code = await startVsCode(folder => {
    writeFileSync(join(folder, 'main.pahd'), SEMESTER);
    writeFileSync(join(folder, 'demand.csv'), demandFor(CODES, 120, randomSource(1)));
  });
});

afterEach(({ task }) => code.tidyUp(task));

afterAll(() => code?.stop());

const savedCost = () => pahd(['score', code.path('main.timetable.pahd'), '--json']).json.cost;

it('says what could still be saved when time runs out, and goes on from the saved timetable', async () => {
  await code.open('main.pahd');
  await code.run('PAHD: Solve timetable');
  const first = code.notification('The time limit of 4 s ran out');
  await first.waitFor();
  await code.view.getByText('could still be saved').waitFor();
  const before = savedCost();
  await code.screenshot('unproved');

  await first.getByRole('button', { name: 'Keep searching' }).click();
  await code.notification('The time limit of 8 s ran out').waitFor();
  expect(savedCost()).toBeLessThanOrEqual(before);

  await code.run('Notifications: Clear All Notifications');
  await code.page.emulateMedia({ colorScheme: 'dark' });
  await code.view.locator('body.vscode-dark').waitFor();
  await code.screenshot('unproved-dark');
  await code.view.getByRole('button', { name: 'Keep searching' }).click();
  await code.view.getByRole('button', { name: 'Stop' }).click();
  await code.notification('Cancelled').waitFor();
  expect(savedCost()).toBeLessThanOrEqual(before);
});

import { cpSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect, it } from 'vitest';
import { fromRoot } from '../support/files.js';
import { startVsCode } from './vscode.js';

let code;

beforeAll(async () => {
  code = await startVsCode(folder => {
    cpSync(fromRoot('examples/small'), folder, { recursive: true });
    cpSync(fromRoot('examples/campus-78'), join(folder, 'long'), { recursive: true });
    writeFileSync(
      join(folder, 'long/slow.pahd'),
      'import "2016.2.pahd" solve { minimize lost time 60 }',
    );
    writeFileSync(Buffer.from(join(folder, 'horário.pahd'), 'latin1'), '');
    // This folder is in no repository, so only this git has a last commit to give.
    const git = join(folder, '../git');
    writeFileSync(git, '#!/bin/sh\ncat 2026.1.timetable.pahd\n', { mode: 0o755 });
    return { 'git.path': [join(folder, 'no-such-git'), git] };
  });
});

afterEach(({ task }) => code.tidyUp(task));

afterAll(() => code?.stop());

it('solves beside a file whose name is in another encoding, and compares through git.path', async () => {
  await code.open('2026.1.pahd');
  await code.run('PAHD: Solve timetable');
  expect(await code.view.locator('#verdict strong').innerText()).toBe('Optimal');
  await code.run('PAHD: Compare timetables');
  await code.pick('Compare with what?', 'Last commit');
  await code.view.locator('.compared').waitFor();
});

it('says that a server has died in a solve, and solves with the next', async () => {
  await code.open('long/slow.pahd');
  await code.run('PAHD: Solve timetable');
  await code.notification('options lost, gap').waitFor();
  const [pid] = code.serverPids();
  process.kill(pid, 'SIGKILL');
  await code.notification('PAHD stopped unexpectedly. It was started again').waitFor();
  await code.screenshot('restarted');
  expect(await code.page.locator('.notification-toast').count()).toBe(1);

  rmSync(code.path('2026.1.timetable.pahd'), { force: true });
  await code.open('2026.1.pahd');
  await code.run('PAHD: Solve timetable');
  await code.notification('Optimal').waitFor();
  expect(code.serverPids()).toHaveLength(1);
});

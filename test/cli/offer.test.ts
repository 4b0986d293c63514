import { cpSync } from 'node:fs';
import { expect, it } from 'vitest';
import { pahd } from '../support/cli.js';
import { folderWith, fromRoot } from '../support/files.js';
import { csv } from '../support/semesters.js';

it('imports the simulated offer as a legal timetable, and solves it to a better one', () => {
  const path = folderWith();
  cpSync(fromRoot('examples/offer'), path(), { recursive: true });
  const run = (...args) => pahd([...args, '--json'], path());
  expect(run('import', 'turmas-2026.1.csv', '--where', 'departamento=computacao')).toMatchObject({
    status: 0,
    json: { rows: { used: 23 } },
  });
  const before = run('score', '2026.1.imported.timetable.pahd').json;
  const after = run('solve', '2026.1.pahd', '--time', '3').json;
  expect([before.violations, after.cost < before.cost, after.timetable.length]).toEqual([
    [],
    true,
    22,
  ]);
  const periodsOf = name =>
    after.timetable.find(({ discipline }) => discipline.endsWith(name)).times.length;
  expect([periodsOf('.OP-01'), periodsOf('.ESSU-01')]).toEqual([4, 0]);
});

it('leaves an imported timetable as it is when no other is better', () => {
  const path = folderWith({
    'o.csv': csv('codigo,horario,sala', 'A,46M12,R1', 'B,3T23,R1', 'C,2M1234,R2'),
  });
  pahd(['import', 'o.csv', '--semester', '2026.1'], path());
  pahd(['solve', '2026.1.pahd', '--out', 'solved.pahd'], path());
  expect(
    pahd(['compare', '2026.1.imported.timetable.pahd', 'solved.pahd', '--json'], path()),
  ).toMatchObject({ status: 0, json: { moved: [] } });
});

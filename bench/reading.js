import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ods, plainCsv, webPage, wideCsv, workbook, xls } from './histories.js';
import { pahd } from './measure.js';

export async function reading(folder) {
  cpSync('examples/campus-78', folder, { recursive: true });
  const semester = join(folder, '2016.2.pahd');
  writeFileSync(
    semester,
    readFileSync(semester, 'utf8').replace(/enrolments .*\n.*students .*/, 'enrolments "history"'),
  );
  const table = [];
  for (const [write, count] of [
    [plainCsv, 250_000],
    [plainCsv, 500_000],
    [plainCsv, 1_000_000],
    [wideCsv, 500_000],
    [workbook, 500_000],
    [ods, 500_000],
    [webPage, 500_000],
    [xls, 30_000],
  ]) {
    writeFileSync(join(folder, 'history'), write(count));
    const {
      json: {
        history: { rows },
      },
      seconds,
      megabytes,
    } = await pahd('costs', semester);
    table.push({ table: write.name, rows, seconds, megabytes });
  }
  console.table(table);
}

// Prints the figures of docs/performance.md.
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { plainCsv, wideCsv, workbook } from './histories.js';
import { measure } from './measure.js';

console.table(['examples/campus-78', 'test/fixtures/campus-106'].flatMap(campus => [[], ['--time', '1']].map(flags => {
  const { json: { status, cost, bound }, seconds, megabytes } = measure(['solve', `${campus}/2016.2.pahd`, ...flags]);
  return { campus, flags: flags.join(' '), status, cost, bound, seconds, megabytes };
})));

const folder = mkdtempSync(join(tmpdir(), 'pahd-bench-'));
try {
  cpSync('examples/campus-78', folder, { recursive: true });
  const semester = join(folder, '2016.2.pahd');
  writeFileSync(semester, readFileSync(semester, 'utf8').replace(/enrolments .*\n.*students .*/, 'enrolments "history"'));
  console.table([[plainCsv, 250_000], [plainCsv, 500_000], [plainCsv, 1_000_000], [wideCsv, 500_000], [workbook, 500_000]].map(([write, count]) => {
    writeFileSync(join(folder, 'history'), write(count));
    const { json: { history: { rows, students } }, seconds, megabytes } = measure(['costs', semester]);
    return { table: write.name, rows, students, seconds, megabytes };
  }));
} finally {
  rmSync(folder, { recursive: true });
}

// The forecast on simulated campuses: what it blocks in a back-test, and what it costs in time.
import { readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { typeIn } from './editor.js';
import { pahd } from './measure.js';
import { campusIn } from './solving.js';

function withForecast(file) {
  writeFileSync(file, readFileSync(file, 'utf8').replace('history {', 'history { forecast'));
  return file;
}

export async function forecast(parent) {
  const rows = [];
  for (const seed of [1, 2, 3]) {
    const file = withForecast(campusIn(parent, 4, seed));
    const { json, seconds } = await pahd('backtest', file);
    const total = count => json.terms.reduce((sum, term) => sum + count(term), 0);
    const solved = await pahd('solve', file);
    rows.push({
      seed,
      enrolments: total(term => term.enrolments),
      rules: total(term => term.blocked.rules),
      eligibility: total(term => term.blocked.eligibility),
      forecast: total(term => term.blocked.forecast),
      'size error': json.sizeError.forecast.toFixed(3),
      "last year's": json.sizeError.lastYear.toFixed(3),
      seconds,
      solve: `${solved.json.status} in ${solved.seconds} s`,
    });
  }
  console.table(rows);

  const large = withForecast(campusIn(parent, 60, 1));
  const { seconds, megabytes } = await pahd('forecast', large);
  console.log(`pahd forecast on 1,060 disciplines: ${seconds} s, ${megabytes} MB`);
  // With a size to check, each keystroke asks for every code's forecast.
  writeFileSync(large, readFileSync(large, 'utf8').replace('lessons 3', 'lessons 3 size 40'));
  await typeIn(dirname(large));
}

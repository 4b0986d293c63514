// Real semesters, which are not in this repository: each folder of PAHD_SEMESTERS holds a semester.pahd with its demand.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { median, pahd } from './measure.js';

const SCORINGS = 5;

export async function sections(scratch) {
  const folder = process.env.PAHD_SEMESTERS;
  if (!folder) return console.log('Set PAHD_SEMESTERS to a folder of semesters.');
  const rows = [];
  for (const name of readdirSync(folder)) {
    const timetable = join(scratch, `${name}.pahd`);
    const solved = await pahd('solve', join(folder, name, 'semester.pahd'), '--out', timetable);
    const times = [];
    while (times.length < SCORINGS) times.push((await pahd('score', timetable)).seconds);
    const { cost, bound, lost } = solved.json;
    const { seconds, megabytes } = solved;
    rows.push({
      name,
      cost,
      bound,
      lost,
      seconds,
      megabytes,
      score: median(times),
      'worst score': Math.max(...times),
    });
  }
  console.table(rows);
}

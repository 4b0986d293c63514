// Real instances, which are not in this repository. The folder holds itc2019/NAME/semester.pahd
// with its demand, and Toronto's NAME.stu.
import { existsSync, readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { measure, median, pahd } from './measure.js';
import { torontoSemester, TORONTO_PERIODS, unsectionedSemester, withLost } from './real-files.js';

/**
 * Clashes after 30 s of UniTime's solver on one thread, on the same reduced problems. They were
 * measured apart from this benchmark.
 */
const UNITIME = { 'muni-fi-spr16': 1295, 'mary-fal18': 909 };
const REPEATS = 3;
const SEEDS = ['1', '2', '3'];

async function medianSeconds(...args) {
  const times = [];
  while (times.length < REPEATS) times.push((await pahd(...args)).seconds);
  return median(times);
}

function semestersIn(folder) {
  const parent = join(folder, 'itc2019');
  const names = existsSync(parent) ? readdirSync(parent) : [];
  return names.map(name => ({ name, file: join(parent, name, 'semester.pahd') }));
}

async function withSections(scratch, folder) {
  const rows = [];
  for (const { name, file } of semestersIn(folder)) {
    const row = { name, UniTime: UNITIME[name] };
    // Each solve has a file of its own, or it would start from the last one's timetable.
    const out = seed => join(scratch, `${name}-${seed}.pahd`);
    for (const seed of SEEDS) {
      const { json, megabytes } = await pahd('solve', file, '--seed', seed, '--out', out(seed));
      row[`seed ${seed}`] = `${json.cost}, bound ${json.bound}, ${json.lost} lost, ${megabytes} MB`;
    }
    const quick = await pahd('solve', file, '--time', '5');
    rows.push({
      ...row,
      '--time 5': `${quick.json.cost} in ${quick.seconds} s`,
      'minimize lost': (await pahd('solve', withLost(file, join(scratch, `${name}-lost`)))).json
        .lost,
      check: await medianSeconds('check', file),
      score: await medianSeconds('score', out(SEEDS[0])),
    });
  }
  console.log('With sections');
  console.table(rows);
}

async function withoutSections(scratch, folder) {
  const rows = [];
  for (const { name, file: whole } of semestersIn(folder)) {
    const file = unsectionedSemester(whole, join(scratch, `${name}-unsectioned`));
    const { json, megabytes } = await pahd('solve', file);
    const highs = await measure(join(import.meta.dirname, 'baseline.mjs'), ['highs', file, '30']);
    const lost = await pahd('solve', withLost(file, join(scratch, `${name}-unsectioned-lost`)));
    rows.push({
      name,
      classes: json.timetable.length,
      PAHD: `${json.cost}, bound ${json.bound}, ${json.lost} lost, ${megabytes} MB`,
      HiGHS: `${highs.json.cost}, bound ${highs.json.bound}`,
      'minimize lost': `${lost.json.lost}, bound ${lost.json.bound}`,
    });
  }
  console.log('Only the codes that have one section');
  console.table(rows);
}

async function toronto(scratch, folder) {
  const rows = [];
  for (const entry of readdirSync(folder).filter(name => name.endsWith('.stu'))) {
    const name = basename(entry, '.stu');
    const periods = TORONTO_PERIODS[name];
    if (!periods) continue;
    const file = torontoSemester(join(folder, entry), periods, join(scratch, name));
    const runs = [];
    for (const seed of SEEDS) runs.push(await pahd('solve', file, '--seed', seed));
    rows.push({
      name,
      exams: runs[0].json.timetable.length,
      periods,
      clashes: runs.map(({ json }) => json.cost).join(', '),
      seconds: runs.map(({ seconds }) => seconds).join(', '),
    });
  }
  console.log('Toronto');
  console.table(rows);
}

export async function real(scratch, folder) {
  if (!folder) return console.log('Name the folder of real files: npm run bench real FOLDER');
  for (const part of [toronto, withSections, withoutSections]) await part(scratch, folder);
}

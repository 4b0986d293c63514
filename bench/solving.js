import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { simulateCampus } from './campus/simulate.js';
import { withStaff } from './campus/staff.js';
import { writeCampus } from './campus/write.js';
import { measure, median, pahd } from './measure.js';

const SIZES = { 78: 4, 106: 6 };
const FIRST_SEED = Number(process.env.PAHD_FIRST_SEED ?? 1);
const SEEDS = Array.from({ length: 10 }, (_, index) => FIRST_SEED + index);
const BASELINE_SECONDS = Number(process.env.PAHD_BASELINE_SECONDS ?? 330);

export const campusIn = (folder, courses, seed) =>
  writeCampus(join(folder, `${courses}-${seed}`), simulateCampus(courses, seed));
const percent = (part, whole) => Number(((100 * part) / whole).toFixed(2));

async function solved(file, ...flags) {
  const {
    json: { status, cost, bound, lost },
    seconds,
    megabytes,
  } = await pahd('solve', file, ...flags);
  return {
    status,
    cost,
    bound,
    lost,
    gap: status === 'optimal' ? 0 : percent(cost - bound, cost),
    seconds,
    megabytes,
  };
}

function summarise(title, rows) {
  const worst = key => Math.max(...rows.map(row => row[key]));
  console.log(title);
  console.table(rows);
  console.log(
    `${rows.filter(({ status }) => status === 'optimal').length} proved; median ${median(rows.map(row => row.seconds))} s, worst ${worst('seconds')} s, ${worst('gap')}%, ${worst('megabytes')} MB\n`,
  );
}

export async function proofs(folder) {
  for (const [size, courses] of Object.entries(SIZES)) {
    const rows = [];
    for (const seed of SEEDS) {
      const file = campusIn(folder, courses, seed);
      const full = await solved(file);
      const row = { seed, ...full };
      for (const limit of ['0.25', '0.5', '1']) {
        row[`--time ${limit}`] = await solved(file, '--time', limit).then(
          ({ cost, seconds }) => `+${percent(cost - full.cost, full.cost)}%, ${seconds} s`,
          () => 'none',
        );
      }
      rows.push(row);
    }
    summarise(`${size} disciplines`, rows);
  }
}

/** With teachers, closed days and second sections, all chosen to fit some legal timetable. */
export async function staffedCampusIn(folder, courses, seed) {
  const file = campusIn(folder, courses, seed);
  writeFileSync(file, readFileSync(file, 'utf8').replace(/^history.*/m, ''));
  const { timetable } = (await pahd('solve', file)).json;
  const planted = new Map(timetable.map(({ discipline, times }) => [discipline, times]));
  const campus = withStaff(simulateCampus(courses, seed), planted, seed);
  return writeCampus(join(folder, 'staffed'), campus);
}

export async function staff(folder) {
  for (const [size, courses] of Object.entries(SIZES)) {
    const rows = [];
    for (const seed of SEEDS) {
      const file = await staffedCampusIn(folder, courses, seed);
      rows.push({ seed, ...(await solved(file, '--time', '29')) });
    }
    summarise(`${size} disciplines, with teachers, closed days and sections`, rows);
  }
}

export async function large(folder) {
  const file = campusIn(folder, 60, FIRST_SEED);
  const rows = [];
  for (const seed of ['1', '2', '3'])
    rows.push({ 'solver seed': seed, ...(await solved(file, '--time', '57', '--seed', seed)) });
  summarise('1,060 disciplines', rows);
}

export async function lost(folder) {
  const file = campusIn(folder, 4, FIRST_SEED);
  appendFileSync(file, 'solve { minimize lost }\n');
  const {
    json: { lost: options, bound },
    seconds,
    megabytes,
  } = await pahd('solve', file, '--time', '29');
  console.table([{ lost: options, bound, seconds, megabytes }]);
}

/** Each baseline uses one core, so the two run side by side. */
export async function baselines(folder) {
  for (const [size, courses] of Object.entries(SIZES)) {
    const file = campusIn(folder, courses, FIRST_SEED);
    const ours = await solved(file);
    const rows = await Promise.all(
      ['glpk', 'highs'].map(async solver => {
        const {
          json: { isProved, cost, bound },
          seconds,
          megabytes,
        } = await measure(join(import.meta.dirname, 'baseline.mjs'), [
          solver,
          file,
          String(BASELINE_SECONDS),
        ]);
        return {
          solver,
          status: isProved ? 'optimal' : 'stopped',
          cost,
          bound,
          seconds,
          megabytes,
          'times slower': `${isProved ? '' : 'more than '}${Math.floor(seconds / ours.seconds)}`,
        };
      }),
    );
    console.log(`${size} disciplines, against the direct model`);
    console.table([{ solver: 'pahd', ...ours }, ...rows], Object.keys(rows[0]));
  }
}

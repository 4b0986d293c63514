// A simulated full-time course in ten slots, whose students are each eligible for up to most of its
// electives.
import { join } from 'node:path';
import { range } from '../src/model/common/collections.js';
import { seededRandom } from '../src/model/common/random.js';
import { pahd } from './measure.js';
import { writeSemester } from './real-files.js';

const SIZES = [30, 50, 70, 100, 140, 200];
const [SLOTS, STUDENTS] = [10, 120];

export function electivesIn(folder, count, seed) {
  const random = seededRandom(seed);
  const appeals = range(count).map(() => 0.15 + 0.85 * random());
  const wishes = range(STUDENTS).flatMap(student => {
    const appetite = 1.15 * random();
    return range(count).flatMap(at =>
      random() < appetite * appeals[at] ? `${student},E${at}` : [],
    );
  });
  const hours = range(SLOTS).map(slot => 8 + slot);
  const lines = [
    `week { days Seg, Ter shift Dia { ${hours.map(hour => `${hour}:00-${hour + 1}:00`).join(', ')} }`,
    ...hours.map(hour => `slot S${hour} { Seg ${hour}:00, Ter ${hour}:00 }`),
    '} course C shift Dia demand "demand.csv" turma T course C semester 8 {',
    ...range(count).map(at => `optional discipline E${at}`),
    '}',
  ];
  return writeSemester(folder, lines, wishes);
}

export async function electives(folder) {
  const rows = [];
  for (const count of SIZES) {
    const file = electivesIn(
      join(folder, String(count)),
      count,
      Number(process.env.PAHD_FIRST_SEED ?? 1),
    );
    const {
      json: { status, cost, bound },
      seconds,
    } = await pahd('solve', file, '--time', '9');
    rows.push({
      count,
      status,
      cost,
      bound,
      gap: `${((100 * (cost - bound)) / cost).toFixed(1)}%`,
      seconds,
    });
  }
  console.table(rows);
}

// One semester of each shape that the solver treats differently, for comparing its methods.
import { appendFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { range, unique } from '../src/model/common/collections.js';
import { pick, seededRandom } from '../src/model/common/random.js';
import { imported, REAL } from './adoption.js';
import { simulatedDepartment } from './departments.js';
import { electivesIn } from './electives.js';
import { draftOf } from './fet/constraints.js';
import { readFet } from './fet/file.js';
import { EXAMPLES, universityFiles } from './fet/main.js';
import { semesterText } from './fet/semester.js';
import { pahd } from './measure.js';
import {
  TORONTO_PERIODS,
  torontoSemester,
  unsectionedSemester,
  withLost,
  writeSemester,
} from './real-files.js';
import { campusIn, staffedCampusIn } from './solving.js';

/** By name, a function that writes the semester into a folder and gives its path. */
const SIMULATED = {
  'campus of 78': folder => campusIn(folder, 4, 1),
  'campus of 78, another': folder => campusIn(folder, 4, 2),
  'campus of 106': folder => campusIn(folder, 6, 1),
  'campus of 106, another': folder => campusIn(folder, 6, 2),
  'campus of 1,060': folder => campusIn(folder, 60, 1),
  'campus with an overflow': folder => withOverflows(campusIn(folder, 2, 1)),
  'campus with wishes': folder => withWishes(campusIn(folder, 2, 1)),
  'campus, 2 moves allowed': folder => withFewMoves(campusIn(folder, 4, 1)),
  'campus with sections': folder => staffedCampusIn(folder, 4, 1),
  'campus, options lost': folder => withLost(campusIn(folder, 4, 1), join(folder, 'lost')),
  '30 electives': folder => electivesIn(folder, 30, 1),
  '100 electives': folder => electivesIn(folder, 100, 1),
  '400 electives': folder => electivesIn(folder, 400, 1),
  'listed times': folder => withListedTimes(folder, 22),
  'fine week, 15 rooms': folder => departmentIn(folder, 3, 15),
  'fine week, 45 rooms': folder => departmentIn(folder, 12, 45),
};

function realInstances(source) {
  const itc = name => join(source, 'itc2019', name, 'semester.pahd');
  const toronto = name => folder =>
    torontoSemester(join(source, `${name}.stu`), TORONTO_PERIODS[name], folder);
  return {
    UFCG: async folder => (await imported(REAL.UFCG, source, join(folder, 'offer'))).semester,
    'muni-fi-spr16': () => itc('muni-fi-spr16'),
    'mary-fal18': () => itc('mary-fal18'),
    'muni-fi-spr16, no sections': folder => unsectionedSemester(itc('muni-fi-spr16'), folder),
    'mary-fal18, no sections': folder => unsectionedSemester(itc('mary-fal18'), folder),
    'muni-fi-spr16, no sections, options lost': folder =>
      withLost(unsectionedSemester(itc('muni-fi-spr16'), join(folder, 'a')), join(folder, 'b')),
    'car-s-91': toronto('car-s-91'),
  };
}

function fetInstances() {
  const files = existsSync(EXAMPLES) ? universityFiles() : [];
  const file = files.find(path => path.endsWith('Computers-Craiova.fet'));
  const convert = folder => {
    const { draft } = draftOf(readFet(readFileSync(file, 'utf8')));
    return writeSemester(folder, [semesterText(draft)], []);
  };
  return file ? { 'Computers-Craiova': convert } : {};
}

export async function instancesIn(scratch, realFolder) {
  const writers = { ...SIMULATED, ...(realFolder && realInstances(realFolder)), ...fetInstances() };
  const instances = [];
  for (const [name, write] of Object.entries(writers)) {
    const folder = join(scratch, String(instances.length));
    mkdirSync(folder, { recursive: true });
    instances.push({ name, file: await write(folder) });
  }
  return instances;
}

function departmentIn(folder, courses, rooms) {
  const { text, demand } = simulatedDepartment({ courses, rooms, seed: 1 });
  return writeSemester(folder, [text], demand.split('\n').slice(1));
}

/** One turma gets a discipline more than its shift holds. */
function withOverflows(file) {
  const turma = /^turma \S+ course \S+ semester 2 \{$/m;
  const text = readFileSync(file, 'utf8').replace(turma, '$&\n  discipline EXTRA lessons 2');
  writeFileSync(file, text);
  return file;
}

/** Twelve pairs of disciplines had better not clash. */
async function withWishes(file) {
  const random = seededRandom(1);
  const { timetable } = (await pahd('solve', file)).json;
  const clashing = timetable.flatMap((own, at) =>
    timetable
      .slice(0, at)
      .filter(({ times }) => times.includes(own.times[0]))
      .map(other => `apart ${own.discipline}, ${other.discipline} weight 8\n`),
  );
  appendFileSync(file, unique(range(12).map(() => pick(random, clashing))).join(''));
  return file;
}

/** It must stay near a timetable that was made with no regard to the students. */
async function withFewMoves(file) {
  const text = readFileSync(file, 'utf8');
  writeFileSync(file, text.replace(/^history.*/m, ''));
  await pahd('solve', file, '--out', join(dirname(file), 'earlier.pahd'));
  writeFileSync(file, `${text}\nsolve { near "earlier.pahd" moves 2 }\n`);
  return file;
}

/** Lessons of several lengths, each with its own list of times, in a week with no slots. */
function withListedTimes(folder, count) {
  const random = seededRandom(1);
  const days = ['Seg', 'Ter', 'Qua'];
  const hours = range(4).map(hour => `${8 + hour}:00-${9 + hour}:00`);
  const disciplineOf = code => {
    const length = pick(random, [1, 2, 2, 3]);
    const place = () => {
      const day = pick(random, days);
      const start = 8 + pick(random, range(5 - length));
      return range(length).map(at => `${day} ${start + at}:00`);
    };
    const places = unique(range(4).map(() => place().join(', ')));
    return `optional discipline ${code} lessons ${length} at ${places.join(' or ')}`;
  };
  const codes = range(count).map(at => `D${at}`);
  const lines = [
    `week { days ${days.join(', ')} shift Dia { ${hours.join(', ')} } }`,
    'course C shift Dia demand "demand.csv" turma T course C semester 1 {',
    ...codes.map(disciplineOf),
    '}',
  ];
  const wishes = range(60).flatMap(student =>
    codes.filter(() => random() < 0.2).map(code => `${student},${code}`),
  );
  return writeSemester(folder, lines, wishes);
}

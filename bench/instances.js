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

const USUAL_SECONDS = 8;

/** Each has a function that writes the semester into a folder, and gives its path. */
const SIMULATED = [
  { name: 'campus of 106', write: folder => campusIn(folder, 6, 1) },
  { name: 'campus of 78', write: folder => campusIn(folder, 4, 1) },
  { name: '50 electives', write: folder => electivesIn(folder, 50, 1) },
  { name: '400 electives', write: folder => electivesIn(folder, 400, 1) },
  { name: '26 classes with listed times', write: folder => withListedTimes(folder, 26) },
  { name: 'campus with sections', write: folder => staffedCampusIn(folder, 4, 1) },
  { name: 'larger campus with sections', write: folder => staffedCampusIn(folder, 6, 1) },
  { name: 'campus with wishes', write: folder => withWishes(campusIn(folder, 2, 1)) },
  { name: 'campus, 2 moves allowed', write: folder => withFewMoves(campusIn(folder, 4, 1)) },
  {
    name: 'campus with an overflow',
    seconds: 12,
    write: folder => withOverflows(campusIn(folder, 4, 1), 1),
  },
  { name: 'campus with 3 overflows', write: folder => withOverflows(campusIn(folder, 4, 1), 3) },
  {
    name: 'one course, options lost',
    figure: 'lost',
    write: folder => withLost(campusIn(folder, 1, 1), join(folder, 'lost')),
  },
  { name: 'example department', figure: 'lost', write: () => 'examples/department/2026.1.pahd' },
  { name: 'contradictory rules', write: withContradiction },
  { name: 'fine week, 15 rooms', write: folder => departmentIn(folder, 3, 15) },
  { name: 'fine week, 45 rooms', seconds: 15, write: folder => departmentIn(folder, 12, 45) },
  { name: 'campus of 1,060', seconds: 20, write: folder => campusIn(folder, 60, 1) },
];

function realInstances(source) {
  const itc = name => join(source, 'itc2019', name, 'semester.pahd');
  const unsectioned = folder => unsectionedSemester(itc('muni-fi-spr16'), join(folder, 'single'));
  const toronto = join(source, 'car-s-91.stu');
  return [
    {
      name: 'car-s-91',
      write: folder => torontoSemester(toronto, TORONTO_PERIODS['car-s-91'], folder),
    },
    { name: 'muni-fi-spr16, no sections', write: unsectioned },
    { name: 'mary-fal18', write: () => itc('mary-fal18') },
    {
      name: 'muni-fi-spr16, no sections, options lost',
      figure: 'lost',
      write: folder => withLost(unsectioned(folder), join(folder, 'lost')),
    },
    {
      name: 'UFCG',
      write: async folder => (await imported(REAL.UFCG, source, join(folder, 'offer'))).semester,
    },
  ];
}

/** One of the university files that come with FET, if they are installed. */
function fetInstances() {
  const files = existsSync(EXAMPLES) ? universityFiles() : [];
  const file = files.find(path => path.endsWith('timetable-ru.fet'));
  const write = folder => {
    const { draft } = draftOf(readFet(readFileSync(file, 'utf8')));
    return writeSemester(folder, [semesterText(draft)], []);
  };
  return file ? [{ name: 'timetable-ru', seconds: 15, write }] : [];
}

/** The real ones come first. */
export async function instancesIn(scratch, realFolder) {
  const real = realFolder ? realInstances(realFolder) : [];
  const instances = [];
  for (const { write, ...instance } of [...real, ...fetInstances(), ...SIMULATED]) {
    const folder = join(scratch, String(instances.length));
    mkdirSync(folder, { recursive: true });
    instances.push({ seconds: USUAL_SECONDS, ...instance, file: await write(folder) });
  }
  return instances;
}

/** Three classes must share a day, and their teacher gives only two lessons a day. */
function withContradiction(folder) {
  const hours = range(6).map(hour => `${8 + hour}:00-${9 + hour}:00`);
  const lines = [
    `week { days Seg, Ter, Qua, Qui, Sex shift Dia { ${hours.join(', ')} } }`,
    'course C shift Dia teacher ana turma T course C semester 1 {',
    ...['A', 'B', 'C'].map(name => `discipline ${name} lessons 1 teacher ana`),
    '} same day T.A, T.B, T.C',
    'rules for teacher ana { at most 2 periods a day }',
  ];
  return writeSemester(folder, lines, []);
}

function departmentIn(folder, courses, rooms) {
  const { text, demand } = simulatedDepartment({ courses, rooms, seed: 1 });
  return writeSemester(folder, [text], demand.split('\n').slice(1));
}

/** So many turmas each get a discipline more than their shift holds. */
function withOverflows(file, count) {
  let left = count;
  const text = readFileSync(file, 'utf8').replace(/^turma .* semester 2 \{$/gm, line =>
    left-- > 0 ? `${line}\n  discipline EXTRA lessons 2` : line,
  );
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

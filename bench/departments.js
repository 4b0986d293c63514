// Simulated departments in a week of 16 class hours on 6 days, with no slots and rooms of many
// kinds and sizes.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { range } from '../src/model/common/collections.js';
import { pick, seededRandom } from '../src/model/common/random.js';
import { pahd } from './measure.js';

const hours = (from, count) =>
  range(count)
    .map(hour => `${from + hour}:00-${from + hour + 1}:00`)
    .join(', ');
const WEEK = `week {
  days Seg, Ter, Qua, Qui, Sex, Sáb
  shift M { ${hours(7, 6)} } shift T { ${hours(13, 6)} } shift N { ${hours(19, 4)} }
  closed Sáb T, Sáb N
}`;
const LESSONS = [
  ...range(6).map(() => 'lessons 2 length 2'),
  'lessons 1 length 2',
  'lessons 1 length 4',
  'lessons 1 length 3',
  'length 3, 2',
];
const [PER_TURMA, TURMAS_PER_COURSE, STUDENTS_PER_TURMA, KINDS] = [5, 8, 25, 8];

export function simulatedDepartment({ courses, rooms: roomCount, seed }) {
  const random = seededRandom(seed);
  const rooms = range(roomCount).map(index => ({
    id: `R${index}`,
    kind: index % 3 === 0 ? `k${index % KINDS}` : undefined,
    capacity: 20 + 5 * Math.floor(random() * 12),
  }));
  const count = courses * TURMAS_PER_COURSE * PER_TURMA;
  const teachers = range(Math.ceil(count / 3)).map(index => `p${index}`);

  // Each is made to suit some room, so that the load is spread over them all.
  const discipline = index => {
    const { id, kind, capacity } = pick(random, rooms);
    const needs =
      random() < 0.1
        ? `in ${id} or ${pick(random, rooms).id}`
        : `${kind ? `kind ${kind}` : ''} size ${capacity - 5}`;
    const weeks = random() < 0.1 ? `weeks ${pick(random, ['odd', 'even', '1-8', '9-16'])}` : '';
    return `discipline D${index} ${pick(random, LESSONS)} ${weeks} teacher ${teachers[index % teachers.length]} ${needs}`;
  };
  const turmas = range(courses * TURMAS_PER_COURSE).map(
    turma => `turma T${turma} course C${Math.floor(turma / TURMAS_PER_COURSE)} semester ${1 + (turma % TURMAS_PER_COURSE)} {
      ${range(PER_TURMA)
        .map(at => discipline(turma * PER_TURMA + at))
        .join('\n')} }`,
  );
  const text = [
    WEEK,
    'demand "demand.csv"',
    ...range(courses).map(
      course => `course C${course} shift ${['M', 'T', 'T, N', 'M, T'][course % 4]}`,
    ),
    ...teachers.map(id => `teacher ${id}`),
    ...rooms.map(
      ({ id, kind, capacity }) =>
        `room ${id} capacity ${capacity} ${kind ? `kind ${kind}` : ''} ${random() < 0.1 ? 'unavailable Seg M' : ''}`,
    ),
    ...turmas,
  ].join('\n');

  // A student wants most of one turma, and a little of the rest of the course.
  const perCourse = TURMAS_PER_COURSE * PER_TURMA;
  const wishes = range(turmas.length * STUDENTS_PER_TURMA).flatMap(student => {
    const first = PER_TURMA * Math.floor(student / STUDENTS_PER_TURMA);
    const elsewhere = () => first - (first % perCourse) + Math.floor(random() * perCourse);
    return range(PER_TURMA).map(at => `${student},D${random() < 0.75 ? first + at : elsewhere()}`);
  });
  return { text, demand: ['matricula,codigo', ...wishes].join('\n') };
}

export async function departments(folder) {
  const table = [];
  for (const [courses, rooms] of [
    [3, 100],
    [3, 15],
    [12, 100],
    [12, 45],
  ]) {
    const { text, demand } = simulatedDepartment({
      courses,
      rooms,
      seed: Number(process.env.PAHD_FIRST_SEED ?? 1),
    });
    writeFileSync(join(folder, 'demand.csv'), demand);
    writeFileSync(join(folder, 'main.pahd'), text);
    const row = { disciplines: courses * TURMAS_PER_COURSE * PER_TURMA, rooms };
    for (const limit of ['5', '30']) {
      const { json, megabytes } = await pahd(
        'solve',
        join(folder, 'main.pahd'),
        '--time',
        limit,
      ).catch(() => ({ json: { cost: 'none' } }));
      Object.assign(row, { [`cost in ${limit} s`]: json.cost, bound: json.bound, megabytes });
    }
    table.push(row);
  }
  console.table(table);
}

/** Previews, imports and scores the sheet that PAHD_OFFER names. */
export async function offer(folder) {
  const sheet = process.env.PAHD_OFFER ?? 'examples/offer/turmas-2026.1.csv';
  const previewed = await pahd('import', sheet, '--out', folder, '--preview');
  const imported = await pahd('import', sheet, '--out', folder);
  const scored = await pahd('score', imported.json.files.at(-1));
  const figures = ({ seconds, megabytes }) => ({
    rows: imported.json.rows.used,
    seconds,
    megabytes,
  });
  console.table({ preview: figures(previewed), import: figures(imported), score: figures(scored) });
}

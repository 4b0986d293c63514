// Semesters made from the real files, in a scratch folder.
import { cpSync, mkdirSync, readFileSync, writeFileSync, appendFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { groupBy, range, unique } from '../src/model/common/collections.js';

/** The periods that the benchmark of Carter, Laporte and Lee gives each set. */
export const TORONTO_PERIODS = { 'car-s-91': 35, 'hec-s-92': 18, 'sta-f-83': 13, 'uta-s-92': 35 };
const MINUTES = 20;

export function writeSemester(folder, lines, wishes) {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'demand.csv'), ['student,code', ...wishes].join('\n'));
  writeFileSync(join(folder, 'semester.pahd'), lines.join('\n'));
  return join(folder, 'semester.pahd');
}

/**
 * A line of the file is a student's exams. Each exam is a discipline of one lesson, in one long
 * day.
 */
export function torontoSemester(file, periods, folder) {
  const students = readFileSync(file, 'utf8')
    .split('\n')
    .map(line => line.match(/\d+/g) ?? []);
  const clock = minutes => `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, '0')}`;
  const times = range(periods).map(at => `${clock(at * MINUTES)}-${clock((at + 1) * MINUTES)}`);
  const lines = [
    `week { days Mon shift Day { ${times.join(', ')} } }`,
    'course U shift Day demand "demand.csv"',
    'turma T course U semester 1 {',
    ...unique(students.flat()).map(exam => `optional discipline E${exam} lessons 1`),
    '}',
  ];
  const wishes = students.flatMap((exams, student) => exams.map(exam => `${student},E${exam}`));
  return writeSemester(folder, lines, wishes);
}

/**
 * Without the codes that have several sections, so that the direct model can state it. The file has
 * a statement a line.
 */
export function unsectionedSemester(file, folder) {
  const lines = readFileSync(file, 'utf8').split('\n');
  const declaredIn = line => /discipline (?<id>\w+) code (?<code>\w+)/.exec(line)?.groups;
  const byCode = groupBy(
    lines.flatMap(line => declaredIn(line) ?? []),
    ({ code }) => code,
  );
  const isAlone = code => byCode.get(code)?.length === 1;
  const dropped = new Set(
    [...byCode.values()]
      .flat()
      .filter(({ code }) => !isAlone(code))
      .map(({ id }) => id),
  );
  const namesIn = line => [
    declaredIn(line)?.id,
    ...[...line.matchAll(/\.(\w+)/g)].map(([, id]) => id),
  ];
  const wishes = readFileSync(join(dirname(file), 'demand.csv'), 'utf8').split(/\r?\n/);
  return writeSemester(
    folder,
    lines.filter(line => !namesIn(line).some(id => dropped.has(id))),
    wishes.filter(row => isAlone(row.split(',')[1])),
  );
}

export function withLost(file, folder) {
  cpSync(dirname(file), folder, { recursive: true });
  const copy = join(folder, basename(file));
  appendFileSync(copy, '\nsolve { minimize lost }\n');
  return copy;
}

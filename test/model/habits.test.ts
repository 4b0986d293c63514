import { expect, it } from 'vitest';
import { optionsOf } from '../../src/model/checking/options.js';
import { lessonNames } from '../../src/model/time/lessons.js';
import { movesOf } from '../../src/report/moves.js';
import { pahd } from '../support/cli.js';
import { folderWith } from '../support/files.js';
import { diagnosticsFor, projectFrom } from '../support/semesters.js';

const FILLERS = Array.from({ length: 21 }, (_, at) => `F${at}`);

/** Saturday has one lesson in 26. Ana teaches on one day, and Rui in the evening. */
const semesterWith = (more = '', inTurma = '') => `week {
    days Seg, Ter, Sáb
    shift M { 08:00-10:00, 10:00-12:00 }  shift N { 19:00-21:00 }
  }
  course C shift M, N
  teacher ana "Ana"  teacher rui "Rui"
  turma T course C semester 1 {
    optional discipline A lessons 1 teacher ana
    optional discipline B lessons 1 teacher ana
    optional discipline C lessons 1 teacher rui
    optional discipline S lessons 1
    ${FILLERS.map(name => `optional discipline ${name} lessons 1`).join(' ')}
    ${inTurma}
  }
  ${more}
habits "old.pahd"`;

const timetableWith = (a = 'Seg 08:00') => `import "main.pahd" timetable t {
  T.A at ${a}  T.B at Seg 10:00  T.C at Seg 19:00  T.S at Sáb 08:00
  ${FILLERS.map(name => `T.${name} at Ter 08:00`).join(' ')}
}`;
const FILES = { 'old.pahd': timetableWith() };

async function placesOf(name, text = semesterWith(), files = FILES) {
  const { week, disciplines } = (await projectFrom(text, files)).semester;
  const discipline = disciplines.find(own => own.name === name);
  return optionsOf(week, discipline).home.map(times => lessonNames(week, discipline, times));
}

it.each([
  ['A', ['Seg 08:00', 'Seg 10:00', 'Ter 08:00']],
  ['C', ['Seg 08:00', 'Seg 10:00', 'Seg 19:00', 'Ter 08:00']],
  ['S', ['Seg 08:00', 'Seg 10:00', 'Seg 19:00', 'Ter 08:00', 'Sáb 08:00']],
])(
  'keeps %s to the usual times, off a rare day, and out of a new evening',
  async (name, places) => {
    expect(await placesOf(name)).toEqual(places);
  },
);

it('gives a new class the usual times, or any if none is of its shape', async () => {
  const text = semesterWith(
    '',
    'optional discipline N1 lessons 1  optional discipline N2 lessons 1 length 2',
  );
  expect(await placesOf('N1', text)).toEqual(await placesOf('C'));
  expect(await placesOf('N2', text)).toEqual(['Seg 08:00-12:00', 'Ter 08:00-12:00']);
});

it('counts the times of a class that is no longer offered', async () => {
  const files = { 'old.pahd': timetableWith().replace('T.A at', 'T.GONE at Ter 10:00 T.A at') };
  expect(await placesOf('A', semesterWith(), files)).toContain('Ter 10:00');
});

it('names the habit that refuses a move', async () => {
  const { semester, costs } = await projectFrom(semesterWith(), FILES);
  const timetable = [[0], [1], [2], [6], ...FILLERS.map(() => [3])];
  const { targets, closed } = movesOf(semester, costs, timetable, semester.disciplines[0]);
  expect(targets.find(({ label }) => label === 'Ter 08:00').refusal).toBe(
    'The habits keep Ana to 1 day a week',
  );
  expect([closed[2], closed[4], closed[6]]).toEqual([
    'The habits keep Ana out of the evenings',
    'The habits keep T.A to times that classes like it already have',
    'The habits keep T.A off Sáb, when few classes meet',
  ]);
});

it.each(['Ter 08:00', 'Seg 19:00', 'Sáb 08:00'])('reports a timetable with T.A at %s', place => {
  const path = folderWith({
    ...FILES,
    'main.pahd': semesterWith(),
    'new.pahd': timetableWith(place),
  });
  const { violations } = pahd(['score', 'new.pahd', '--json'], path()).json;
  expect(new Set(violations.map(({ code }) => code))).toEqual(new Set(['rule/habit']));
});

it.each([
  ['different days T.A, T.B', 'The habits keep Ana to 1 day a week'],
  ['apart T.F0, T.F1, T.F2, T.F3, T.F4', 'The habits keep T.F'],
])('marks the habits where they conflict with "%s", and solves without them', (line, habit) => {
  const text = semesterWith(line);
  const path = folderWith({
    ...FILES,
    'main.pahd': text,
    'free.pahd': text.replace(/habits .*/, ''),
  });
  const solved = name => pahd(['solve', name, '--json'], path()).json;
  const { status, diagnostics } = solved('main.pahd');
  expect(status).toBe('infeasible');
  expect(diagnostics).toContainEqual(
    expect.objectContaining({
      code: 'solve/conflict',
      line: text.split('\n').length,
      message: expect.stringContaining(habit),
    }),
  );
  expect(solved('free.pahd').status).toBe('optimal');
});

it.each([
  [undefined, 'file/missing'],
  ['timetable t { T.A at', 'habits/unreadable'],
  ['teacher eva', 'habits/unreadable'],
  [timetableWith('Seg 07:00'), 'habits/outside-week'],
])('says what is wrong with the file %j', async (text, code) => {
  const diagnostics = await diagnosticsFor(semesterWith(), text ? { 'old.pahd': text } : {});
  expect(diagnostics.map(own => own.code)).toEqual([code]);
});

import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { range } from '../../src/model/common/collections.js';
import { pahd } from '../support/cli.js';
import { folderWith, fromRoot } from '../support/files.js';
import { CAMPUS } from '../support/semesters.js';

function department() {
  const path = folderWith();
  cpSync(fromRoot('examples/department'), path(), { recursive: true });
  const edit = (from, to) =>
    writeFileSync(path('2026.1.pahd'), readFileSync(path('2026.1.pahd'), 'utf8').replace(from, to));
  edit('minimize lost', 'minimize cost');
  return {
    edit,
    solve: (...flags) =>
      pahd(['solve', '2026.1.pahd', '--out', '2026.1.timetable.pahd', '--json', ...flags], path())
        .json,
    saved: () => readFileSync(path('2026.1.timetable.pahd'), 'utf8'),
    path,
  };
}

it('records a room for each discipline, and leaves the file as it is whatever the seed', () => {
  const { solve, saved, path } = department();
  const { status, cost, timetable } = solve();
  const first = saved();
  expect([status, timetable.map(({ rooms }) => new Set(rooms).size)]).toEqual([
    'optimal',
    timetable.map(() => 1),
  ]);
  expect(first).toMatch(/CC-3\.ED at [A-D] in LAB\n/);
  expect(pahd(['score', path('2026.1.timetable.pahd'), '--json']).json).toMatchObject({
    cost,
    violations: [],
  });
  solve('--seed', '7');
  expect(saved()).toBe(first);
});

it('moves one discipline when its teacher can no longer come, and says which', () => {
  const { solve, edit } = department();
  const [time] = solve().timetable.find(({ discipline }) => discipline === 'SI-3.OF1').times;
  edit('code SI303', 'code SI303 teacher eva');
  edit('teacher caio "Caio Nunes"', `teacher caio "Caio Nunes" teacher eva unavailable ${time}`);
  edit(/\/\/ (near ".*") moves 2/, '$1');
  expect(solve().moved).toEqual([{ discipline: 'SI-3.OF1', from: time, to: expect.any(String) }]);
});

it('loses no more options when asked to minimise them', () => {
  const { solve, edit } = department();
  const usual = solve();
  edit('minimize cost', 'minimize lost');
  const { lost, bound } = solve('--time', '5');
  expect(bound <= lost && lost <= usual.lost).toBe(true);
});

it.each([
  [
    'counting',
    'teacher ana unavailable Seg, Ter, Qua',
    ['X teacher ana', 'Y teacher ana', 'Z teacher ana'],
    '',
    'teacher/overfull',
    ['2:13', '4:31', '5:31', '6:31'],
  ],
  [
    'the solver',
    'teacher ana',
    ['X at A or B', 'Y at B or C', 'Z at A or C'],
    'together T.X, T.Y\ntogether T.Y, T.Z',
    'solve/infeasible',
    ['4:23', '5:23', '6:23', '8:1', '9:1'],
  ],
])(
  'marks just the statements to blame when %s finds no timetable',
  (_, teacher, disciplines, relations, code, places) => {
    const lines = [
      CAMPUS,
      teacher,
      'turma T course CC semester 1 { discipline BYSTANDER unavailable Sex',
      ...disciplines.map(text => `optional discipline ${text}`),
      '}',
      relations,
    ];
    const { json } = pahd(
      ['solve', 'a.pahd', '--json'],
      folderWith({ 'a.pahd': lines.join('\n') })(),
    );
    const [cause, ...marked] = json.diagnostics.filter(({ severity }) => severity === 'error');
    expect([
      json.status,
      cause.code,
      marked.map(({ line, column }) => `${line}:${column}`).sort(),
    ]).toEqual(['infeasible', code, places]);
  },
);

const hours = (from, count) =>
  range(count)
    .map(index => `${from + index}:00-${from + index + 1}:00`)
    .join(', ');

it.each([
  [
    'six days and no slots',
    'days Mo, Tu, We, Th, Fr, Sa shift M { 8:00-10:00, 10:00-12:00 }',
    3,
    4,
  ],
  [
    'Monday-Wednesday-Friday slots',
    'days Mo, Tu, We, Th, Fr shift M { 8:00-9:00, 9:00-10:00 } slot A { Mo 8:00, We 8:00, Fr 8:00 } slot B { Mo 9:00, We 9:00, Fr 9:00 }',
    3,
    2,
  ],
  [
    'four-hour blocks',
    'days Mo, Tu shift M { 8:00-10:00, 10:00-12:00 } slot A { Mo 8:00, Mo 10:00 } slot B { Tu 8:00, Tu 10:00 }',
    2,
    2,
  ],
  ['90 times', `days Mo, Tu, We, Th, Fr, Sa shift M { ${hours(7, 15)} }`, 2, 40],
])('fills a week of %s', (_, week, lessons, count) => {
  const disciplines = range(count)
    .map(index => `discipline D${index} lessons ${lessons}`)
    .join(' ');
  const { json } = pahd(
    ['solve', 'a.pahd', '--json'],
    folderWith({
      'a.pahd': `week { ${week} } course C shift M turma T course C semester 1 { ${disciplines} }`,
    })(),
  );
  expect(new Set(json.timetable.flatMap(({ times }) => times)).size).toBe(lessons * count);
});

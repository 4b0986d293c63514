import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { pahd } from '../support/cli.js';
import { folderWith } from '../support/files.js';

const CAMPUS = `week {
  days Seg, Ter, Qua
  shift Manhã { 08:00-10:00, 10:00-12:00 }
  shift Tarde { 14:00-16:00, 16:00-18:00 }
  shift Noite { 19:00-21:00 }
}
semester 2026.1 course C shift Manhã teacher t`;

function semesterWith(disciplines, rules, draft) {
  const path = folderWith({
    's.pahd': `${CAMPUS}\nturma T course C semester 1 { ${disciplines.map(own => `discipline ${own}`).join(' ')} }\n${rules}`,
    'draft.pahd': `import "s.pahd" timetable draft { ${draft} }`,
  });
  return { path, run: (...args) => pahd([...args, '--json'], path()).json };
}

const dayOf = time => time.split(' ')[0];

it.each([
  {
    name: 'a turma has no gaps',
    disciplines: ['A lessons 1 at Seg 16:00', 'B lessons 1 on Seg shift Manhã, Tarde'],
    rules: 'rules for turma T { at most 0 gaps a day }',
    draft: 'T.A at Seg 16:00 T.B at Seg 08:00',
    message: 'T has 2 gaps on Seg, against the rule "at most 0 gaps a day". Move T.B or T.A.',
    holds: ([, b]) => b.times[0] === 'Seg 14:00',
  },
  {
    name: 'a teacher has two shifts a day at most, and a day off',
    disciplines: [
      'A lessons 1 teacher t',
      'B lessons 1 teacher t shift Tarde',
      'D lessons 2 teacher t shift Noite',
    ],
    rules: 'rules for teacher t { at most 2 shifts a day at most 2 days a week }',
    draft: 'T.A at Seg 08:00 T.B at Seg 14:00 T.D at Seg 19:00, Ter 19:00',
    message: 't has 3 shifts on Seg',
    holds: ([a, b, d]) =>
      dayOf(a.times[0]) !== dayOf(b.times[0]) &&
      [a, b].every(({ times }) => d.times.map(dayOf).includes(dayOf(times[0]))),
  },
  {
    name: 'a lab comes after its lecture',
    disciplines: ['TEO lessons 1 at Qua 08:00', 'LAB lessons 1'],
    rules: 'before T.TEO, T.LAB',
    draft: 'T.TEO at Qua 08:00 T.LAB at Seg 08:00',
    message: 'T.TEO is at Qua 08:00 and T.LAB at Seg 08:00, against the rule "before T.TEO, T.LAB"',
    holds: ([, lab]) => lab.times[0] === 'Qua 10:00',
  },
  {
    name: 'there is time to travel',
    disciplines: [
      'A lessons 1 teacher t kind north on Seg',
      'B lessons 1 teacher t kind south on Seg shift Manhã, Tarde',
    ],
    rules: 'room N kind north building Norte room S kind south building Sul travel Norte, Sul 40',
    draft: 'T.A at Seg 08:00 in N T.B at Seg 10:00 in S',
    message: 't has 0 minutes to go from Norte to Sul on Seg',
    holds: ([, b]) => b.times[0] >= 'Seg 14:00',
  },
  {
    name: 'the rooms are chosen for the journey',
    disciplines: [
      'A at Seg 08:00, Ter 08:00',
      'B lessons 1 at Seg 10:00 in N',
      'D lessons 1 at Ter 10:00 in S',
    ],
    rules: 'room N building Norte room S building Sul travel Norte, Sul 40',
    draft: 'T.A at Seg 08:00, Ter 08:00 in N T.B at Seg 10:00 in N T.D at Ter 10:00 in S',
    message: 'from Norte to Sul on Ter',
    holds: ([a]) => `${a.rooms}` === 'N,S',
  },
])('$name', ({ disciplines, rules, draft, message, holds }) => {
  const { run } = semesterWith(disciplines, rules, draft);
  expect(run('score', 'draft.pahd').violations[0].message).toContain(message);
  const { status, timetable } = run('solve', 's.pahd', '--out', 'solved.pahd');
  expect([status, holds(timetable), run('score', 'solved.pahd').violations]).toEqual([
    'optimal',
    true,
    [],
  ]);
});

it.each([
  [3, 0, 3],
  [7, 5, 0],
])('weighs a wish of %i against a clash that costs 5', (weight, cost, penalty) => {
  const { path, run } = semesterWith(
    ['A lessons 1 teacher t at Seg 08:00 or Ter 08:00'],
    `turma U course C semester 1 { discipline B lessons 1 at Seg 08:00 discipline D lessons 1 teacher t at Seg 10:00 }
    cost T.A, U.B = 5 rules for all teachers { at most 1 day a week weight ${weight} }`,
  );
  const message = 't has 2 days, against the wish "at most 1 day a week".';
  const figures = {
    cost,
    penalty,
    unmet: penalty > 0 ? [{ message, penalty, disciplines: ['U.D', 'T.A'] }] : [],
  };
  expect(run('solve', 's.pahd', '--out', 'solved.pahd')).toMatchObject({
    status: 'optimal',
    bound: cost + penalty,
    ...figures,
  });
  expect(run('score', 'solved.pahd')).toMatchObject(figures);
  expect(pahd(['score', 'solved.pahd'], path()).stdout).toContain(`Penalty: ${penalty}`);
});

it.each(['N', 'S'])('keeps the saved room, %s, where another building is no better', room => {
  const { run } = semesterWith(
    ['A lessons 1 teacher t', 'B lessons 1 teacher t'],
    'room N building Norte room S building Sul travel Norte, Sul 40',
    `T.A at Seg 08:00 in ${room} T.B at Ter 10:00 in ${room}`,
  );
  const { timetable } = run('solve', 's.pahd', '--out', 'draft.pahd');
  expect(timetable.flatMap(({ rooms }) => rooms)).toEqual([room, room]);
});

it('marks the lines that cannot hold together', () => {
  const { run } = semesterWith(
    ['A lessons 1 teacher t on Seg', 'B lessons 1 teacher t'],
    'rules for teacher t {\n  at most 1 day a week\n  at most 9 gaps a week\n}\ndifferent days T.A, T.B',
  );
  const { status, diagnostics } = run('solve', 's.pahd');
  const marked = diagnostics
    .filter(({ code }) => code === 'solve/conflict')
    .map(({ line }) => line);
  expect([status, marked]).toEqual(['infeasible', [10, 13]]);
});

it('formats a block of rules one to a line', () => {
  const { path, run } = semesterWith(
    [],
    'rules for all turmas{at most 1 gap a day weight 2 at least 2 periods a day}',
  );
  run('format', 's.pahd');
  expect(readFileSync(path('s.pahd'), 'utf8')).toContain(
    'rules for all turmas {\n  at most 1 gap a day weight 2\n  at least 2 periods a day\n}\n',
  );
});

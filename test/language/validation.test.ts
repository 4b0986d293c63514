import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { fromRoot } from '../support/files.js';
import { CAMPUS, csv, diagnosticsFor } from '../support/semesters.js';

const turma = (disciplines, course = 'CC') =>
  `turma T course ${course} semester 1 { ${disciplines} }`;
const five = 'discipline A discipline B discipline C discipline D discipline E';
const HISTORY = {
  'e.csv': csv('matricula,codigo,periodo,resultado,curso', '1,X,2015.2,APROVADO,CC'),
};

/** In `marked`, ‸ stands where the one message must start. */
async function expectOne(code, marked, words = '') {
  const lines = marked.slice(0, marked.indexOf('‸')).split('\n');
  const diagnostics = await diagnosticsFor(marked.replace('‸', ''), HISTORY);
  expect(diagnostics).toMatchObject([
    {
      code,
      line: lines.length,
      column: lines.at(-1).length + 1,
      message: expect.stringContaining(words),
    },
  ]);
}

describe('one mistake gives one message, in its place', () => {
  it.each([
    ['syntax/unexpected', turma('discipline X ‸lesons 2'), 'Did you mean "lessons"?'],
    ['syntax/unexpected', turma('discipline X lessons ‸two'), 'For example: lessons 2'],
    ['syntax/unexpected', '‸Computação X', 'A line here starts with'],
    ['syntax/unexpected', '‸discipline X', 'inside the braces of a "turma"'],
    ['syntax/unexpected', turma('discipline X ‸aulas 2'), 'Did you mean "lessons"?'],
    [
      'syntax/unexpected',
      `${turma('\n‸Disciplin X\ndiscipline Y\n')} apart T.X, T.Y`,
      'Did you mean "discipline"?',
    ],
    ['syntax/unexpected', turma(`${five}\n‸optinal discipline X\n`), 'Did you mean "optional"?'],
    [
      'syntax/unexpected',
      'turma T ‸semester 1 {\ndiscipline X\n}\nturma U course CC semester 2 { discipline Y required for T }',
      'turma CC-2 course CC',
    ],
    [
      'syntax/unexpected',
      'turma T course CC semester 1 {\ndiscipline X\n‸}\ndiscipline Y\n}',
      'closed too early',
    ],
    ['syntax/unexpected', 'turma T ‸curso CC semestre 1 { }', 'Did you mean "course"?'],
    ['syntax/character', turma('discipline X ‸\0'), 'U+0000'],
    ['syntax/missing', `${turma('discipline X discipline Y')} apart T.‸X T.Y`, 'Add ","'],
    ['syntax/unfinished', turma('\ndiscipline X ‸at\ndiscipline Y\n'), 'missing after "at"'],
    [
      'syntax/unfinished',
      `${turma('discipline X discipline Y')}\ntimetable t {\nT.X ‸at\nT.Y at A\n}`,
      'missing after "at"',
    ],
    [
      'syntax/unfinished',
      'turma T course CC semester 1 {\ndiscipline ‸X\nturma U course CC semester 2 {\n}',
      'closing "}"',
    ],
    [
      'syntax/encoding',
      turma('discipline ‸C\uFFFDlculo\ndiscipline X shift Manh\uFFFD'),
      'Windows 1252',
    ],
    ['syntax/character', turma('discipline X ‸"Cálculo'), 'not closed'],
    ['syntax/character', '‸# note', 'comment with //'],
    ['syntax/unfinished', 'turma T course CC semester 1 { discipline ‸X', 'closing "}"'],
    ['name/unknown', turma('discipline X shift ‸Manha'), 'Did you mean "Manhã"?'],
    ['name/unknown', turma('discipline X lessons 1 at ‸Seg'), 'Seg is a day'],
    ['name/unknown', turma('discipline X required for ‸ZZ-9'), 'no turma named "ZZ-9"'],
    ['name/unknown', `${turma('')} timetable t { ‸U.X at A }`, 'no turma'],
    ['name/unknown', `${turma('')} timetable t { T.‸X at A }`, 'in turma T'],
    ['name/duplicate', turma('discipline X discipline ‸X'), 'on line 2'],
    ['name/duplicate', 'course ‸CC shift Tarde', 'on line 1'],
    ['clause/duplicate', turma('discipline X lessons 1 ‸lessons 2')],
    ['clause/duplicate', '‸semester 2017.1'],
    ['value/out-of-range', turma('discipline X lessons ‸1.5')],
    ['value/out-of-range', 'turma T course CC semester ‸2016.2 { }'],
    ['value/out-of-range', 'history { enrolments "e.csv" alpha ‸1.5 }'],
    ['value/out-of-range', 'history { enrolments "e.csv" active ‸0 }'],
    ['value/out-of-range', 'solve { time ‸0 }'],
    ['value/out-of-range', 'solve { seed ‸1.5 }'],
    ['value/not-a-period', 'history { enrolments "e.csv" reference ‸2015 }'],
    ['course/no-shift', 'course ‸ES'],
    ['course/same-overflow', 'course ES shift Tarde ‸overflow Tarde'],
    ['time/not-in-week', turma('discipline X lessons 1 at Seg ‸09:00'), '08:00, 10:00'],
    ['time/not-in-week', `${turma('discipline X lessons 1')} timetable t { T.X at Seg ‸09:00 }`],
    ['time/repeated', turma('discipline X lessons 3 at A, ‸Seg 08:00')],
    ['discipline/empty-code', turma('discipline X ‸code " "')],
    ['discipline/shared-twice', turma('discipline X optional for ‸T')],
    ['discipline/fixed-lessons', turma('discipline X ‸at Seg 08:00'), 'Write "lessons 1"'],
    ['discipline/no-legal-week', turma('discipline ‸X lessons 6')],
    [
      'discipline/fixed-clash',
      turma('discipline X at A discipline ‸Y lessons 1 at Ter 08:00'),
      'at Ter 08:00',
    ],
    [
      'discipline/no-free-week',
      turma(
        'discipline X lessons 5 at Seg 08:00, Seg 10:00, Ter 10:00, Qui 08:00, Qui 10:00 discipline ‸Y',
      ),
    ],
    [
      'turma/overfull',
      `turma ‸T course CC semester 1 { ${five} discipline F lessons 1 }`,
      '11 lessons in Manhã',
    ],
    [
      'turma/overfull',
      `turma ‸T course CC semester 1 { ${five} } turma U course SI semester 1 { discipline F shift Manhã required for T }`,
      'U.F',
    ],
    [
      'teacher/overfull',
      `teacher ‸ana "Ana" unavailable Seg, Ter, Qua ${turma([...'XYZ'].map(name => `optional discipline ${name} teacher ana`).join(' '))}`,
      'Ana teaches 3 disciplines in Manhã but is free in only 2 slots',
    ],
    [
      'discipline/no-free-week',
      `teacher ana unavailable Manhã ${turma('discipline ‸X teacher ana')}`,
      'ana is unavailable',
    ],
    ['discipline/no-room', `room L capacity 10 ${turma('discipline ‸X size 11')}`, 'a room for 11'],
    ['room/overfull', `room ‸L ${turma(`${five} optional discipline F`)}`, '12 lessons'],
    ['room/none', turma('discipline ‸X kind lab')],
    ['relation/repeated', `${turma('discipline X')} apart T.X, ‸T.X`],
    [
      'relation/lessons',
      `${turma('discipline X optional discipline Y lessons 1')} ‸together T.X, T.Y`,
    ],
    ['time/day-first', 'teacher ana unavailable ‸Manhã 08:00'],
    ['time/not-in-week', 'teacher ana unavailable Seg ‸09:00'],
    ['solve/lost-needs-students', `${turma('discipline X')} solve { ‸minimize lost }`],
    ['file/missing', 'solve { near ‸"nowhere.pahd" }'],
    ['timetable/duplicate', `${turma('discipline X')} timetable t { T.X at A ‸T.X at B }`],
    ['timetable/second', 'timetable a { } timetable ‸b { }'],
    ['history/no-enrolments', '‸history { }'],
    ['history/repeated-result', 'history { enrolments "e.csv" passed "ok" failed ‸"OK" }'],
    ['history/two-sources', 'history { enrolments "e.csv" } ‸demand "e.csv"'],
    ['link/unknown-role', 'demand "e.csv" columns { ‸period "x" }', 'student or code'],
    ['link/not-a-table', 'costs ‸"e.csv" sheet "x"'],
    ['cost/same-discipline', `${turma('discipline X')} cost T.X, ‸T.X = 1`],
    [
      'cost/duplicate',
      `${turma('discipline X discipline Y')} cost T.X, T.Y = 1 ‸cost T.Y, T.X = 2`,
    ],
    ['file/missing', `history { enrolments ‸"nowhere.csv" } ${turma('discipline X')}`],
    ['file/missing', `import ‸"nowhere.pahd" ${turma('discipline X', 'FROM-THERE')}`],
    ['import/not-pahd', 'import ‸"e.csv"'],
  ])('%s: %s', (code, text, words) => expectOne(code, `${CAMPUS}\n${text}`, words));

  it.each([
    ['syntax/character', 'week { days a shift M { 08:00‸–10:00 } }', 'Write "-"'],
    ['week/incomplete', '‸week { days a }'],
    ['week/period', 'week { days a shift M { ‸10:00-08:00 } slot A { a 10:00 } }'],
    ['week/period', 'week { days a shift M { ‸08:00-25:00 } }'],
    [
      'week/overlapping-periods',
      'week { days a shift M { 08:00-10:00 } shift T { ‸09:00-11:00 } }',
    ],
    [
      'week/overlapping-slots',
      'week { days a, b shift M { 08:00-10:00 } slot A { a 08:00 } slot B { b 08:00, ‸a 08:00 } }',
    ],
    [
      'week/slot-across-shifts',
      'week { days a shift M { 08:00-10:00 } shift T { 10:00-12:00 } slot ‸A { a 08:00, a 10:00 } }',
    ],
    ['week/sigaa', 'week { days a sigaa ‸9 shift M { 08:00-10:00 } }'],
    ['week/sigaa', 'week { days a shift M { 08:00-10:00 sigaa ‸X1 } }'],
    [
      'week/sigaa',
      'week { days a shift M { 08:00-10:00 sigaa M12, 10:00-12:00 sigaa ‸M23 } }',
      'hour M2',
    ],
    ['name/duplicate', 'week { days a, ‸a shift M { 08:00-10:00 } }'],
    [
      'clause/duplicate',
      'week { days a shift M { 08:00-10:00 } } ‸week { days a shift M { 08:00-10:00 } }',
    ],
    [
      'history/no-reference',
      'week { days a shift M { 08:00-10:00 } } course CC shift M turma T course CC semester 1 { } ‸history { enrolments "e.csv" }',
    ],
  ])('%s: %s', expectOne);
});

it.each([
  ['a full turma', turma(five)],
  ['an overfull one that may overflow', turma(`${five} discipline F`, 'SI')],
  [
    'sections and electives beyond the shift',
    turma(`${five} discipline F code A optional discipline G`),
  ],
  [
    'fixed disciplines that no turma requires together',
    turma('discipline X at A optional discipline Y at A'),
  ],
  [
    'clauses in any order and on any line',
    `${turma('discipline X\n at A\n code "11"\n optional for U\n lessons 2')} turma U course CC semester 2 { }`,
  ],
  [
    'comments, and other ways to write a time',
    `/* a\nb */ ${turma('discipline X “Título” at Seg 8h00, Ter 8:00')} // c`,
  ],
])('finds nothing wrong with %s', async (_, text) => {
  expect(await diagnosticsFor(`${CAMPUS}\n${text}`)).toEqual([]);
});

it('has a line in the docs for every code', () => {
  const sources = readdirSync(fromRoot('src'), { recursive: true })
    .filter(name => name.endsWith('.ts'))
    .map(name => readFileSync(fromRoot('src', name), 'utf8'));
  const docs = readFileSync(fromRoot('docs/reference/messages.md'), 'utf8');
  const codes = sources.flatMap(text =>
    [...text.matchAll(/(?<!from )'((?!pahd|dist|examples)[a-z]+\/[a-z-]+)'/g)].map(
      match => match[1],
    ),
  );
  expect(codes.length).toBeGreaterThan(50);
  expect(codes.filter(code => !docs.includes(`\`${code}\``))).toEqual([]);
});

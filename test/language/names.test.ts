import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { createPahdServices } from '../../src/language/module.js';
import { timetableText } from '../../src/language/timetables/text.js';
import { Workspace } from '../../src/pipeline/load/project.js';
import { folderWith, fromRoot } from '../support/files.js';
import { CAMPUS, projectFrom } from '../support/semesters.js';

const KEYWORDS = Object.keys(createPahdServices().parser.Lexer.definition).filter(name =>
  /^[a-z]+$/.test(name),
);

// This is what lets a later release add a keyword.
it('takes any keyword, and any name that starts with one, as a name of every kind', async () => {
  const names = [
    ...KEYWORDS,
    ...KEYWORDS.map(keyword => `${keyword}ã-2`),
    'Cálculo',
    '2ª',
    '1A',
    'a_b',
  ];
  const path = folderWith(
    Object.fromEntries(
      names.map((name, index) => [
        `${index}.pahd`,
        `
    week { days ${name}, other shift ${name} { 08:00-10:00 } slot ${name} { ${name} 08:00, other 08:00 } }
    course ${name} shift ${name}
    teacher ${name} avoid other 08:00
    room ${name} kind ${name} room r2 room r3 room r4
    turma ${name} course ${name} semester 1 {
      discipline ${name} code ${name} teacher ${name} kind ${name} on ${name}
      optional discipline second shift ${name} optional for another at ${name}
    }
    turma another course ${name} semester 2 { optional discipline third lessons 1 optional for ${name}
      optional discipline fourth at ${name} }
    timetable ${name} { ${name}.second at ${name} ${name}.${name} at ${name} 08:00, other 08:00 in ${name} another.third at other 08:00 another.fourth at ${name} }`,
      ]),
    ),
  );
  const workspace = new Workspace();
  expect(KEYWORDS).toContain('discipline');
  for (const [index, name] of names.entries())
    expect(await workspace.check(path(`${index}.pahd`)), name).toEqual([]);
});

it('still takes any newer keyword as the shift after a day', async () => {
  const first =
    `import week course teacher room semester history demand costs turma apart together overlap cost solve
    timetable discipline optional code lessons shift required at on unavailable avoid kind size`.split(
      /\s+/,
    );
  for (const name of KEYWORDS.filter(keyword => !first.includes(keyword))) {
    const { semester } = await projectFrom(`
      week { days Seg, Ter, Qua shift ${name} { 08:00-10:00 } shift Tarde { 14:00-16:00 } }
      course C shift Tarde
      teacher ana unavailable Ter 14:00, Seg ${name}
      room R
      turma T course C semester 1 {
        discipline X lessons 1 unavailable Seg ${name} code K
        discipline Y lessons 1 unavailable Seg ${name}, Ter ${name} }
      teacher rui unavailable Seg ${name}`);
    expect(
      [...semester.teachers, ...semester.disciplines].map(({ unavailable }) => unavailable),
      name,
    ).toEqual([[0, 3], [0], [0], [0, 2]]);
  }
});

it('colours every keyword', () => {
  const grammar = readFileSync(fromRoot('syntaxes/pahd.tmLanguage.json'), 'utf8');
  expect(KEYWORDS.filter(keyword => !new RegExp(`[(|]${keyword}[|)]`).test(grammar))).toEqual([]);
});

it('matches composed and decomposed accents', async () => {
  const { semester } = await projectFrom(
    `${CAMPUS} turma T course CC semester 1 { discipline Ética shift ${'Manhã'.normalize('NFD')} }`,
  );
  expect(semester.disciplines[0].shift.name).toBe('Manhã');
});

it('gives a discipline its defaults', async () => {
  const { semester, settings } = await projectFrom(
    `${CAMPUS} turma T course CC semester 1 { discipline ed discipline SO "a \\"b\\" c\\d" code 0110 }`,
  );
  expect(semester.disciplines).toMatchObject([
    { id: 'T.ed', title: 'ed', code: 'ED', lessons: 2 },
    { title: 'a "b" c\\d', code: '110' },
  ]);
  expect(settings).toEqual({ seconds: 30, seed: 1, figure: 'cost' });
});

it('writes a timetable with slot names where it can', async () => {
  const { semester } = await projectFrom(
    `${CAMPUS} turma T course CC semester 1 { discipline X discipline Y lessons 3 }`,
  );
  expect(
    timetableText(
      semester,
      [
        [0, 6],
        [7, 13, 18],
      ],
      'a "b".pahd',
    ),
  ).toBe(
    'import "a \\"b\\".pahd"\n\ntimetable solved {\n  T.X at A\n  T.Y at Ter 10:00, Qua 10:00, Qui 08:00\n}\n',
  );
});

it.each([
  ['same', 'same day T.A, T.B'],
  ['different', 'different days T.A, T.B'],
  ['not', 'not consecutive T.A, T.B'],
  ['before', 'before T.A, T.B'],
  ['rules', 'rules for teacher p { at most 2 days a week }'],
])('tells a shift named %s from the line "%s"', async (name, line) => {
  const closedBy = async after => {
    const { semester } =
      await projectFrom(`week { days Seg, Ter, Qua shift ${name} { 08:00-10:00 } shift M { 10:00-12:00, 12:00-14:00 } }
      course C shift M turma T course C semester 1 { discipline A lessons 1 discipline B lessons 1 }
      teacher p unavailable Seg ${after}`);
    return semester.teachers[0].unavailable.length;
  };
  expect([await closedBy(`${name} apart T.A, T.B`), await closedBy(line)]).toEqual([1, 3]);
});

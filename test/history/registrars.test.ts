// Histories in the shapes that registrars publish. All the rows are invented.
import { expect, it } from 'vitest';
import { CAMPUS, csv, diagnosticsFor, pairsIn, projectFrom } from '../support/semesters.js';

const OFFER =
  'turma T course CC semester 1 { optional discipline A optional discipline B optional discipline C }';
const semester = (history, campus = CAMPUS) =>
  `${campus} history { ${history} reference 2016.1 } ${OFFER}`;
const ONE_COURSE = CAMPUS.replace(/course SI.*Tarde/, '');
const codesOf = diagnostics =>
  diagnostics.map(({ code }) => code).filter(code => code !== 'history/unmentioned-code');

const GRADES = {
  'h.csv': csv(
    'matricula;codigo;periodo;nota',
    '1;A;2015.2;7.4',
    '2;A;2015.2;4,9',
    '3;A;2015.2;5',
    '4;A;2015.2;',
    '5;A;2015.2;APROVADO',
    '4;B;2016.1;',
  ),
};

it('passes those whose grade reaches the mark', async () => {
  const project = await projectFrom(
    semester('enrolments "h.csv" passed from 5', ONE_COURSE),
    GRADES,
  );
  expect(pairsIn(project)).toEqual({ 'A B': 2, 'A C': 2, 'B C': 5 });
});

it('asks once for the pass mark', async () => {
  const diagnostics = await diagnosticsFor(semester('enrolments "h.csv"'), GRADES);
  expect(diagnostics).toMatchObject([
    { severity: 'error', message: expect.stringContaining('passed from 5') },
  ]);
});

it('gives a whole file one period', async () => {
  const files = {
    'a.csv': csv('mat,cod,resultado', '1,A,APROVADO', '2,A,REPROVADO'),
    'b.csv': csv('mat,cod,resultado', '1,B,APROVADO'),
  };
  const project = await projectFrom(
    semester('enrolments "a.csv" period 2015.2, "b.csv" period 2016.1', ONE_COURSE),
    files,
  );
  expect(pairsIn(project)).toEqual({ 'A B': 1, 'A C': 1, 'B C': 2 });
});

const BY_CLASS = {
  'm.csv': csv(
    'id_turma;discente;unidade;nota;media_final;descricao',
    '71;x1;1;3,0;7,0;APROVADO',
    '71;x1;2;9,0;7,0;APROVADO',
    '71;x2;1;2,0;2,0;REPROVADO',
    '72;x1;1;9,0;9,0;APROVADO',
    '99;x2;1;9,0;9,0;APROVADO',
  ),
  'by-code.csv': csv('id_turma;codigo;periodo', '71;A;2015.2', '72;B;2016.1'),
  'by-id.csv': csv(
    'id_turma;codigo_turma;id_componente_curricular;ano;periodo',
    '71;01;5;2015;2',
    '72;01;6;2016;1',
  ),
  'c.csv': csv('id_componente;codigo;nome', '5;A;Um', '6;B;Dois'),
};

it.each(['classes "by-code.csv"', 'classes "by-id.csv" disciplines "c.csv"'])(
  'joins enrolments to %s',
  async links => {
    const project = await projectFrom(
      semester(`enrolments "m.csv" ${links}`, ONE_COURSE),
      BY_CLASS,
    );
    expect(pairsIn(project)).toEqual({ 'A B': 1, 'A C': 1, 'B C': 2 });
    expect(project.warnings.find(({ code }) => code === 'data/unknown-class')).toMatchObject({
      message: expect.stringContaining('m.csv:6: Left out 1 row'),
    });
  },
);

it.each([
  ['', 'classes "turmas.csv"'],
  ['classes "by-id.csv"', 'disciplines "componentes.csv"'],
])('names the table that the join lacks after "%s"', async (links, remedy) => {
  const [first] = await diagnosticsFor(semester(`enrolments "m.csv" ${links}`), BY_CLASS);
  expect(first).toMatchObject({ severity: 'error', message: expect.stringContaining(remedy) });
});

const needing = cell => ({
  'h.csv': csv(
    'mat,cod,periodo',
    '1,P,2015.2',
    '1,Q,2015.2',
    '2,P,2015.2',
    '3,Z,2015.2',
    '3,A,2016.1',
  ),
  'p.csv': csv('codigo,pre_requisitos', `A,"${cell}"`),
});
const eligibleForA = async (cell, clause = '') =>
  pairsIn(
    await projectFrom(
      semester(`approvals "h.csv" prerequisites "p.csv" ${clause}`, ONE_COURSE),
      needing(cell),
    ),
  )['A B'];

it.each([
  ['P, Q', 'all', 1],
  ['P;Q;', 'all', 1],
  ['P, Q', 'any', 2],
  ['Q OU Z, P', 'all', 1],
])('reads %s with commas %s', async (cell, meaning, students) => {
  expect(await eligibleForA(cell, `commas ${meaning}`)).toBe(students);
});

it.each([
  ['prerequisites "p.csv"', 'data/expression', 'commas all'],
  ['commas all', 'link/not-a-table', 'only for prerequisites'],
])('does not guess at commas with %s', async (more, code, words) => {
  const [first] = await diagnosticsFor(
    semester(`approvals "h.csv" ${more}`, ONE_COURSE),
    needing('P, Q'),
  ).then(all => all.filter(({ severity }) => severity === 'error'));
  expect(first).toMatchObject({ code, message: expect.stringContaining(words) });
});

it('knows a course by its numeric ids, and does not call that inferred', async () => {
  const files = {
    'h.csv': csv(
      'mat,cod,periodo,id_curso',
      '1,A,2015.2,9201',
      '2,A,2015.2,9202.0',
      '3,A,2015.2,77',
    ),
  };
  const campus = CAMPUS.replace('course CC', 'course CC code 9201, 9202');
  const project = await projectFrom(semester('approvals "h.csv"', campus), files);
  expect(pairsIn(project)).toEqual({ 'B C': 2 });
  expect(codesOf(project.warnings)).toEqual([
    'history/unknown-course',
    'history/no-prerequisites',
    'history/reference-outside',
  ]);
});

it.each([
  ['45%', 3],
  ['45,5% do curso', 3],
  ['45% of the course', 3],
  ['120 créditos', 3],
  ['1200h', 3],
  ['( Q ) E ( 45% da carga horária )', 1],
  ['Q OU 1.200 horas', 3],
  ['P, 50% do curso', 2],
])('sets aside the share of the course in %s, and says so', async (cell, students) => {
  const history = 'approvals "h.csv" prerequisites "p.csv" commas all';
  const project = await projectFrom(semester(history, ONE_COURSE), needing(cell));
  const ofTheTable = codesOf(project.warnings).filter(code => code.startsWith('data/'));
  expect([pairsIn(project)['A B'], ofTheTable]).toEqual([students, ['data/set-aside']]);
});

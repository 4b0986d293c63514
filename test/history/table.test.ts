import { expect, it } from 'vitest';
import { enrolmentsGiven } from '../../src/history/records/enrolments.js';
import { STUDENTS } from '../../src/history/records/students.js';
import { readTable } from '../../src/tables/table.js';
import { parseTerm, windowStart } from '../../src/tables/term.js';
import { range } from '../../src/model/common/collections.js';
import { randomSource } from '../support/random/semester.js';
import { csv } from '../support/semesters.js';

const CLEAN = csv(
  'matrícula,código,período,situação',
  '007,MAT1,2015.1,APROVADO MÉDIA',
  '8,123,2015.2,REPROVADO',
);
const read = (content, choices) =>
  readTable({ bytes: Buffer.from(content), ...choices }, enrolmentsGiven({}));
const valuesOf = ({ records }) =>
  records.map(({ student, code, term, result }) => [
    student,
    code,
    term,
    result.normalize().toUpperCase(),
  ]);

it.each(
  Object.entries({
    'as it is': CLEAN,
    'with a byte-order mark': `\uFEFF${CLEAN}`,
    'in UTF-16': Buffer.from(`\uFEFF${CLEAN}`, 'utf16le'),
    'in big-endian UTF-16': Buffer.from(`\uFEFF${CLEAN}`, 'utf16le').swap16(),
    'in UTF-16 with no mark': Buffer.from(CLEAN, 'utf16le'),
    'in Windows-1252': Buffer.from(CLEAN, 'latin1'),
    'with semicolons and decimal commas': CLEAN.replaceAll(',', ';').replaceAll('.', ','),
    'with tabs': CLEAN.replaceAll(',', '\t'),
    'with CRLF': CLEAN.replaceAll('\n', '\r\n'),
    'with CR': CLEAN.replaceAll('\n', '\r'),
    'with a sep= line': `sep=;\n${CLEAN.replaceAll(',', ';')}`,
    'under a title': `Relatório de matrículas, 2015\n\n${CLEAN}`,
    'with empty rows': CLEAN.replaceAll('\n', '\n,,,\n\n'),
    'with the header repeated': CLEAN.replace('8,', `${CLEAN.split('\n')[0]}\n8,`),
    'with extra columns': CLEAN.replace(/^(?=.)/gm, '"x, y",'),
    'with stray spaces': CLEAN.replaceAll(',', ' \u00A0, '),
    'in lower case': CLEAN.toLowerCase(),
    'with decomposed accents': CLEAN.normalize('NFD'),
    'with ids turned into numbers': CLEAN.replace('007', '7.0').replace('123', '0123'),
    'with ids guarded as text': CLEAN.replace('007', '"=""007"""').replace('123', "'0123"),
    'with periods in scientific notation': CLEAN.replace('2015.1', '2.0151E+03'),
    'with full-width digits': CLEAN.replace('123', '１２３'),
    'with quotes after a space': CLEAN.replace('MAT1', ' "MAT1"'),
    'with English headers': CLEAN.replace(/.*/, 'Student,Code,Term,Result'),
    'with spelt-out headers': CLEAN.replace(
      /.*/,
      'Matrícula do Aluno,Cód. da Disciplina,Semestre,Resultado Final',
    ),
    'with the year and the term apart': CLEAN.replace('período', 'ano,período').replaceAll(
      '2015.',
      '2015,',
    ),
    'as UFC exports it': csv(
      'ano,periodo,codigo_turma,codigo,nome_disciplina,descricao,id_discente,id_situacao_matricula,resultado,media',
      '2015,1,01A,MAT1,"CÁLCULO, I",CONSOLIDADA,7,4,APROVADO MÉDIA,8.5',
      '2015,2,01A,123,ÉTICA,CONSOLIDADA,8,6,REPROVADO,',
    ),
  }),
)('reads a table %s', (_, content) => {
  const table = read(content);
  expect([valuesOf(table), table.rows, table.problems]).toEqual([
    [
      ['7', 'MAT1', 20151, 'APROVADO MÉDIA'],
      ['8', '123', 20152, 'REPROVADO'],
    ],
    2,
    [],
  ]);
});

it.each([
  ['data/empty', '', undefined],
  ['data/not-a-table', Buffer.from([1, 2, 3, 0, 0, 0]), undefined],
  ['data/missing-column', csv('title', 'matricula,codigo,resultado'), 2],
  ['data/ambiguous-column', csv('matricula,codigo,cod,periodo,resultado'), 1],
  ['data/period', `${CLEAN}9,A,"two\nlines",APROVADO\n`, 4],
  ['data/empty-cell', `${CLEAN}9,A,2015.1,"APRO\nVADO"\n,A,2015.1,APROVADO\n`, 6],
  ['data/extra-cells', `${CLEAN}9,A,2015,1,APROVADO\n`, 4],
  ['data/rounded-id', `${CLEAN}2.01E+11,A,2015.1,APROVADO\n`, 4],
  ['data/id', `${CLEAN}NULL,A,2015.1,APROVADO\n`, 4],
  ['data/id', `${CLEAN}9,<b>A</b>,2015.1,APROVADO\n`, 4],
  ['data/formula-error', `${CLEAN}9,#N/A,2015.1,APROVADO\n`, 4],
  ['data/missing-column', csv('matricula,codigo,periodo,conceito'), 1],
  ['data/not-a-table', '<html><table>', undefined],
  ['data/quotes', `${CLEAN}9,"${'x\n'.repeat(1_500_000)}`, 4],
  ['data/quotes', `${CLEAN}9,"A,2015.1,APROVADO\n10,A,2015.1,APROVADO\n`, 4],
])('reports %s with its row', (code, content, row) => {
  expect(read(content).problems).toMatchObject([{ severity: 'error', code, row }]);
});

it('knows columns by their values, with their headers as hints, and says so', () => {
  const table = read(
    csv('Nº do Estudante,Sigla,Ano/Sem.,Sit. Final,Vagas', '20150007,MAT1,2015.1,APROVADO,40000'),
  );
  expect(valuesOf(table)).toEqual([['20150007', 'MAT1', 20151, 'APROVADO']]);
  expect(table.problems).toMatchObject(
    Array(3).fill({ severity: 'warning', code: 'data/column-guessed' }),
  );
});

it('takes the columns that the user names, over any that it would guess', () => {
  const content = csv('matricula,quem,cod,codigo,periodo,nota', '1,2,A,B,2015.1,APROVADO');
  expect(
    valuesOf(read(content, { columns: { student: 'QUEM', code: 'cod', result: 'nota' } })),
  ).toEqual([['2', 'A', 20151, 'APROVADO']]);
  expect(read(content, { columns: { student: 'who', code: 'cod' } }).problems).toMatchObject([
    { code: 'data/missing-column', message: expect.stringContaining('"who"') },
  ]);
});

it('reads rows and counts lines rightly across chunks, whatever the cells hold', () => {
  for (const seed of range(4)) {
    const { between, oneOf } = randomSource(seed);
    const [delimiter, lineEnd, encoding] = [
      oneOf([',', ';', '\t']),
      ['\r\n', '\n'][seed % 2],
      ['utf8', 'utf16le', 'latin1', 'utf8'][seed],
    ];
    const notes = range(30_000).map(() =>
      range(between(0, 60))
        .map(() => oneOf(['ç', 'ã', '""', lineEnd, delimiter, 'a']))
        .join(''),
    );
    const lines = notes.map((note, index) =>
      [index, 'A', '2015.1', `"${note}"`, 'APROVADO'].join(delimiter),
    );
    let row = 2;
    const expected = notes.map(
      (note, index) => `${index} ${(row += note.split('\n').length) - note.split('\n').length}`,
    );
    const table = read(
      Buffer.from(
        [['mat', 'cod', 'periodo', 'obs', 'resultado'].join(delimiter), ...lines].join(lineEnd),
        encoding,
      ),
    );
    expect(
      [table.problems, table.records.map(record => `${record.student} ${record.row}`).join()],
      `seed ${seed}`,
    ).toEqual([[], expected.join()]);
  }
});

it('shows a few of a repeated problem and counts the rest', () => {
  const { problems } = read(CLEAN + '9,A,soon,APROVADO\n'.repeat(100));
  expect(problems.map(({ row }) => row)).toEqual([4, 5, 6]);
  expect(problems[2].message).toContain('97 more rows');
});

it('refuses a student in two courses at once', () => {
  expect(
    readTable({ bytes: Buffer.from(csv('mat,curso', '1,CC', '1,cc', '1,SI')) }, STUDENTS).problems,
  ).toMatchObject([{ code: 'data/two-courses', row: 4 }]);
});

it('takes a year alone as an entry, and sets aside an entry column when told to', () => {
  const entries = (cell, columns) =>
    readTable(
      { bytes: Buffer.from(csv('mat,curso,ingresso', `1,CC,${cell}`)), columns },
      STUDENTS,
    ).records.map(({ entry }) => entry);
  expect([entries('2015'), entries('vestibular'), entries('vestibular', { entry: '' })]).toEqual([
    [20151],
    [],
    [undefined],
  ]);
});

it('reads periods however they are spelt', () => {
  expect(
    ['2016.2', '2016/2', '2016-2', '20162', '2016,2', '20162.0', '2016.20'].map(parseTerm),
  ).toEqual(new Array(7).fill(20162));
  expect(['2016', '2016.5', '16.2', '2016.21', ''].map(parseTerm)).toEqual(
    new Array(5).fill(undefined),
  );
});

it('does not count summer terms in the active window', () => {
  expect([
    windowStart(20161, 2),
    windowStart(20152, 2),
    windowStart(20152, 1),
    windowStart(20153, 2),
    windowStart(20161, 4),
  ]).toEqual([20152, 20151, 20152, 20151, 20142]);
});

it.each([
  '45323',
  '45323.0',
  'fev/24',
  'Feb-24',
  'jan.-2024',
  '01/02/2024',
  '2/1/24',
  '2024-02-01',
  '2024-02-01T00:00:00',
  '2024-Feb',
])('says that a spreadsheet made the period %s a date', period => {
  const bytes = Buffer.from(`matricula;codigo;periodo;resultado\n1;A;${period};APROVADO`);
  expect(readTable({ bytes }, enrolmentsGiven({})).problems).toMatchObject([
    { code: 'data/period', row: 2, message: expect.stringContaining('into a date') },
  ]);
});

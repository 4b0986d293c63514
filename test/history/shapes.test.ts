import { describe, expect, it } from 'vitest';
import { isPass, resultKey } from '../../src/history/outcome.js';
import { figuresOf } from '../../src/model/costs/figures.js';
import { score } from '../../src/pipeline/evaluate/score.js';
import { CAMPUS, csv, diagnosticsFor, pairsIn, projectFrom } from '../support/semesters.js';
import { workbook } from '../support/workbooks.js';

const OFFER =
  'turma T course CC semester 1 { discipline A optional discipline B } turma U course CC semester 3 { discipline C } turma V course SI semester 1 { discipline S }';
const codesOf = project =>
  project.warnings.map(({ code }) => code).filter(code => code !== 'history/unmentioned-code');
const project = (source, files) => projectFrom(`${CAMPUS} ${source} ${OFFER}`, files);

it("knows the registrar's result words, and no others", () => {
  const verdicts = words => [...new Set(words.split(', ').map(word => isPass(resultKey(word))))];
  expect(
    verdicts(
      'APROVADO, Aprovado por nota, APROVT INTERNO, APROVT EXTERNO, CUMPRIU, DISPENSADO, TRANSFERIDO',
    ),
  ).toEqual([true]);
  expect(
    verdicts(
      'REPROVADO, REPROVADO POR MÉDIA E POR FALTAS, REP. FALTA, REPFALTA, TRANCADO, TRANCADO-TOTAL, SUPRIMIDO, CANCELADO, MATRICULADO, DESISTÊNCIA, EXCLUÍDA, INDEFERIDO, em  espera',
    ),
  ).toEqual([false]);
  expect(verdicts('NÃO APROVADO, APTO, 7.5, ')).toEqual([undefined]);
});

it('counts a summer pass from the next term on, and a summer enrolment as active', async () => {
  const files = {
    'e.csv': csv(
      'mat,cod,periodo,resultado,curso',
      '1,A,2014.3,APROVADO,CC',
      '2,A,2014.2,REPROVADO,CC',
      '3,A,2014.1,REPROVADO,CC',
      '4,A,2015.3,REPROVADO,CC',
    ),
  };
  expect(pairsIn(await project('history { enrolments "e.csv" reference 2015.1 }', files))).toEqual({
    'A B': 1,
    'A C': 1,
    'B C': 2,
  });
});

describe("the thesis's shapes", () => {
  it('reads the raw file, and puts each student in the course that offered most of their disciplines', async () => {
    const raw = await project('history { enrolments "raw.csv" }', {
      'raw.csv': csv(
        'nome_disciplina,codigo,curso_ofertante,matricula,periodo,resultado',
        'Um,A,CC,1,2015.1,APROVADO',
        'Dois,B,CC,1,2015.1,REPROVADO',
        'Três,S,SI,1,2015.2,APROVADO',
        'Três,S,SI,2,2015.1,REPROVADO',
      ),
    });
    expect([pairsIn(raw), raw.history.summary.students, codesOf(raw)]).toEqual([
      { 'B C': 1 },
      2,
      ['history/inferred-courses', 'history/no-prerequisites'],
    ]);
  });

  it.each([
    ['approvals', []],
    ['enrolments', ['data/no-result']],
  ])(
    'reads the four tables from one workbook, with APROVAÇÕES as %s',
    async (keyword, warnings) => {
      const tables = await project(
        `history { ${keyword} "t.xlsx" sheet "APROVAÇÕES" students "t.xlsx" disciplines "t.xlsx" prerequisites "t.xlsx" active all }`,
        {
          't.xlsx': await workbook({
            ALUNO: [
              ['mat', 'curso', 'ingresso'],
              [1, 'CC', 2015.1],
              [2, 'CC', 2015.1],
            ],
            DISCIPLINA: [
              ['cod', 'nome', 'ch'],
              ['A', 'Um', 64],
            ],
            APROVAÇÕES: [
              ['mat', 'cod', 'periodo'],
              [1, 'A', 2015.1],
              [1, 'B', 2015.2],
            ],
            'PRÉ-REQUISITOS': [
              ['cod_requisito', 'cod', 'curso'],
              ['A', 'C', 'CC'],
            ],
          }),
        },
      );
      expect([pairsIn(tables), codesOf(tables)]).toEqual([{ 'A B': 1, 'B C': 1 }, warnings]);
    },
  );
});

describe('prerequisites and equivalences', () => {
  /** The disciplines that a student who passed `codes` could take. */
  async function eligibleAfter(codes, table) {
    const enrolments = csv(
      'mat,cod,periodo,resultado,curso',
      '1,Z,2015.2,MATRICULADO,CC',
      ...codes.split(' ').map(code => `1,${code},2015.1,APROVADO,CC`),
    );
    const { costs } = await project(
      'history { enrolments "e.csv" prerequisites "t.csv" equivalences "t.csv" }',
      { 'e.csv': enrolments, 't.csv': table },
    );
    return costs.groups[0].eligible.map(({ name }) => name).join(' ');
  }
  const SIGAA = csv(
    'codigo,nome,pre_requisitos,co_requisitos,equivalencias',
    'C,Três,( ( A E B ) OU ( X ) ),-,-',
    'A,Um,-,-,( ( P E Q ) OU ( R ) )',
    'R,Velha,-,-,( R0 )',
    'N,Nova,-,-,( B )',
  );

  it.each([
    ['A', 'B'],
    ['A B', 'C'],
    ['X', 'A B C'],
    ['P B', 'A'],
    ['P Q B', 'C'],
    ['R', 'B'],
    ['R0', 'A B'],
    ['N', 'A B'],
  ])('after %s, a student may take %s', async (codes, expected) => {
    expect(await eligibleAfter(codes, SIGAA)).toBe(expected);
  });

  it('takes a plain pair both ways, and only in its course', async () => {
    const pairs = csv(
      'cod,requisito,equivalente,curso',
      'A,,OLD,',
      'NEW,,B,CC',
      'C,A,,',
      'C,,OTHER,SI',
    );
    expect([await eligibleAfter('OLD OTHER', pairs), await eligibleAfter('NEW', pairs)]).toEqual([
      'B C',
      'A',
    ]);
  });

  it('reports a cycle on its link, leading to its row', async () => {
    const files = {
      'e.csv': csv('mat,cod,periodo,resultado'),
      'p.csv': csv('cod,requisito', 'A,B', 'B,A'),
    };
    expect(
      await diagnosticsFor(
        `${CAMPUS} history { enrolments "e.csv" prerequisites "p.csv" } turma T course CC semester 1 { }`,
        files,
      ),
    ).toContainEqual(
      expect.objectContaining({
        code: 'data/cycle',
        severity: 'warning',
        message: expect.stringMatching(/^p\.csv:3: .*B needs A needs B/),
      }),
    );
  });
});

describe('demand and stated costs', () => {
  const SURVEY = {
    'd.csv': csv('aluno,disciplina', '1,A', '1,C', '1,S', '2,a', '2,C', '2,C', '3,GONE'),
  };

  it('counts exactly the codes asked for, in any course, with no alpha', async () => {
    const survey = await project('demand "d.csv"', SURVEY);
    expect(survey.costs.pairs.map(({ a, b, cost }) => [a.name, b.name, cost])).toEqual([
      ['A', 'C', 2],
      ['A', 'S', 1],
      ['C', 'S', 1],
    ]);
    expect([survey.history.summary, codesOf(survey)]).toEqual([
      { rows: 7, students: 3, unmentionedCodes: ['B'] },
      ['data/not-offered'],
    ]);
    expect(figuresOf(survey.costs, [[0], [1], [0], [0]])).toEqual({
      cost: 4,
      realCost: 3,
      lost: 3,
    });
  });

  it('lets a stated cost replace, remove or add a pair', async () => {
    const { costs } = await project(
      'demand "d.csv" cost U.C, T.A = 12,5 cost T.A, V.S = 0 cost T.A, T.B = 3',
      SURVEY,
    );
    expect(costs.pairs.map(({ a, b, students, cost }) => [a.name, b.name, students, cost])).toEqual(
      [
        ['A', 'B', 0, 3],
        ['A', 'C', 2, 12.5],
        ['C', 'S', 1, 1],
      ],
    );
  });

  it('optimises stated costs with no history at all', async () => {
    expect(codesOf(await project('cost T.A, U.C = 1'))).toEqual([]);
  });

  it('keeps cells out of the report, even from swapped columns', async () => {
    const swapped = await project('demand "d.csv"', { 'd.csv': csv('cod,mat', '424242,A') });
    expect(swapped.warnings.map(({ message }) => message).join()).toContain('424242');
    expect(
      JSON.stringify(
        score(swapped, {
          timetable: [
            [0, 6],
            [0, 6],
            [0, 6],
            [0, 6],
          ],
          rooms: [],
        }),
      ),
    ).not.toContain('424242');
  });
});

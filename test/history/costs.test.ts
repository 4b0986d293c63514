import { describe, expect, it } from 'vitest';
import { CAMPUS, csv, diagnosticsFor, pairsIn, projectFrom } from '../support/semesters.js';

// The reference is 2015.2. In CC, ED needs both FUP and MB; in SI, only FUP.
//   student  course  passed before 2015.2   eligible for
//   1        CC      FUP, MB                ED, IA
//   2        CC      FUP                    MB, IA        (passed MB only in 2015.2 itself)
//   3        CC      nothing                FUP, MB, IA
//   4        SI      FUP                    ED, ADM       (MB and IA are not offered to SI)
//   5        CC      nothing                last seen in 2014.2, so not counted
//   6        CC      nothing                entered in 2016.1, so never counted
//   7        CC      nothing                entered in 2015.1 and never enrolled
const FILES = {
  'e.csv': csv(
    'matricula,codigo,periodo,resultado',
    '1,FUP,2014.2,APROVADO',
    '1,MB,2015.1,APROVADO MÉDIA',
    '2,FUP,2015.1,APROVT EXTERNO',
    '2,MB,2015.2,APROVADO',
    '3,FUP,2015.1,REP. FALTA',
    '3,MB,2015.1,TRANCADO',
    '3,IA,2015.1,SUPRIMIDO',
    '4,FUP,2015.1,APROVADO',
    '4,ADM,2015.1,REPROVADO',
    '5,FUP,2014.2,REPROVADO',
    '6,ED,2016.1,APROVADO',
  ),
  's.csv': csv(
    'mat,curso,ingresso',
    '1,CC,2014.2',
    '2,CC,2015.1',
    '3,CC,2015.1',
    '4,SI,2015.1',
    '5,CC,2014.2',
    '6,CC,2016.1',
    '7,CC,2015.1',
  ),
  'p.csv': csv('cod_requisito,cod,curso', 'FUP,ED,CC', 'MB,ED,CC', 'FUP,ED,SI'),
};
const OFFER = `
  turma CC-1 course CC semester 1 { discipline FUP discipline MB }
  turma CC-3 course CC semester 3 { discipline ED optional for SI-2 discipline IA }
  turma SI-2 course SI semester 2 { discipline ADM }`;
const textWith = (options = '', offer = OFFER) =>
  `${CAMPUS} history { enrolments "e.csv" students "s.csv" prerequisites "p.csv" ${options} } ${offer}`;
const projectWith = (options, offer, files) =>
  projectFrom(textWith(options, offer), { ...FILES, ...files });

describe('Algorithm 1, worked by hand', () => {
  it('counts the students eligible for both disciplines', async () => {
    const project = await projectWith();
    expect(pairsIn(project)).toEqual({
      'FUP MB': 1,
      'FUP IA': 1,
      'MB IA': 2,
      'ED IA': 1,
      'ED ADM': 1,
    });
    expect(project.history.summary).toEqual({
      rows: 11,
      students: 4,
      reference: '2015.2',
      unmentionedCodes: [],
    });
  });

  it.each([
    ['', [1, 0.81, 1.62, 1, 0.9]],
    ['alpha 0,5', [1, 0.25, 0.5, 1, 0.5]],
    ['alpha 1', [1, 1, 2, 1, 1]],
  ])('weighs by the distance in semesters with "%s"', async (option, expected) => {
    expect(
      (await projectWith(option)).costs.pairs.map(pair => Number(pair.cost.toFixed(9))),
    ).toEqual(expected);
  });

  it.each([
    ['active 1', 1],
    ['active 2', 4],
    ['active 3', 5],
    ['active all', 6],
    ['reference 2016.1', 2],
    ['reference 2015.1', 5],
  ])('with "%s" counts %i students', async (option, students) => {
    expect((await projectWith(option)).history.summary.students).toBe(students);
  });

  it('takes a pass only from before the reference', async () => {
    expect(pairsIn(await projectWith('reference 2016.1'))).toEqual({
      'ED IA': 1,
      'FUP MB': 1,
      'FUP IA': 1,
      'MB IA': 1,
    });
  });

  it('charges nothing for two sections', async () => {
    expect(
      pairsIn(
        await projectWith(
          '',
          'turma T course CC semester 1 { discipline A code IA discipline B code IA discipline MB }',
        ),
      ),
    ).toEqual({ 'A MB': 2, 'B MB': 2 });
  });

  it('with "count owner", counts the course that owns the shared discipline', async () => {
    // ED belongs to CC, so student 1 counts for the pair of ED and ADM, and student 4 does not. A
    // pair from two courses costs nothing unless one of the two is shared.
    const { costs } = await projectWith('count owner');
    expect(pairsIn({ costs })).toEqual({
      'FUP MB': 1,
      'FUP IA': 1,
      'MB IA': 2,
      'ED IA': 1,
      'ED ADM': 1,
    });
    expect([...costs.pairs.at(-1).shares].map(([course]) => course.id)).toEqual(['CC']);
  });

  it.each([
    [
      'turma C course CC semester 1 { discipline IA optional for S } turma S course SI semester 1 { discipline ADM optional for C }',
      4,
      3,
    ],
    [
      'turma S course SI semester 1 { discipline ADM optional for C } turma C course CC semester 1 { discipline IA optional for S }',
      4,
      1,
    ],
  ])(
    'with "count owner" and both shared, counts the course of the first declared',
    async (offer, everyone, owners) => {
      expect([
        (await projectWith('', offer)).costs.pairs[0].students,
        (await projectWith('count owner', offer)).costs.pairs[0].students,
      ]).toEqual([everyone, owners]);
    },
  );
});

describe('what is reported', () => {
  const codesOf = project => project.warnings.map(({ code }) => code);

  it('lists the offered codes that the history never mentions', async () => {
    const project = await projectWith(
      '',
      'turma T course CC semester 1 { discipline FUP discipline NEW }',
    );
    expect([project.history.summary.unmentionedCodes, codesOf(project)]).toEqual([
      ['NEW'],
      ['history/no-prerequisites', 'history/unmentioned-code'],
    ]);
  });

  it('warns that nothing is optimised with no history, or with no eligible student', async () => {
    expect(codesOf(await projectFrom(`${CAMPUS} ${OFFER}`))).toEqual(['solve/nothing-optimised']);
    expect(codesOf(await projectWith('reference 2030.1'))).toEqual([
      'history/reference-outside',
      'solve/nothing-optimised',
    ]);
    expect(codesOf(await projectWith())).toEqual([]);
  });

  it('warns of a table that gives nothing, and of a prerequisite that nobody can have passed', async () => {
    expect(codesOf(await projectWith('', OFFER, { 'p.csv': csv('cod_requisito,cod') }))).toEqual([
      'history/no-prerequisites',
      'data/no-rows',
    ]);
    expect(
      codesOf(await projectWith('', OFFER, { 'p.csv': csv('cod_requisito,cod', 'FUPP,ED') })),
    ).toEqual(['history/unmentioned-prerequisite']);
  });

  it('counts the students that it leaves out', async () => {
    const project = await projectWith('', OFFER, {
      's.csv': csv('mat,curso', '1,CC', '2,cc', '3,Medicina'),
    });
    expect(project.history.summary.students).toBe(2);
    expect(project.warnings.map(({ message }) => message)).toEqual([
      expect.stringContaining('"Medicina" (1)'),
      expect.stringContaining('1 enrolled student'),
    ]);
  });

  it('infers courses when there is no students table, and says so', async () => {
    const project = await projectFrom(`${CAMPUS} history { enrolments "e.csv" } ${OFFER}`, {
      'e.csv': `${FILES['e.csv']}8,ADM,2015.1,REPROVADO\n`,
    });
    expect([codesOf(project), pairsIn(project)['ED ADM']]).toEqual([
      ['history/inferred-courses', 'history/no-prerequisites'],
      1,
    ]);
  });

  it("never guesses an unknown result, and takes the user's word for it", async () => {
    const files = { ...FILES, 'e.csv': `${FILES['e.csv']}3,FUP,2014.2,Apto\n3,MB,2014.2,APTO\n` };
    expect(await diagnosticsFor(textWith(), files)).toMatchObject([
      {
        severity: 'error',
        message: expect.stringMatching(/^e\.csv:13: The result "Apto", in 2 rows/),
      },
    ]);
    expect(pairsIn(await projectWith('passed "apto"', OFFER, files))['ED IA']).toBe(2);
    expect(pairsIn(await projectWith('failed "apto"', OFFER, files))['ED IA']).toBe(1);
  });
});

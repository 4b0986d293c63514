import { expect, it } from 'vitest';
import { imported } from '../support/importing.js';
import { csv } from '../support/semesters.js';

const CURRICULUM = {
  'c.csv': csv(
    'codigo,periodo,pre_requisitos',
    'CC101,1,',
    'MA101,1,',
    'CC201,2,CC101',
    'MA900,0,',
  ),
};
const SHEET = [
  'codigo,turma,horario,docente,depto,turno',
  'CC101,01,24M12,Ana Lima,CC,M',
  'CC201,01,24M12,Rui Dias,CC,M',
  'MA101,01,35M12,Eva Reis,MA,M',
  'MA101,02,35N12,Eva Reis,MA,N',
  'MA101,03,A definir,Eva Reis,MA,M',
  'MA900,01,6M12,Eva Reis,MA,M',
  'CC101,09,35T12,Ivo Melo,MA,M',
];
const fixedIn = ({ semester }) =>
  semester.disciplines.filter(({ fixed }) => fixed).map(({ id }) => id);

it('takes in what the curriculum requires of other departments, fixed at its times', async () => {
  const result = await imported(SHEET, CURRICULUM, { where: [['depto', 'CC']] });
  expect(fixedIn(result)).toEqual(['CURSO-1.MA101-01', 'CURSO-1.MA101-02']);
  expect(result.plan.rows.skipped.map(({ row }) => row)).toEqual([6, 7, 8]);
  expect([result.codes, result.errors]).toEqual([['import/other-departments'], []]);
  expect(result.lines).toEqual(
    expect.arrayContaining(['curriculum "c.csv"', 'habits "2026.1.imported.timetable.pahd"']),
  );
});

it('keeps to the other filters, and takes nothing in by a filter on times', async () => {
  const mornings = [
    ['depto', 'CC'],
    ['turno', 'M'],
  ];
  expect(fixedIn(await imported(SHEET, CURRICULUM, { where: mornings }))).toEqual([
    'CURSO-1.MA101-01',
  ]);
  const { plan } = await imported(SHEET, CURRICULUM, { where: [['horario', '24M12']] });
  expect(plan.rows.used).toBe(2);
});

it('fixes a class with no teacher only if its code is unlike the others, and says so', async () => {
  const rows = [
    'codigo,horario,docente',
    'CC101,24M12,Ana',
    'CC201,24M12,Rui',
    'CC202,35M34,?',
    'MA101,35M12,?',
  ];
  const result = await imported(rows, CURRICULUM);
  expect([fixedIn(result), result.codes]).toEqual([
    ['CURSO-1.MA101'],
    ['import/other-departments'],
  ]);
  expect(fixedIn(await imported(rows))).toEqual([]);
});

it("writes no curriculum beside a history, and still reports the curriculum's bad rows", async () => {
  const { lines, plan } = await imported(SHEET.slice(0, 3), {
    'c.csv': csv('codigo,periodo,pre_requisitos', 'CC101,1,', 'CC201,2,CC101', 'CC301,#N/A,'),
    'h.csv': csv('matricula,codigo,periodo,resultado', '1,CC101,2025.1,APROVADO'),
  });
  expect(lines.filter(line => line.startsWith('curriculum'))).toEqual([]);
  expect(plan.diagnostics).toContainEqual(
    expect.objectContaining({ code: 'data/formula-error', line: 4 }),
  );
});

import { expect, it } from 'vitest';
import { parseExpression, withoutNames } from '../../src/history/prerequisites/expression.js';
import { shapeOf } from '../../src/history/records/kinds.js';
import { readTable } from '../../src/tables/table.js';
import { csv } from '../support/semesters.js';

const read = (text, kind = 'curriculum', facts = {}) =>
  readTable({ bytes: Buffer.from(text) }, shapeOf(kind, facts));
const stagesIn = ({ records }) =>
  records.map(({ code, semester, isOptional }) => [code, semester, isOptional]);

it.each([
  ['L101 LATIM BÁSICO', 'L101'],
  ['L101 - Latim e Grego', 'L101'],
  ['M201 EQUAÇÕES E SÉRIES (EDS) ou M202 CÁLCULO 2', { needs: 'any', of: ['M201', 'M202'] }],
  ['( L101 Latim I ) E ( 1107147 Grego, Antigo )', { needs: 'all', of: ['L101', '1107147'] }],
  ['L101 Latim, L102 Grego', { needs: 'all', of: ['L101', 'L102'] }],
  ['L101 e L102', { needs: 'all', of: ['L101', 'L102'] }],
])('reads the prerequisites "%s" without their names', (cell, expression) => {
  expect(parseExpression(withoutNames(cell), code => code, 'all')).toEqual(expression);
});

it('does not guess the operator between two named codes', () => {
  const cell = withoutNames('L101 Latim L102 Grego');
  expect(() => parseExpression(cell, code => code)).toThrow('E or OU is missing');
});

it("reads SIGAA's public page, which has a table for each semester", () => {
  const table = (caption, ...rows) =>
    `<table><caption>${caption}</caption>${rows.map(row => `<tr><td>${row}</td></tr>`).join('')}</table>`;
  const page = `<html><table><tr><th>Matriz:</th><td>LETRAS</td></tr><tr><td>
    ${table('Optativas', 'LET900 - ETIMOLOGIA - 30h</td><td><i>Optativa</i>')}
    ${table('1&#186; N&#237;vel', 'LET101 - TEORIA - POESIA - 60h</td><td>Obrigatória', 'Carga Horária Total: 60h')}
    ${table('2º Nível', 'LET201 - LATIM - 60h</td><td>Obrigatória', 'LET202 - GREGO - 60h</td><td>Optativa')}
  </td></tr></table></html>`;
  expect(stagesIn(read(page))).toEqual([
    ['LET900', undefined, true],
    ['LET101', 1, false],
    ['LET201', 2, false],
    ['LET202', 2, true],
  ]);
  expect(read(page, 'disciplines').records[1].name).toBe('TEORIA - POESIA');
});

it("reads SIGAA's report, with its prerequisites and not its corequisites", () => {
  const row = (...cells) => `<tr>${cells.map(cell => `<td>${cell}</td>`).join('')}</tr>`;
  const heading = text => `<tr><td colspan="5">${text}</td></tr>
    <tr><td colspan="2">Componente Curricular</td><td>Pré-requisito</td><td>Co-requisito</td><td>Natureza</td></tr>`;
  const page = `<table>${heading('0º Semestre')}
    ${row('9001', 'JOGOS - 60h (4cr)', '', '', 'Complementar Flexiva')}
    ${heading('2º Semestre')}
    ${row('2001', 'GRAFOS - 60h (4cr)', '( <acronym title="1001 - X">1001</acronym> ) OU ( 1002 )', '2002', 'Complementar Obrigatória')}
  </table>`;
  const either = { needs: 'any', of: ['1001', '1002'] };
  expect(read(page).records).toEqual([
    { code: '9001', course: '', isOptional: true },
    { code: '2001', course: '', semester: 2, isOptional: false, prerequisites: either },
  ]);
  expect(read(page, 'prerequisites').records).toMatchObject([{ code: '2001', expression: either }]);
});

it('reports each row that it cannot read, and keeps the rest', () => {
  const table = read(
    csv(
      'codigo,periodo,optativa,pre_requisitos',
      'A,1º NIVEL,0,---',
      'B,#N/A,0,',
      'C,2,talvez,',
      'D,breve,0,',
      'F,2,0,( A',
      'G,OPTATIVAS,,',
    ),
  );
  expect(stagesIn(table)).toEqual([
    ['A', 1, false],
    ['F', 2, false],
    ['G', undefined, true],
  ]);
  expect(table.problems.map(({ severity, row }) => [severity, row])).toEqual(
    [3, 4, 5, 6].map(row => ['warning', row]),
  );
});

it('says how it took a list with commas, unless it is told', () => {
  const text = csv('codigo;periodo;pre_requisitos', 'C;2;A, B');
  expect(read(text)).toMatchObject({
    records: [{ prerequisites: { needs: 'all' } }],
    problems: [{ code: 'data/commas' }],
  });
  expect(read(text, 'curriculum', { commas: 'any' })).toMatchObject({
    records: [{ prerequisites: { needs: 'any' } }],
    problems: [],
  });
});

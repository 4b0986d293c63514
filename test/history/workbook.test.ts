import { expect, it } from 'vitest';
import { enrolmentsGiven } from '../../src/history/records/enrolments.js';
import { readTable } from '../../src/tables/table.js';
import { range } from '../../src/model/common/collections.js';
import { randomSource } from '../support/random/semester.js';
import { workbook, zipOf } from '../support/workbooks.js';

const HEADER = ['Matrícula', 'Obs', 'Código', 'Período', 'Resultado'];
const ROWS = [
  ['Relatório'],
  [],
  HEADER,
  [201512345678, null, 'A&B', 2015.1, 'APROVADO'],
  ['007', 'x', 123, '2015/2', 'REPROVADO'],
];
const read = (bytes, sheet) => readTable({ bytes, sheet }, enrolmentsGiven({}));
const briefly = ({ records }) =>
  records.map(({ student, code, term, row }) => `${student} ${code} ${term} row ${row}`);

function handMade(rows, strings = '') {
  return zipOf({
    'xl/workbook.xml': '<x:workbook><x:sheets><x:sheet name="a" r:id="1"/></x:sheets></x:workbook>',
    'xl/_rels/workbook.xml.rels':
      '<Relationships><Relationship Id="1" Target="/xl/s.xml"/><Relationship Id="2" Type="a/sharedStrings" Target="t.xml"/></Relationships>',
    'xl/t.xml': `<sst>${strings}</sst>`,
    'xl/s.xml': `<worksheet><row>${['mat', 'cod', 'periodo', 'resultado'].map(name => `<c t="inlineStr"><is><t>${name}</t></is></c>`).join('')}</row>${rows}</worksheet>`,
  });
}

it("reads numbers, text and gaps, with the spreadsheet's row numbers", async () => {
  expect(briefly(read(await workbook({ Dados: ROWS })))).toEqual([
    '201512345678 A&B 20151 row 4',
    '7 123 20152 row 5',
  ]);
});

it('takes the only sheet that fits, or the one named, and never guesses between two', async () => {
  const two = await workbook({ Capa: [['Olá']], 2015: ROWS, Histórico: ROWS.slice(0, 4) });
  expect(read(await workbook({ Capa: [['Olá']], Dados: ROWS })).rows).toBe(2);
  expect(read(two, 'historico').rows).toBe(1);
  expect(read(two).problems).toMatchObject([
    { code: 'data/sheet', message: expect.stringContaining('"2015" and "Histórico"') },
  ]);
  expect(read(two, '2014').problems).toMatchObject([{ code: 'data/sheet' }]);
  expect(read(Buffer.from(HEADER.join()), 'a').problems).toMatchObject([{ code: 'data/sheet' }]);
});

it('reads formulas by their values, rich text whole, and numbers as they were typed', () => {
  const row =
    '<row><c><f>1+1</f><v>2</v></c><c t="s"><v>0</v></c><c><v>2016.1999999999998</v></c><c t="str"><f>X</f><v>APROVADO</v></c></row>';
  expect(
    briefly(
      read(handMade(row, '<si><r><t>MA</t></r><r><t>T_x0031_</t></r><rPh><t>no</t></rPh></si>')),
    ),
  ).toEqual(['2 MAT1 20162 row 2']);
});

it('refuses an id that has lost digits', () => {
  expect(read(handMade('<row><c><v>12345678901234500</v></c></row>')).problems).toMatchObject([
    { code: 'data/rounded-id', row: 2 },
  ]);
});

it('refuses a workbook that says it is huge, or is larger than it says', () => {
  const withSize = size => {
    const bytes = Buffer.from(handMade('<row/>'.repeat(100)));
    bytes.writeUInt32LE(size, bytes.lastIndexOf('PK\x01\x02', undefined, 'latin1') + 24);
    return read(bytes).problems;
  };
  expect([withSize(2_000_000_000), withSize(300)]).toMatchObject([
    [{ code: 'data/too-large' }],
    [{ code: 'data/damaged' }],
  ]);
});

it('gives a message for a workbook cut short anywhere', async () => {
  const bytes = await workbook({ Dados: ROWS });
  const { between } = randomSource(1);
  for (const length of range(100).map(() => between(4, bytes.length - 1))) {
    expect(read(bytes.subarray(0, length)).problems, `${length} bytes`).toMatchObject([
      { code: 'data/damaged' },
    ]);
  }
});

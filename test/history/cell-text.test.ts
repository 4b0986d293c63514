// A cell is read as a person sees it.
import { expect, it } from 'vitest';
import { readPairs } from '../support/tables.js';
import { zipOf } from '../support/workbooks.js';

const page = cells => `<table><tr><th>a<th>b<tr>${cells}</table>`;

it.each([
  ['<td>1<td><p>Ana</p>Bia', '1 Ana\nBia'],
  ['<td>1<td>Ana<h3>Bia</h3>Caio', '1 Ana\nBia\nCaio'],
  ['<td><span style="display: none">001</span>A1<td>x', 'A1 x'],
  ['<td><i hidden>0<b>0</b>1</i>A1<td>x<br hidden>', 'A1 x'],
])('reads %s in a page', (cells, record) => {
  expect(readPairs(page(cells)).records).toEqual([record]);
});

it("follows a page's own charset", () => {
  const bytes = Buffer.from(`<meta charset="iso-8859-2">${page('<td>1<td>Ji\xF8\xED')}`, 'latin1');
  expect(readPairs(bytes).records).toEqual(['1 Jiří']);
});

it.each([
  ['"1";"Sala "B""', '1 Sala "B"'],
  ['"1";"O "novo" bloco; anexo"', '1 O "novo" bloco; anexo'],
])('reads the stray quotation marks of %s, and the rows after it', (line, record) => {
  expect(readPairs(`"a";"b"\n${line}\n"2";"x"\n`)).toMatchObject({
    records: [record, '2 x'],
    problems: [],
  });
});

it('rounds the seconds of a time in an .ods', () => {
  const text = value => `<table-cell value-type="string"><p>${value}</p></table-cell>`;
  const time =
    '<table-cell value-type="time" time-value="PT09H59M59.99S"><p>10:00</p></table-cell>';
  const rows = [text('a') + text('b'), text('1') + time].map(
    row => `<table-row>${row}</table-row>`,
  );
  const bytes = zipOf({
    mimetype: 'application/vnd.oasis.opendocument.spreadsheet',
    'content.xml': `<spreadsheet><table name="t">${rows.join('')}</table></spreadsheet>`,
  });
  expect(readPairs(bytes).records).toEqual(['1 10:00']);
});

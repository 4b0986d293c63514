// The same table in each format that registrars and spreadsheets save.
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { MOST_ROWS } from '../../src/tables/size-limits.js';
import { readTable } from '../../src/tables/table.js';
import { range } from '../../src/model/common/collections.js';
import { discoverTables } from '../../src/pipeline/setup/discover.js';
import { folderWith, fromRoot } from '../support/files.js';
import { randomSource } from '../support/random/semester.js';
import { PAIRS, readPairs } from '../support/tables.js';
import { zipOf } from '../support/workbooks.js';

describe.each(['xlsx', 'ods', 'xls'])('an .%s saved by LibreOffice', ending => {
  const bytes = readFileSync(fromRoot(`test/fixtures/tables/sample.${ending}`));

  it('is read as it is shown', () => {
    expect(readPairs(bytes)).toMatchObject({
      sheet: 'Dados',
      records: [
        '007 Cálculo  I',
        '007 2016.2',
        '201512345678 4',
        'vazia ',
        'duas um\ndois',
        'x x',
        'x x',
      ],
      problems: [{ code: 'data/formula-error', row: 10 }],
    });
    expect(readTable({ bytes, sheet: 'Rascunho' }, PAIRS).records).toEqual(['velho rascunho']);
  });

  it('gives a message, and never wrong rows, when it is cut short', () => {
    const { between } = randomSource(1);
    const whole = readPairs(bytes).records;
    for (const length of range(60).map(() => between(4, bytes.length - 1))) {
      const { records, problems } = readPairs(bytes.subarray(0, length));
      if (records.length > 0) expect(records, `${length} bytes`).toEqual(whole);
      else expect(problems, `${length} bytes`).toMatchObject([{ code: 'data/damaged' }]);
    }
  });
});

describe('an .ods', () => {
  const cell = (text, more = '') => `<t:table-cell ${more}><x:p>${text}</x:p></t:table-cell>`;
  const row = (cells, times = 1) =>
    `<t:table-row t:number-rows-repeated="${times}">${cells}</t:table-row>`;
  const ods = rows =>
    zipOf({
      'content.xml': `<o:document><o:body><t:table t:name="A">${row(cell('a') + cell('b'))}${rows}</t:table></o:body></o:document>`,
    });

  it('takes dates and hours as they are stored', () => {
    const cells =
      cell('2/mar', 'o:date-value="2026-03-02"') + cell('1:30 PM', 'o:time-value="PT13H30M00S"');
    expect(readPairs(ods(row(cells))).records).toEqual(['2026-03-02 13:30']);
  });

  it('refuses a formula with no stored value', () => {
    const cells = `${cell('1')}<t:table-cell t:formula="of:=1+1"/>`;
    expect(readPairs(ods(row(cells))).problems).toMatchObject([{ code: 'data/formula-error' }]);
  });

  it('counts the empty rows that it repeats, and keeps to the limits', () => {
    const padding = times => row('<t:table-cell t:number-columns-repeated="16384"/>', times);
    const last = row(cell('1') + cell('#N/A'));
    expect(readPairs(ods(padding(1000) + last + padding(1e9))).problems).toMatchObject([
      { row: 1002 },
    ]);
    expect(readPairs(ods(padding(MOST_ROWS) + last)).problems).toMatchObject([
      { code: 'data/too-large' },
    ]);
    expect(
      readPairs(ods(row(cell('1', 't:number-columns-repeated="999999999"')))).problems,
    ).toMatchObject([{ code: 'data/damaged' }]);
  });
});

it("reads Excel's XML of 2003", () => {
  const row = (...cells) =>
    `<Row>${cells.map(text => `<Cell><Data ss:Type="String">${text}</Data></Cell>`).join('')}</Row>`;
  const xml = `<?xml version="1.0"?>\n<?mso-application progid="Excel.Sheet"?>
<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet" xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet">
<Worksheet ss:Name="A"><Table>${row('a', 'b')}${row('007', 'Ética')}
<Row><Cell><Data ss:Type="Number">1</Data></Cell><Cell ss:Formula="=1+1"/></Row></Table></Worksheet></Workbook>`;
  expect(readPairs(xml)).toMatchObject({
    records: ['007 Ética'],
    problems: [{ code: 'data/formula-error', row: 3 }],
  });
});

describe('a web page', () => {
  const HEADER = '<tr><th>a</th><th>b</th></tr>';
  const table = rows => `<table>${rows}</table>`;

  it.each([
    [
      'entities and markup',
      '<tr><td>&nbsp;007\n</td><td><b>C&aacute;l</b>culo\n  &amp; <!-- no -->I</td></tr>',
      ['007 Cálculo & I'],
    ],
    [
      'line breaks',
      '<tr><td>1</td><td><p>Ana</p><p>Bia<br/>Caio</p></td></tr>',
      ['1 Ana\nBia\nCaio'],
    ],
    ['scripts', '<tr><td>1<script>write("<td>")</script></td><td>x</td></tr>', ['1 x']],
    ['no end tags', '<TR><TD><font>1<TD>x<TR><TD>2<TD><font>y', ['1 x', '2 y']],
    [
      'merged cells',
      '<tr><td rowspan=2>1<td>x<tr><td>y<tr><td>2<td rowspan="2">z<tr><td>3',
      ['1 x', '1 y', '2 z', '3 z'],
    ],
    [
      'a table in a cell',
      `<tr><td>1</td><td>${table('<tr><td>SEG<td>8h<tr><td>QUA<td>9h')}</td></tr>`,
      ['1 SEG 8h\nQUA 9h'],
    ],
  ])('may have %s', (_, rows, records) => {
    expect(readPairs(table(HEADER + rows))).toMatchObject({ records, problems: [] });
  });

  it('puts cells after a wide one in their own columns', () => {
    const rows = '<tr><th>c<th>d<th>a<th>b<tr><td colspan=2 rowspan=2>-<td>1<td>x<tr><td>2<td>y';
    expect(readPairs(table(rows)).records).toEqual(['1 x', '2 y']);
  });

  it('has its table among others that frame it, and over several pages', () => {
    const pages = [
      `${HEADER}<tr><td>1<td>x`,
      '<tr><td>Page 1',
      `${HEADER}<tr><td>2<td>y`,
      '<tr><td>3<td>z',
    ];
    const body = `${table('<tr><td>University')}${pages.map(table).join('')}`;
    const page = `<!DOCTYPE html><title>a</title>${table(`<tr><td>Menu</td><td>${body}</td></tr>`)}`;
    expect(readPairs(page)).toMatchObject({ records: ['1 x', '2 y', '3 z'], problems: [] });
  });

  it('may be in Windows-1252 or UTF-16', () => {
    const page = table(`${HEADER}<tr><td>1<td>Ética`);
    for (const bytes of [Buffer.from(page, 'latin1'), Buffer.from(`\uFEFF${page}`, 'utf16le')])
      expect(readPairs(bytes).records).toEqual(['1 Ética']);
  });

  it.each([
    ['data/sheet', table(`${HEADER}<tr><td>1<td>x`) + table('<tr><th>b<th>a<tr><td>y<td>2')],
    ['data/damaged', `<table>${HEADER}<tr><td>1<td>x</td></tr><tr><td>2`],
    ['data/not-a-table', '<html><body>Your session has expired.</body></html>'],
    ['data/too-large', table(`${HEADER}<tr><td>${'x'.repeat(1_100_000)}`)],
  ])('is refused with %s', (code, page) => {
    expect(readPairs(page).problems).toMatchObject([{ code }]);
  });

  it('is found beside a sheet, whatever it is called', () => {
    const page = table('<tr><th>Matrícula<th>Curso<tr><td>1<td>CC');
    const path = folderWith({ 'alunos.xls': page, 'outros.HTML': page });
    expect(discoverTables([path()]).tables.map(({ kind }) => kind)).toEqual([
      'students',
      'students',
    ]);
  });
});

it.each([
  ['an .ods', zipOf({ 'content.xml': '<document><body/></document>' })],
  ['an .xlsx', zipOf({ 'xl/workbook.xml': '<workbook/>' })],
  ['a Word file', zipOf({ 'word/document.xml': '<document/>' })],
])('refuses %s with no sheet', (_, bytes) => {
  expect(readPairs(bytes).problems).toMatchObject([{ code: 'data/not-a-table' }]);
});

// A workbook is read as a spreadsheet shows it, or refused.
import { describe, expect, it } from 'vitest';
import { readTable } from '../../src/tables/table.js';
import { range } from '../../src/model/common/collections.js';
import { discoverTables } from '../../src/pipeline/setup/discover.js';
import { folderWith } from '../support/files.js';
import { imported } from '../support/importing.js';
import { CAMPUS, diagnosticsFor } from '../support/semesters.js';
import { readPairs, PAIRS } from '../support/tables.js';
import { xlsxOf } from '../support/workbooks.js';

const read = (rows, merges = [], options = {}) =>
  readPairs(xlsxOf({ Dados: { rows, merges } }, options));

describe('merged cells', () => {
  it('hold their value in every row and column that they cover', () => {
    const rows = ['a|b|c', '1|x|', '|y|', 'stale|z|', 'p||q', '2|w|', '3||'];
    expect(read(rows, ['A2:A4', 'B6:B7']).records).toEqual([
      '1 x',
      '1 y',
      '1 z',
      'p ',
      '2 w',
      '3 w',
    ]);
    expect(read(['c|a|b', '1||x', '||y'], ['A2:B3']).records).toEqual(['1 x', '1 y']);
  });

  it('do not repeat a record that is two rows high and two columns wide', () => {
    const merges = ['A1:B2', 'C1:D2', 'A3:B4', 'C3:D4'];
    expect(read(['a||b|', '|||', '1||x|', '|||'], merges)).toMatchObject({
      records: ['1 x'],
      problems: [],
    });
  });

  it('may be a title, a header of two rows, or a heading among the rows', () => {
    const rows = ['a||', 'a|Group|', '|b|c', '1|x|', 'Second year||', '2|y|'];
    expect(read(rows, ['A1:C1', 'A2:A3', 'B2:C2', 'A5:C5'])).toMatchObject({
      records: ['1 x', '2 y'],
      problems: [{ severity: 'warning', code: 'data/heading', row: 5 }],
    });
  });

  it('lose no value under a header that covers two columns', () => {
    expect(read(['a|b|', '1||x', '2|y|z'], ['B1:C1'])).toMatchObject({
      records: ['1 x'],
      problems: [{ code: 'data/extra-cells', row: 3 }],
    });
  });

  it('are all found in a long sheet', () => {
    const groups = range(3000);
    const rows = groups.flatMap(group => [`${group}|x`, '|y']);
    const merges = groups.map(group => `A${2 * group + 2}:A${2 * group + 3}`);
    expect(read(['a|b', ...rows], merges).records).toEqual(
      groups.flatMap(group => [`${group} x`, `${group} y`]),
    );
  });
});

describe('a formula', () => {
  it.each(['<c><f>A1</f></c>', '<c><f>A1</f><v/></c>', '<c t="str"><f t="shared" si="0"/></c>'])(
    'with no stored value is refused wherever it would be read: %s',
    cell => {
      const refused = row => ({ problems: [{ code: 'data/formula-error', row }] });
      expect(read(['a|b', `1|${cell}`])).toMatchObject(refused(2));
      expect(read(['a|b', `${cell}|${cell}`])).toMatchObject(refused(2));
      expect(read([`a|b|${cell}`, '1|x'])).toMatchObject(refused(1));
      expect(read([`a|${cell}`, '1|x'])).toMatchObject(refused(1));
      expect(read(['a|b|c', `1|x|${cell}`])).toMatchObject({ records: ['1 x'], problems: [] });
    },
  );

  it('may give an empty text, or 0 if the workbook was calculated', () => {
    const rows = ['a|b', '<c><f>1-1</f><v>0</v></c>|<c t="str"><f>""</f><v></v></c>'];
    expect(read(rows).records).toEqual(['0 ']);
    expect(read(rows, [], { calculation: '<calcPr fullCalcOnLoad="1"/>' }).problems).toMatchObject([
      { code: 'data/formula-error' },
    ]);
  });
});

it('reads an inline string that also has a value once', () => {
  const row =
    '<c t="inlineStr"><v>A1</v><is><t>A1</t></is></c>|<c t="str"><is><t>B</t></is><v>B</v></c>';
  expect(read(['a|b', row]).records).toEqual(['A1 B']);
});

it('finds the main part wherever the package says it is', () => {
  expect(read(['a|b', '1|x'], [], { folder: 'other/place' }).records).toEqual(['1 x']);
});

describe.each(['hidden', 'veryHidden'])('a %s sheet', state => {
  const draft = { rows: ['a|b', '1|draft'], state };

  it('is read only when it is named', () => {
    const bytes = xlsxOf({ Old: draft, New: { rows: ['a|b', '1|final'] } });
    expect(readPairs(bytes).records).toEqual(['1 final']);
    expect(readTable({ bytes, sheet: 'Old' }, PAIRS).records).toEqual(['1 draft']);
    expect(readPairs(xlsxOf({ Cover: { rows: ['Hello'] }, Old: draft })).problems).toMatchObject([
      {
        code: 'data/sheet',
        message: expect.stringContaining('"Old" has the columns needed, but is hidden'),
      },
    ]);
  });

  it('is not linked by an import', () => {
    const rows = ['matricula|codigo|periodo|resultado', '1|A|2025.1|APROVADO'];
    const path = folderWith({ 'm.xlsx': xlsxOf({ Old: { rows, state }, New: { rows } }) });
    expect(discoverTables([path()]).tables).toMatchObject([{ sheet: 'New', kind: 'enrolments' }]);
  });
});

it('names the sheet in messages about its rows', async () => {
  const rows = ['matricula|codigo|periodo|resultado', '1|A|then|APROVADO', '1|A|2015.1|HUH'];
  const messageFor = async row => {
    const [{ message }] = await diagnosticsFor(
      `${CAMPUS} history { enrolments "m.xlsx" } turma T course CC semester 1 { discipline A }`,
      { 'm.xlsx': xlsxOf({ Notas: { rows: [rows[0], row] } }) },
    );
    return message;
  };
  expect(await messageFor(rows[1])).toContain('m.xlsx:2: Sheet "Notas": "then" is not a period');
  expect(await messageFor(rows[2])).toContain('m.xlsx:2: Sheet "Notas": ');

  const offer = xlsxOf({ Oferta: { rows: ['codigo|horario', 'A|24M12', 'B|9M12'] } });
  const { plan } = await imported([], {}, { file: folderWith({ 'o.xlsx': offer })('o.xlsx') });
  expect(plan.diagnostics[0].message).toContain('Sheet "Oferta": "9M12" is not a time');
});

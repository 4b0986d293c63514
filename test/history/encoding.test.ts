import { expect, it } from 'vitest';
import { decodeText } from '../../src/tables/decode.js';
import { readPairs } from '../support/tables.js';

/** What stands between « and » is in Windows-1252, and the rest in UTF-8. */
const mixed = text =>
  Buffer.concat(
    text.split(/[«»]/).map((part, at) => Buffer.from(part, at % 2 ? 'latin1' : 'utf8')),
  );
const outcomeOf = text => {
  const { records, problems } = readPairs(mixed(text));
  return [...records, ...problems.map(({ severity, code, row }) => `${severity} ${code} ${row}`)];
};

it.each([
  [
    'in UTF-8',
    'a,b\n1,Cálculo\n2,«É»tica\n3,Física',
    ['1 Cálculo', '3 Física', 'error data/encoding 3'],
  ],
  ['after a byte-order mark', '\uFEFFa,b\n1,x\n2,«ÿ»', ['1 x', 'error data/encoding 3']],
  [
    'in Windows-1252',
    'a,b\n«1,Cálculo\n2,Física\n»3,Ética',
    ['1 Cálculo', '2 Física', 'error data/encoding 4'],
  ],
  ['in a header', 'a,b,código\n«1,Cálculo,\n2,Física,»', ['error data/encoding 1']],
  ['in a header that it hides', 'á,b\n«1,Cálculo\n2,Física»', ['error data/encoding 1']],
  [
    'in a web page',
    '<table><tr><td>a<td>b<tr><td>1<td>é<tr><td>2<td>«é»</table>',
    ['1 é', 'error data/encoding 3'],
  ],
  ['in a column that is not used', 'a,b,c\n1,é,«é»', ['1 é', 'warning data/encoding 2']],
])('names the row with a stray byte %s', (_, text, expected) => {
  expect(outcomeOf(text)).toEqual(expected);
});

it('shows an error after any number of such warnings', () => {
  expect(outcomeOf(`a,b,c\n${'1,éé,«é»\n'.repeat(9)}2,«é»,`).at(-1)).toBe('error data/encoding 11');
});

it('takes Windows-1252 that happens to spell some UTF-8 for what it is', () => {
  expect(outcomeOf('«a,b\n1,MANHÃ\u00A0A\n2,Ética»')).toEqual(['1 MANHÃ\u00A0A', '2 Ética']);
});

it('loses no letter of a .pahd file that mixes the two', () => {
  expect(decodeText(mixed('\uFEFFshift Manhã // hor«á»rio'))).toBe('shift Manhã // horário');
});

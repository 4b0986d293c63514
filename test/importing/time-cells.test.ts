// The reader of time cells reads all of a cell, or reports it.
import { expect, it } from 'vitest';
import { DataError } from '../../src/tables/problem.js';
import { readTimeCell } from '../../src/importing/when/meetings.js';
import { groupBy, range, unique } from '../../src/model/common/collections.js';
import { imported } from '../support/importing.js';
import { randomSource } from '../support/random/semester.js';

const DAYS = { 2: 'Segunda', 3: 'Terça', 4: 'Quarta', 5: 'Quinta', 6: 'Sexta' };
const PERIODS = { M12: 8, M34: 10, T12: 14, T34: 16, N12: 19, N34: 21 };
const SEPARATORS = [' ', ', ', '; ', ' / ', ' e ', '\n', ' - ', ' + '];

const short = day => DAYS[day].slice(0, 3).toUpperCase();
const READABLE = [
  (day, code) => `${day}${code}`,
  (day, code) => `${day}${code.toLowerCase()}`,
  (day, _, hour) => `${short(day)} ${hour}:00-${hour + 2}:00`,
  (day, _, hour) => `${DAYS[day]}-feira das ${hour}h às ${hour + 2}h`,
];
const DOUBTFUL = [
  (day, _, hour) => `${DAYS[day]} ${hour}:00 às ${hour + 2}:00`,
  (day, _, hour) => `(${short(day)} ${hour}:00-${hour + 2}:00)`,
  (day, _, hour) => `${short(day)} ${hour}-${hour + 2}`,
  (day, _, hour) => `${short(day)} ${hour}.00`,
  (day, _, hour) => `${short(day)} ${hour}:00 ${hour + 2}:00`,
  (day, _, hour) => `${day}ª ${hour}h`,
  (day, code) => `${day} ${code}`,
  (day, code) => `${day}-${code[0]}-${code.slice(1)}`,
  (day, code) => `${short(day)} ${code}`,
  (day, code) => `${day}${code[0]}`,
  (day, code) => `lab${day}${code}`,
];

/** Distinct lessons, each written in one of the forms. With `keyOf`, they also differ in that. */
function cellOf(seed, forms, keyOf = String) {
  const { between, oneOf, shuffled } = randomSource(seed);
  const all = Object.keys(DAYS).flatMap(day => Object.keys(PERIODS).map(code => [day, code]));
  const distinct = [...groupBy(shuffled(all), keyOf).values()].map(([first]) => first);
  const lessons = distinct.slice(0, between(1, 4));
  const parts = lessons.map(([day, code]) => oneOf(forms)(day, code, PERIODS[code]));
  return {
    text: parts.reduce((text, part) => text + oneOf(SEPARATORS) + part),
    expected: lessons.map(([day, code]) => `${day} ${PERIODS[code]}`).sort(),
  };
}

function lessonsIn({ meetings }) {
  const startOf = ({ hours, start }) => (hours ? PERIODS[hours[0] + hours[1][1]] : start / 60);
  return unique(meetings.map(meeting => `${meeting.day} ${startOf(meeting)}`)).sort();
}

function readOrRefused(text) {
  try {
    return readTimeCell(text);
  } catch (error) {
    if (error instanceof DataError) return undefined;
    throw error;
  }
}

it('reads every lesson, however the usual spellings are mixed', () => {
  for (const seed of range(1000)) {
    const { text, expected } = cellOf(seed, READABLE);
    const cell = readTimeCell(text);
    expect([lessonsIn(cell), cell.remark], text).toEqual([expected, '']);
  }
});

it('reads every lesson or refuses the cell, when some are spelt oddly', () => {
  const outcomes = range(3000).map(seed => {
    // A clock after a code of its own day may be meant to repeat it.
    const { text, expected } = cellOf(seed, [...READABLE, ...DOUBTFUL], ([day]) => day);
    const cell = readOrRefused(text);
    if (cell) expect(lessonsIn(cell), text).toEqual(expected);
    return cell !== undefined;
  });
  expect(unique(outcomes).sort()).toEqual([false, true]);
});

it('never passes over a word or a number that is added to a cell', () => {
  const additions = ['quinzenal', 'sala 12', '7', '30/04', 'sábado', 'T0', '(alternadas)', '²'];
  for (const seed of range(1000)) {
    const { oneOf, shuffled } = randomSource(seed + 1);
    const text = shuffled([cellOf(seed, READABLE).text, oneOf(additions)]).join(oneOf(SEPARATORS));
    const cell = readOrRefused(text);
    const isRead = cell?.meetings.some(({ day, place }) => day === 7 || place === 'sala 12');
    if (cell && !isRead) expect(cell.remark, text).not.toBe('');
  }
});

it.each([
  '(02/03/2026 - 30/04/2026) 2M12',
  '2M12 (02/03/2026 - 30/04/2026) (04/05/2026 - 03/07/2026)',
  '2M12 (SEG 14:00-16:00)',
  '24M12 (SEG 14 às 16)',
  '2M12 Segunda 08:00 às 09:50 Segunda 14:00 às 15:50',
])('refuses %s, of which a part would be lost', text => {
  expect(readOrRefused(text)).toBeUndefined();
});

it('reports a remark with its row, and imports the class', async () => {
  const { plan, hours } = await imported(['codigo,horario', 'A,24M12 (quinzenal)']);
  expect(hours).toEqual(['24M12']);
  expect(plan.diagnostics).toMatchObject([
    { code: 'import/time-remark', line: 2, message: expect.stringContaining('"quinzenal"') },
  ]);
});

it('refuses a row whose day is not one of its code', async () => {
  const { plan, hours } = await imported(['codigo,dia,horario', 'A,SEG,24M12', 'B,SEX,24M12']);
  expect([hours, plan.rows.skipped.map(({ row }) => row)]).toEqual([['24M12'], [3]]);
});

import { beforeEach, expect, it } from 'vitest';

import { range } from '../../src/model/common/collections.js';
import { clockText, dayOf, periodOf, timeNames } from '../../src/model/time/week.js';
import { campusText } from '../../src/pipeline/setup/texts.js';
import { randomSource } from '../support/random/semester.js';
import { readTimes } from '../support/importing.js';
import { projectFrom } from '../support/semesters.js';

const weekOf = async text =>
  (await projectFrom(`${text} course C shift Manhã turma T course C semester 1 { discipline X }`))
    .semester.week;
let week;

beforeEach(async () => {
  week ??= await weekOf(campusText());
});

it.each([
  ['24M12', 'Seg 08:00, Qua 08:00'],
  ['3M12 4T34', 'Ter 08:00, Qua 15:30'],
  ['6n1234', 'Sex 18:00, Sex 20:00'],
  ['23M34 Segunda-feira 10:00 às 11:50Terça-feira 10:00 às 11:50', 'Seg 10:00, Ter 10:00'],
  ['24T12 (SEG/QUA 14:00-15:50)', 'Seg 13:30, Qua 13:30'],
  ['35M34T12', 'Ter 10:00, Ter 13:30, Qui 10:00, Qui 13:30'],
  ['6M12, SEX 10:00-12:00', 'Sex 08:00, Sex 10:00'],
  ['a combinar', ''],
  ['24M12 (SEG/QUA)', 'Seg 08:00, Qua 08:00'],
  ['2M12 Segunda 08:00 às 09:50 Sexta 10:00 às 12:00', 'Seg 08:00, Sex 10:00'],
  ['segundas-feiras 08:00 — 10:00', 'Seg 08:00'],
  ['2T12 (10/03/2026 - 15/07/2026), 5T12 (10/03/2026 - 15/07/2026)', 'Seg 13:30, Qui 13:30'],
  ['SEG 08:00-10:00', 'Seg 08:00'],
  ['SEG 08:00-12:00; qua 13:30 - 15:30', 'Seg 08:00, Seg 10:00, Qua 13:30'],
  ['Terça-feira e Quinta das 8h às 10h', 'Ter 08:00, Qui 08:00'],
  ['SEG/QUA 18:00-20:00 (01/03/2016 - 01/07/2016)', 'Seg 18:00, Qua 18:00'],
  ['24M12 SEX 18-20', 'Seg 08:00, Qua 08:00, Sex 18:00'],
  ['Mon 8h00, Fri 20:00', 'Seg 08:00, Sex 20:00'],
])('reads %s', (text, expected) => {
  const { times, isPartial } = readTimes(week, text);
  expect([timeNames(week, times), isPartial]).toEqual([expected, false]);
});

it.each(['2M123', 'SEG 08:00-11:00'])('says when %s fills only part of a period', text => {
  expect(readTimes(week, text)).toEqual({ times: [0, 1], isPartial: true });
});

it.each([
  '7M12',
  '2M12 3M5',
  'SAB 08:00-10:00',
  'SEG 07:00-09:00',
  'SEG 12:00-13:00',
  'SEG 20:00-23:00',
])('reports %s as outside the week', text => {
  expect(() => readTimes(week, text)).toThrow('outside the week');
});

it.each([
  '8M12',
  '2M12 3X12',
  'quinzenal',
  '24M12 T34',
  'SEG 08:00-25:00',
  'SEG',
  '08:00-10:00',
  'SEG 10:00-08:00',
  'SEG 08:00-10:00 QUA',
  'SEG 08:00-10:00 ou QUA 08:00-10:00',
  'SEG e Qaurta 08:00-10:00',
  'SEG 08:00-10:00, Qaurta 10:00-12:00',
  'SEG de manhã',
  'SEG após as 10h',
  'SEG 3-4',
  'SEG 8',
  '24M12 e sexta',
  '24M12, 6 T 12',
  '24M12 6T',
  '2-4M12',
  '2M12 tarde 34',
  '2M12 (02/03 a 30/04)',
  'sextas-feiras, a combinar',
])('does not guess at %s', text => {
  expect(() => readTimes(week, text)).toThrow('is not a time');
});

it("follows the week's own mapping", async () => {
  const own = await weekOf(
    'week { days Lunes sigaa 2, Sábado shift Manhã { 07:00-07:50 sigaa M1, 07:50-09:30 sigaa M23 } }',
  );
  expect(timeNames(own, readTimes(own, '2M1 7M23').times)).toBe('Lunes 07:00, Sábado 07:50');
});

it('reads back any set of times, written either way', () => {
  for (const seed of range(200)) {
    const { between, oneOf, shuffled } = randomSource(seed);
    const times = shuffled(range(30)).slice(0, between(1, 5));
    const coded = times.map(
      time =>
        dayOf(week, time) + 2 + ['M12', 'M34', 'T12', 'T34', 'N12', 'N34'][periodOf(week, time)],
    );
    const spelt = times.map(
      time =>
        `${week.days[dayOf(week, time)].toUpperCase()} ${['start', 'end'].map(edge => clockText(week.periods[periodOf(week, time)][edge])).join(oneOf(['-', ' às ']))}`,
    );
    for (const parts of [coded, spelt])
      expect(readTimes(week, parts.join(oneOf([' ', ', ', ' / ']))).times, parts.join()).toEqual(
        times.toSorted((a, b) => a - b),
      );
  }
});

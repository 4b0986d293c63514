// The grammar of days and times, in three languages.
import { expect, it } from 'vitest';
import { DataError } from '../../src/tables/problem.js';
import { lookOf } from '../../src/importing/sheet/looks.js';
import { readTimeCell } from '../../src/importing/when/meetings.js';
import { meetingsText } from '../../src/importing/when/print.js';
import { SPELLINGS, USUAL_SPELLING } from '../../src/importing/when/spelling.js';
import { tokensOf } from '../../src/importing/when/tokens.js';
import { range } from '../../src/model/common/collections.js';
import { randomSource } from '../support/random/semester.js';

const read = (text, spelling = {}) =>
  readTimeCell(text, { spelling: { ...USUAL_SPELLING, ...spelling } });

it.each([
  ['terça das 14:00 às 16:00', 'Ter 14:00-16:00'],
  ['quinta 14:00-16:00, semanal', 'Qui 14:00-16:00'],
  ['2a 14:00 e 4a 16:00', 'Seg 14:00; Qua 16:00'],
  ['2ª e 4ª-feira, das 8 às 10h', 'Seg 08:00-10:00; Qua 08:00-10:00'],
  ['3ªf 7h30min - 9h10min', 'Ter 07:30-09:10'],
  ['Sex 14:00 16:00', 'Sex 14:00-16:00'],
  ['Sex 14:00 14:50 15:40', 'Sex 14:00; Sex 14:50; Sex 15:40'],
  ['Sex 08:00-10:00 14:00-16:00', 'Sex 08:00-10:00; Sex 14:00-16:00'],
  ['Segunda-feira 14h:00', 'Seg 14:00'],
  ['Ter 14 h', 'Ter 14:00'],
  ['Ter 14:00 (2h)', 'Ter 14:00-16:00'],
  ['Ter 14:00 por 1h30', 'Ter 14:00-15:30'],
  ['Tue 9:00, 75 min', 'Ter 09:00-10:15'],
  ['Seg a Qua 19-21', 'Seg 19:00-21:00; Ter 19:00-21:00; Qua 19:00-21:00'],
  ['Seg-Qua-Sex 7-8', 'Seg 07:00-08:00; Qua 07:00-08:00; Sex 07:00-08:00'],
  ['Seg; Qua 8h-10h', 'Seg 08:00-10:00; Qua 08:00-10:00'],
  ['08:00-10:00 Seg, 10:00-12:00 Qua', 'Seg 08:00-10:00; Qua 10:00-12:00'],
  ['Seg 7 às 9 da noite', 'Seg 19:00-21:00'],
  ['Seg noite 19:00-21:00', 'Seg 19:00-21:00'],
  ['SEG M1 M2 QUA T3-T5', 'Seg M1 M2; Qua T3 T4 T5'],
  ['Seg 1ª aula a 3ª aula', 'Seg M1 M2 M3'],
  [
    'Ter 08:00-10:00, quinzenal I; Qui 8h-10h (semanas pares)',
    'Ter 08:00-10:00 quinzenal I; Qui 08:00-10:00 quinzenal II',
  ],
  ['Ter 08:00-10:00 (Sala B-12)', 'Ter 08:00-10:00 (Sala B-12)'],
  ['3.0910-2 / CTC-101', 'Ter 09:10-10:00 (CTC-101); Ter 10:10-11:00 (CTC-101)'],
  ['2V12 / 4M3', 'Seg T1 T2; Qua M3'],
  ['2=08-10 PVA277 4=10-12 CB02', 'Seg 08:00-10:00 (PVA277); Qua 10:00-12:00 (CB02)'],
  ['MW 9:00 AM - 9:50 AM', 'Seg 09:00-09:50; Qua 09:00-09:50'],
  ['TR 11:00-12:15pm', 'Ter 11:00-12:15; Qui 11:00-12:15'],
  ['TTH 1:30PM-2:45PM', 'Ter 13:30-14:45; Qui 13:30-14:45'],
  ['TuTh 7-9 p.m.', 'Ter 19:00-21:00; Qui 19:00-21:00'],
  ['F 5:30-7:00', 'Sex 17:30-19:00'],
  ['F 10:30a-noon', 'Sex 10:30-12:00'],
  ['W 0900-1150', 'Qua 09:00-11:50'],
  ['Martes 15:00 a 16:10Jueves 15:00 a 16:10', 'Ter 15:00-16:10; Qui 15:00-16:10'],
  ['lunes y miércoles de 18.5 a 20', 'Seg 18:30-20:00; Qua 18:30-20:00'],
  ['Sáb 8.30-12.00 (07.03.2026 a 25/04/26)', 'Sáb 08:30-12:00 (2026-03-07 - 2026-04-25)'],
])('reads %s', (text, expected) => {
  const { meetings, remark } = read(text);
  expect([meetingsText(meetings), remark]).toEqual([expected, '']);
});

it.each([
  ['Seg-Qua 8h', { 'day-range': 'range' }, 'Seg 08:00; Ter 08:00; Qua 08:00'],
  ['MX 8h', { 'day-letters': 'spanish' }, 'Ter 08:00; Qua 08:00'],
  ['KM 8h', { 'day-letters': 'spanish-k' }, 'Ter 08:00; Qua 08:00'],
  ['TH 8h', { 'day-letters': 'english-h' }, 'Ter 08:00; Qui 08:00'],
  ['Seg 6-7', { numbers: 'lessons' }, 'Seg M6; Seg T1'],
  ['Mon 3-4', { numbers: 'twelve-hours' }, 'Seg 15:00-16:00'],
  ['Seg 8.5-10.3', { decimals: 'minutes' }, 'Seg 08:50-10:30'],
  ['Seg 8h/10h', { slash: 'two-starts' }, 'Seg 08:00; Seg 10:00'],
  ['Seg, Qua 8h, 14h', { lists: 'in-pairs' }, 'Seg 08:00; Qua 14:00'],
  ['Mon 8h (3/2/2026)', { dates: 'month-first' }, 'Seg 08:00 (2026-03-02 - 2026-03-02)'],
])('reads %s, given %j', (text, spelling, expected) => {
  expect(meetingsText(read(text, spelling).meetings)).toBe(expected);
});

function randomMeeting({ between, chance, oneOf }) {
  const start = 5 * between(72, 250);
  const hours = range(between(1, 3)).map(step => `T${step + 2}`);
  const when = chance(0.2)
    ? { hours }
    : { start, end: chance(0.8) ? start + 5 * between(1, 36) : undefined };
  return {
    day: between(1, 7),
    ...when,
    parity: oneOf([undefined, undefined, 'odd', 'even']),
    place: oneOf([undefined, undefined, 'Sala 12', 'Lab B']),
    dates: chance(0.3) ? { from: `2026-03-0${between(1, 3)}`, to: '2026-07-03' } : undefined,
  };
}

it('reads back what it prints, however the sheet spells', () => {
  const asSet = meetings => meetings.map(own => meetingsText([own])).sort();
  for (const seed of range(2000)) {
    const random = randomSource(seed);
    const spelling = Object.fromEntries(
      Object.entries(SPELLINGS).map(([aspect, ways]) => [aspect, random.oneOf(ways)]),
    );
    // A clock after class hours of its day might only repeat them.
    const meetings = range(random.between(1, 4))
      .map(() => randomMeeting(random))
      .filter(
        (own, _, all) => own.hours || !all.some(other => other.day === own.day && other.hours),
      );
    const text = meetingsText(meetings);
    const back = read(text, spelling);
    expect([asSet(back.meetings), back.remark], text).toEqual([asSet(meetings), '']);
    expect(back.meetings, text).toEqual(expect.arrayContaining(meetings));
  }
});

const PIECES =
  'seg Qua MWF TH lunes 2ª 24M12 3.0730-2 M1 8 10 14h 9:30 25:61 1100 18.5 am pm às até após entre e de tarde todo quinzenal I sala 90 min 02/03/2026 31/02/26 ( ) [ - – / , ; : . + \n ² İ ß 😀 \u0301 \u0000'.split(
    ' ',
  );

it('gives sound meetings or a message for any text, and loses no letter or digit', () => {
  const signsOf = text => text.normalize('NFC').replace(/[^\p{L}\p{N}]/gu, '');
  let readings = 0;
  for (const seed of range(5000)) {
    const { between, oneOf } = randomSource(seed);
    const text = range(between(1, 9))
      .map(() => oneOf(PIECES) + oneOf(['', ' ', ' ']))
      .join('');
    const tokens = tokensOf(text, { spelling: USUAL_SPELLING });
    expect(signsOf(tokens.map(token => token.text).join('')), text).toBe(signsOf(text));
    expect(lookOf(text)).toBeTypeOf('string');
    try {
      for (const { hours, start, end = 1440 } of read(text).meetings) {
        expect(hours?.length > 0 || (start >= 0 && start < end && end <= 1440), text).toBe(true);
        readings++;
      }
    } catch (error) {
      expect(error, text).toBeInstanceOf(DataError);
    }
  }
  expect(readings).toBeGreaterThan(100);
});

it.each(['1', 'a', '1 ', '1-', 'sala 1.', 'M1', '(', '2M1 ', 'Seg, ', 'a1'])(
  'comes to the end of %j many times over',
  piece => {
    const tokens = tokensOf(`${piece.repeat(3000)} Seg`, { spelling: USUAL_SPELLING });
    expect(tokens.at(-1)).toMatchObject({ kind: 'days', days: [2] });
  },
);

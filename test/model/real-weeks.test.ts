// What real departments need, each as a semester's text and what is said of a timetable for it.
import { describe, expect, it } from 'vitest';
import { diagnosticsFor } from '../support/semesters.js';

const WEEK = `days Seg, Ter, Qua, Qui, Sex
  shift Manhã { 08:00-10:00, 10:00-12:00 }
  shift Tarde { 14:00-16:00, 16:00-18:00 }
  shift Noite { 18:10-20:00, 20:00-22:00 }`;

async function codesFor(disciplines, entries, { week = '', turma = '', more = '' } = {}) {
  const diagnostics = await diagnosticsFor(`week { ${WEEK} ${week} }
    course C shift Manhã teacher ana
    turma T course C semester 1 ${turma} { ${disciplines} }
    ${more}
    ${entries === undefined ? '' : `timetable t { ${entries} }`}`);
  return diagnostics.map(({ code }) => code);
}

const checks = rows =>
  it.each(rows.map(([text, entries, codes, options]) => ({ text, entries, codes, options })))(
    '$text, placed $entries, gives $codes',
    async ({ text, entries, codes, options }) =>
      expect(await codesFor(text, entries, options)).toEqual(codes),
  );

describe('several shifts', () => {
  checks([
    ['discipline X shift Manhã, Tarde', 'T.X at Seg 08:00, Ter 16:00', []],
    ['discipline X shift Manhã, Tarde', 'T.X at Seg 08:00, Ter 20:00', ['rule/shift']],
    ['discipline X shift Manhã, Madrugada', undefined, ['name/unknown']],
    [
      '',
      undefined,
      ['course/same-overflow'],
      { more: 'course D shift Manhã, Tarde overflow Tarde' },
    ],
  ]);
});

describe('lessons of several periods', () => {
  const DOUBLE = 'discipline X lessons 1 length 2';
  const SLOTS = { week: 'slot A { Seg 08:00-12:00, Qua 08:00-12:00 }' };
  checks([
    [DOUBLE, 'T.X at Sex 08:00, Sex 10:00', []],
    [DOUBLE, 'T.X at Sex 08:00-12:00', []],
    [DOUBLE, 'T.X at Sex 08:00', ['timetable/lessons']],
    [DOUBLE, 'T.X at Qui 10:00, Sex 08:00', ['rule/length']],
    [DOUBLE, 'T.X at Sex 08:00-11:00', ['time/not-in-week']],
    [`${DOUBLE} shift Manhã, Tarde`, 'T.X at Sex 10:00-16:00', ['rule/length']],
    [`${DOUBLE} shift Tarde, Noite`, 'T.X at Sex 16:00-20:00', []],
    [`${DOUBLE} shift Tarde`, 'T.X at Sex 16:00-20:00', ['rule/shift']],
    [`${DOUBLE} at Seg 08:00, Ter 08:00`, undefined, ['discipline/fixed-lessons']],
    ['discipline X length 2, 1', 'T.X at Seg 10:00, Ter 08:00-12:00', []],
    ['discipline X length 2,1', 'T.X at Seg 08:00-12:00, Ter 10:00', []],
    ['discipline X length 2, 1', 'T.X at Seg 08:00-12:00, Sex 10:00', ['rule/span']],
    ['discipline X length 2, 1 span 5', 'T.X at Seg 08:00-12:00, Sex 10:00', []],
    ['discipline X length 2, 1 shift Manhã, Tarde', 'T.X at Seg 08:00-16:00', ['rule/one-a-day']],
    ['discipline X lessons 3 length 2, 1', undefined, ['discipline/lengths']],
    ['discipline X length 0', undefined, ['value/out-of-range']],
    ['discipline X lessons 1 length 3', undefined, ['discipline/no-legal-week']],
    [
      'discipline X length 2',
      'T.X at Ter 08:00-12:00, Qui 08:00-12:00',
      ['rule/whole-slot'],
      SLOTS,
    ],
    ['discipline X length 2 ignore slots', 'T.X at Ter 08:00-12:00, Qui 08:00-12:00', [], SLOTS],
    [DOUBLE, 'T.X at Sex 08:00-12:00', [], SLOTS],
    [
      `${DOUBLE} optional discipline Y`,
      undefined,
      ['relation/lessons'],
      { more: 'together T.X, T.Y' },
    ],
    [
      'discipline X length 2 discipline Y length 2 discipline Z length 2',
      undefined,
      ['turma/overfull'],
    ],
  ]);
});

describe('a class with no time', () => {
  checks([
    ['discipline X lessons 0 teacher ana', '', []],
    ['discipline X lessons 0', 'T.X at Seg 08:00', ['timetable/lessons']],
    ['discipline X lessons 0 at Seg 08:00', undefined, ['discipline/fixed-lessons']],
    ['discipline X lessons 0 size 90', '', [], { more: 'room R capacity 10' }],
  ]);
});

describe('closed times', () => {
  const SHARED = { more: 'turma U course C semester 2 unavailable Seg { }' };
  checks([
    [
      'discipline X',
      'T.X at Qui 08:00, Sex 08:00',
      ['rule/unavailable'],
      { week: 'closed Sex Manhã' },
    ],
    [
      'discipline X',
      'T.X at Qui 08:00, Sex 08:00',
      [],
      { week: 'closed Sex 10:00-16:00, Seg span 2' },
    ],
    [
      'discipline X',
      undefined,
      [],
      { week: 'closed Seg slot A { Ter 08:00, Qua 08:00 } closed Qui closed Sex' },
    ],
    ['discipline X', undefined, ['discipline/no-free-week'], { week: 'closed Manhã' }],
    [
      'optional discipline X',
      'T.X at Seg 08:00, Ter 08:00',
      ['rule/unavailable'],
      { turma: 'unavailable Seg' },
    ],
    [
      'discipline X discipline Y discipline Z',
      undefined,
      ['turma/overfull'],
      { turma: 'unavailable Seg, Ter, Sex' },
    ],
    ['discipline X required for U', 'T.X at Seg 08:00, Ter 08:00', ['rule/unavailable'], SHARED],
    ['discipline X optional for U', 'T.X at Seg 08:00, Ter 08:00', [], SHARED],
  ]);
});

describe('teaching weeks', () => {
  const two = (first, second) =>
    `discipline X lessons 1 teacher ana ${first} discipline Y lessons 1 teacher ana ${second}`;
  const AT_ONCE = 'T.X at Seg 08:00 T.Y at Seg 08:00';
  const CHANGING =
    'discipline X at Seg 08:00 (weeks 1-8), Qua 08:00 (weeks 9-16) discipline Y lessons 1 weeks 9-16';
  checks([
    [two('weeks odd', 'weeks even'), AT_ONCE, []],
    [two('weeks odd', 'weeks even'), AT_ONCE, [], { more: 'apart T.X, T.Y' }],
    [two('weeks odd', ''), AT_ONCE, ['rule/clash']],
    [two('weeks 1-8, 10', 'weeks 9,11-16'), AT_ONCE, []],
    [two('weeks 1-4,6-9', 'weeks 5, 9'), AT_ONCE, ['rule/clash']],
    [two('weeks 1-8 at Seg 08:00', 'at Seg 08:00 weeks 9-16'), AT_ONCE, []],
    [CHANGING, 'T.X at Seg 08:00, Qua 08:00 T.Y at Seg 08:00', []],
    [CHANGING, 'T.X at Seg 08:00, Qua 08:00 T.Y at Qua 08:00', ['rule/clash']],
    [
      'discipline X lessons 1 at Seg 08:00 (weeks 1) or Ter 08:00',
      undefined,
      ['discipline/changing-times'],
    ],
    ['discipline X weeks 8-1', undefined, ['value/out-of-range']],
    ['discipline X weeks 0-3', undefined, ['value/out-of-range']],
  ]);
});

describe('rooms', () => {
  const ROOMS = { more: 'room LAB kind lab unavailable Seg capacity 30 room R1 room R2' };
  const ONE = 'optional discipline X lessons 1';
  const inLab = (first, second) =>
    `${ONE} kind lab ${first} optional discipline Y lessons 1 kind lab ${second}`;
  const AT_ONCE = 'T.X at Ter 08:00 in LAB T.Y at Ter 08:00 in LAB';
  checks([
    [`${ONE} in R2`, 'T.X at Seg 08:00 in R2', [], ROOMS],
    [`${ONE} in R2 or LAB`, 'T.X at Seg 08:00 in R1', ['rule/room'], ROOMS],
    [`${ONE} unavailable Sex in R2 at Seg 08:00`, undefined, [], ROOMS],
    [`${ONE} in LAB size 40`, undefined, ['discipline/no-room'], ROOMS],
    [`${ONE} in LAB at Seg 08:00`, undefined, ['discipline/no-free-week'], ROOMS],
    [`${ONE} kind lab`, 'T.X at Seg 08:00', ['rule/rooms'], ROOMS],
    [ONE, 'T.X at Seg 08:00 in LAB', ['rule/room'], ROOMS],
    [`${ONE} length 2`, 'T.X at Ter 08:00-12:00 in R1, R2', ['rule/room'], ROOMS],
    ['discipline X length 2', 'T.X at Qua 08:00-12:00, Seg 08:00-12:00 in LAB, R1', [], ROOMS],
    [inLab('weeks 1-8', 'weeks 9-16'), AT_ONCE, [], ROOMS],
    [inLab('weeks 1-9', 'weeks 9-16'), AT_ONCE, ['rule/rooms', 'rule/room'], ROOMS],
    [inLab('', ''), AT_ONCE, [], { more: `${ROOMS.more} unavailable Sex share T.X, T.Y` }],
    [
      `${ONE} size 90 unavailable Sex no room`,
      'T.X at Seg 08:00',
      [],
      { more: 'room R capacity 9' },
    ],
    [`${ONE} no room in R1`, undefined, ['discipline/room-and-none'], ROOMS],
    // Each time has rooms enough, but X would have to change rooms halfway.
    [
      `${ONE} length 2 in R1 or R2 optional discipline Y lessons 1 in R1 optional discipline Z lessons 1 in R2`,
      'T.X at Ter 08:00-12:00 T.Y at Ter 08:00 T.Z at Ter 10:00',
      ['rule/rooms'],
      ROOMS,
    ],
  ]);
});

describe('the calendar', () => {
  const TERM = 'from 2026-03-02 to 03/07/2026';
  it.each([
    [`${TERM} holidays 2026-04-21, 2026-06-04 to 2026-06-06 zone "America/Fortaleza"`, []],
    ['from 2026-02-30 to 2026-07-03', ['calendar/date']],
    ['from 2026-07-03 to 2026-03-02', ['calendar/date']],
    [`${TERM} holidays 2025-04-21`, ['calendar/outside']],
    ['from 2026-03-02 to 2026-03-15', ['calendar/outside']],
    ['zone "São Paulo"', ['calendar/zone']],
    [`${TERM} ${TERM}`, ['clause/duplicate']],
  ])('%s gives %j', async (text, codes) => {
    const more = `teacher rui unavailable Seg calendar { ${text} }`;
    expect(await codesFor('discipline X weeks 3-4', undefined, { more })).toEqual(codes);
  });
});

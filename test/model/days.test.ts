// What each limit, relation and wish means, on timetables small enough to count by eye.
import { describe, expect, it } from 'vitest';
import { Workspace } from '../../src/pipeline/load/project.js';
import { scoreFile } from '../../src/pipeline/evaluate/score-file.js';
import { folderWith } from '../support/files.js';
import { diagnosticsFor } from '../support/semesters.js';

const CAMPUS = `week {
  days Seg, Ter, Qui
  shift M { 08:00-09:00, 09:00-10:00, 10:00-11:00, 11:00-12:00 }
  shift T { 14:00-15:00, 15:00-16:00 }
  shift N { 20:00-21:00, 21:00-22:00 }
}
semester 2026.1 course C shift M, T, N
room N1 building Norte room N2 building norte room S1 building Sul room X`;

/**
 * Each of `places` is a discipline of Ana's, with its clauses before a bar: "weeks odd | Seg 08:00
 * in N1".
 */
function textFor(places, rules, teacher = '') {
  const parts = places.map(place => place.split('|').reverse());
  const lengthOf = place =>
    /(\d\d):00-(\d\d)/
      .exec(place)
      ?.slice(1)
      .reduce((from, to) => to - from) ?? 1;
  const disciplines = parts.map(
    ([place, clauses = ''], at) =>
      `discipline ${'ABCDEF'[at]} lessons ${place.match(/ \d\d:/g).length} length ${lengthOf(place)} teacher ana ${clauses}`,
  );
  return `${CAMPUS} teacher ana ${teacher}\nturma T course C semester 1 { ${disciplines.join('\n')} }\n${rules}
    timetable t { ${parts.map(([place], at) => `T.${'ABCDEF'[at]} at ${place}`).join('\n')} }`;
}

async function reportFor(...args) {
  const { value, diagnostics } = await scoreFile(
    new Workspace(),
    folderWith({ 's.pahd': textFor(...args) })('s.pahd'),
  );
  expect(value, diagnostics[0]?.message).toBeDefined();
  return value.report;
}

/** As a wish it costs twice `missed`, and as a rule it is broken just if that is above 0. */
async function expectMissed(missed, places, ruleWith, teacher) {
  const wished = await reportFor(places, ruleWith('weight 2'), teacher);
  const required = await diagnosticsFor(textFor(places, ruleWith(''), teacher));
  const isBroken = required.some(({ code }) => code.startsWith('rule/'));
  expect([wished.penalty, wished.violations, isBroken]).toEqual([2 * missed, [], missed > 0]);
  expect(wished.unmet.reduce((total, { penalty }) => total + penalty, 0)).toBe(2 * missed);
}

describe.each(['teacher ana', 'turma T', 'all teachers', 'all turmas'])('for %s', who => {
  it('at most 1 day a week', () =>
    expectMissed(
      2,
      ['Seg 08:00', 'Ter 08:00', 'Qui 08:00'],
      weight => `rules for ${who} { at most 1 day a week ${weight} }`,
    ));
});

it.each([
  ['at most 3 days a week', 0, ['Seg 08:00', 'Ter 08:00', 'Qui 08:00']],
  ['at most 1 day a week in T, N', 1, ['Seg 08:00', 'Ter 14:00', 'Qui 20:00']],
  ['at least 3 days a week', 1, ['Seg 08:00', 'Seg 09:00', 'Qui 08:00']],
  ['at most 2 periods a day', 3, ['Seg 08:00-12:00', 'Ter 08:00-11:00', 'Qui 08:00-10:00']],
  ['at least 3 periods a day', 2, ['Seg 08:00-11:00', 'Ter 08:00']],
  ['at most 1 shift a day', 2, ['Seg 08:00', 'Seg 09:00', 'Seg 14:00', 'Seg 21:00']],
  ['at most 2 periods in a row', 2, ['Seg 08:00-11:00', 'Seg 11:00', 'Seg 14:00-16:00']],
  ['at most 1 gap a day', 2, ['Seg 08:00', 'Seg 14:00', 'Ter 08:00', 'Ter 10:00']],
  ['at most 1 gaps a week', 3, ['Seg 08:00', 'Seg 14:00', 'Ter 08:00', 'Ter 10:00']],
  ['at least 11 hours of rest', 1, ['Seg 21:00', 'Ter 08:00']],
  ['at least 11 hours of rest', 0, ['Seg 20:00', 'Ter 08:00']],
  ['at least 10.5 hours of rest', 0, ['Ter 21:00', 'Qui 08:00']],
  ['at most 1 period a day', 0, ['weeks odd | Seg 08:00', 'weeks even | Seg 09:00']],
  ['at most 0 gaps a day', 1, ['Seg 08:00', 'weeks odd | Seg 09:00', 'Seg 10:00']],
  [
    'at most 1 building change a day',
    1,
    ['Seg 08:00 in N1', 'Seg 09:00 in S1', 'Seg 10:00 in X', 'Seg 11:00 in N2'],
  ],
  [
    'at most 0 building changes a week',
    0,
    ['Seg 08:00 in N1', 'Seg 09:00 in N2', 'Ter 08:00 in S1'],
  ],
  [
    'at most 1 building changes a week',
    1,
    ['Seg 08:00 in N1', 'Seg 14:00 in S1', 'Ter 08:00 in S1', 'Ter 20:00 in N2'],
  ],
  [
    'at least 61 minutes between buildings',
    1,
    ['Seg 08:00 in N1', 'Seg 10:00 in S1', 'Seg 14:00 in N1'],
  ],
])('"%s" is missed by %i at %j', (limit, missed, places) =>
  expectMissed(missed, places, weight => `rules for teacher ana { ${limit} ${weight} }`),
);

it('counts no gap where the teacher is unavailable', () =>
  expectMissed(
    1,
    ['Seg 08:00', 'Seg 11:00'],
    weight => `rules for teacher ana { at most 0 gaps a day ${weight} }`,
    'unavailable Seg 09:00',
  ));

it.each([
  [0, ['Seg 08:00', 'code K | Seg 09:00', 'code K | Seg 14:00']],
  // One section leaves a gap and the other takes a second day: no one choice keeps both.
  [1, ['Seg 08:00', 'code K | Seg 10:00', 'code K | Ter 08:00']],
])('judges all the rules of a turma on one choice of sections: %i at %j', (missed, places) =>
  expectMissed(
    missed,
    places,
    weight => `rules for turma T { at most 1 day a week at most 0 gaps a day ${weight} }`,
  ),
);

it.each([
  ['before T.A, T.B', 0, ['Seg 08:00-10:00', 'Seg 10:00']],
  ['before T.A, T.B', 0, ['Seg 09:00, Qui 09:00', 'Ter 08:00']],
  ['before T.A, T.B, T.C', 1, ['Ter 08:00', 'Qui 08:00', 'Seg 08:00']],
  ['consecutive T.A, T.B', 0, ['Seg 08:00, Ter 08:00', 'Ter 09:00']],
  ['consecutive T.A, T.B', 1, ['Seg 08:00, Ter 08:00', 'Seg 09:00, Ter 10:00']],
  ['consecutive T.A, T.B', 1, ['Seg 09:00', 'Seg 08:00']],
  ['consecutive T.A, T.B', 1, ['Seg 11:00', 'Seg 14:00']],
  ['not consecutive T.A, T.B', 1, ['Seg 09:00', 'Seg 08:00']],
  ['same day T.A, T.B, T.C', 2, ['Seg 08:00', 'Seg 20:00', 'Ter 08:00']],
  [
    'same day T.A, T.B',
    1,
    ['at Seg 08:00, Seg 14:00 | Seg 08:00, Seg 14:00', 'Seg 10:00, Ter 10:00'],
  ],
  ['different days T.A, T.B, T.C', 1, ['Seg 08:00, Ter 09:00', 'Ter 20:00', 'Qui 08:00']],
  ['same hour T.A, T.B, T.C', 2, ['Seg 08:00', 'Ter 08:00-10:00', 'Qui 09:00']],
  ['same room T.A, T.B, T.C', 2, ['Seg 08:00 in N1', 'Ter 08:00 in N1', 'Qui 09:00 in N2']],
  ['same room T.A, T.B', 1, ['Seg 08:00, Ter 08:00 in N1, N2', 'Qui 08:00 in N1']],
  ['same room T.A, T.B', 0, ['Seg 08:00 in N1', 'Qui 08:00']],
  // Once for Ana, and once for the turma.
  ['travel Norte, sul 40', 2, ['Seg 08:00 in N1', 'Seg 09:00 in S1', 'Seg 11:00 in N2']],
  ['travel Norte, Sul 60', 0, ['Seg 08:00 in N1', 'Seg 10:00 in S1', 'Seg 11:00 in X']],
  ['travel Norte, Sul 40', 2, ['in N1 or N2 | Seg 08:00', 'in S1 | Seg 09:00']],
  ['overlap T.A, T.B apart T.A, T.B', 1, ['Seg 08:00-10:00', 'Seg 08:00-10:00']],
])('"%s" is missed by %i at %j', (relation, missed, places) =>
  expectMissed(missed, places, weight => `${relation} ${weight}`),
);

it('prices each lesson that a teacher would rather avoid, and leaves an avoid with no weight unpriced', async () => {
  const places = ['Seg 08:00-10:00', 'Seg 14:00, Qui 14:00', 'Ter 08:00'];
  const { penalty, unmet, teachers } = await reportFor(places, '', 'avoid Seg weight 4 avoid Ter');
  expect([penalty, unmet[0].message]).toEqual([
    8,
    'ana teaches T.A at Seg 08:00-10:00, and would rather not.',
  ]);
  expect([teachers[0].load, teachers[0].avoided.length]).toEqual(['3 days, 5 periods, 2 gaps', 16]);
});

it.each([
  [
    'rules for teacher ana { at least 1 gap a day }',
    'limit/unknown',
    '"at most 1 gap a day" or "at most 1 gap a week"',
  ],
  ['rules for teacher ana { at most 1 gap a day in M }', 'limit/unknown', 'Remove the "in"'],
  ['rules for teacher ana { at most 1.5 gaps a day }', 'value/out-of-range', 'a whole number'],
  ['rules for teacher bia { at most 1 gap a day }', 'name/unknown', 'bia'],
  ['rules for teacher ana { at most 1 gap a day weight 0 }', 'value/out-of-range', 'above 0'],
  ['share T.A, T.B weight 2', 'relation/weight', 'cannot be a wish'],
  ['travel Norte, Sull 40', 'travel/building', 'Did you mean "Sul"?'],
  ['travel Norte, norte 40', 'travel/building', 'same building'],
  ['travel Norte, Sul 40 travel Sul, Norte 30', 'travel/building', 'Keep one line'],
  [
    'rules for turma T { at most 1 day a week at most 5 periods a day }',
    'limit/impossible',
    'T has 6 periods a week, and at most 5 would fit',
  ],
  [
    'rules for teacher ana { at most 1 day a week }',
    'limit/impossible',
    'ana has T.B, which is too much wherever it goes',
  ],
  [
    'rules for teacher ana { at most 2 periods in a row }',
    'limit/impossible',
    'ana has T.A, which is too much',
  ],
  [
    'rules for teacher ana { at least 7 periods a day }',
    'limit/impossible',
    'only 6 periods a week',
  ],
  [
    'rules for turma T { at most 1 day a week at most 1 shift a day }',
    'limit/impossible',
    'at most 4 would fit',
  ],
  ['before T.A, T.B, T.C before T.C, T.A', 'relation/impossible', 'T.A would come before itself'],
  [
    'same day T.A, T.C different days T.C, T.A',
    'relation/impossible',
    'No places of T.A and T.C go together',
  ],
  ['same room T.A, T.C', 'relation/impossible', 'No room suits both'],
])('"%s" gives %s', async (rules, code, words) => {
  const disciplines = ['A lessons 1 length 3 in N1', 'B lessons 2', 'C lessons 1 in S1'].map(
    own => `discipline ${own} teacher ana`,
  );
  const text = `${CAMPUS} teacher ana turma T course C semester 1 { ${disciplines.join(' ')} }\n${rules}`;
  expect(await diagnosticsFor(text)).toMatchObject([
    { code, line: 9, message: expect.stringContaining(words) },
  ]);
});

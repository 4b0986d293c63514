import { expect, it } from 'vitest';
import { sum } from '../../src/model/common/collections.js';
import { patternsOf } from '../../src/model/time/patterns.js';
import { ownViolations } from '../../src/model/checking/own-rules.js';
import { unionOf } from '../../src/model/time/week.js';
import { violationsOf } from '../../src/model/checking/violations.js';
import {
  bruteForce,
  everyTimetable,
  subsets,
  timesOfShift,
  patternsByDefinition,
} from '../support/oracles/brute-force.js';
import {
  crampedDepartment,
  randomDepartment,
  randomFineWeek,
} from '../support/random/department.js';
import {
  randomCampus,
  randomSemester,
  randomSource,
  randomWeek,
} from '../support/random/semester.js';
import { CAMPUS, diagnosticsFor } from '../support/semesters.js';
import { seeds, shareOf } from '../support/seeds.js';

const SIX = 'discipline P discipline Q discipline R discipline S discipline U discipline V';

it.each([
  [
    '1: required disciplines never clash',
    'discipline X discipline Y lessons 1',
    'T.X at A T.Y at Ter 08:00',
    ['rule/clash'],
  ],
  ['1: an optional one may', 'discipline X optional discipline Y', 'T.X at A T.Y at A', []],
  ['1: so may sections', 'discipline X code K discipline Y code k', 'T.X at A T.Y at A', []],
  ['1: a fixed one may not', 'discipline X discipline Y at A', 'T.X at A T.Y at A', ['rule/clash']],
  ['2: one lesson a day', 'discipline X lessons 3', 'T.X at A, Ter 10:00', ['rule/one-a-day']],
  ['3: within three days', 'discipline X lessons 3', 'T.X at A, Qui 08:00', ['rule/span']],
  [
    '4: two lessons take a slot',
    'discipline X',
    'T.X at Seg 08:00, Ter 10:00',
    ['rule/whole-slot'],
  ],
  [
    '5: three take at most two',
    'discipline X lessons 3',
    'T.X at Ter 08:00, Qua 08:00, Qui 08:00',
    ['rule/fewest-slots'],
  ],
  ["6: in the course's shift", 'discipline X', 'T.X at K', ['rule/shift']],
  ['6: or in its own', 'discipline X shift Noite', 'T.X at K', []],
  ['6: an elective never overflows', 'optional discipline X', 'T.X at F', ['rule/shift']],
  [
    '6: overflow when it is needed',
    SIX,
    'T.P at A T.Q at B T.R at C T.S at D T.U at E T.V at F',
    [],
  ],
  [
    '6: and no more than is needed',
    SIX,
    'T.P at A T.Q at B T.R at C T.S at D T.U at G T.V at F',
    ['rule/overflow'],
  ],
  [
    'a fixed discipline is exempt from 2 to 6',
    'discipline X at Seg 08:00, Seg 20:00',
    'T.X at Seg 20:00, Seg 08:00',
    [],
  ],
  ['but must stay where it is', 'discipline X at A', 'T.X at B', ['rule/fixed']],
  ['each lesson has a time', 'discipline X lessons 3', 'T.X at A', ['timetable/lessons']],
  ['nothing is left out', 'discipline X discipline Y', 'T.X at A', ['timetable/missing']],
])('rule %s', async (_, disciplines, entries, codes) => {
  const diagnostics = await diagnosticsFor(
    `${CAMPUS} turma T course SI semester 1 { ${disciplines} } timetable t { ${entries} }`,
  );
  expect(diagnostics.map(({ code }) => code)).toEqual(codes);
});

it.each([
  [
    'a teacher is in one place at a time',
    'discipline X teacher ana, rui optional discipline Y teacher rui',
    '',
    'T.X at A T.Y at A',
    ['rule/teacher'],
  ],
  ['and not on a closed day', 'discipline X teacher ana', '', 'T.X at E', ['rule/unavailable']],
  [
    'nor in a closed shift of a day',
    'discipline X teacher ana shift Tarde',
    '',
    'T.X at F',
    ['rule/unavailable'],
  ],
  ['nor at a closed time', 'discipline X teacher ana', '', 'T.X at B', ['rule/unavailable']],
  ['avoided times break no rule', 'discipline X teacher rui', '', 'T.X at A', []],
  [
    'a discipline has closed times too',
    'discipline X unavailable Ter',
    '',
    'T.X at A',
    ['rule/unavailable'],
  ],
  ['"on" needs a lesson that day', 'discipline X on Qua', '', 'T.X at A', ['rule/day']],
  ['"at" may leave a choice', 'discipline X at A or K', '', 'T.X at K', []],
  ['but no other place', 'discipline X at A or K', '', 'T.X at B', ['rule/fixed']],
  [
    'apart',
    'discipline X optional discipline Y',
    'apart T.X, T.Y',
    'T.X at A T.Y at A',
    ['rule/apart'],
  ],
  [
    'together',
    'discipline X optional discipline Y',
    'together T.X, T.Y',
    'T.X at A T.Y at B',
    ['rule/together'],
  ],
  [
    'one teacher may give both',
    'discipline X teacher rui optional discipline Y teacher rui',
    'together T.X, T.Y',
    'T.X at A T.Y at A',
    [],
  ],
  [
    'in one room, large enough for both',
    'discipline X teacher rui size 20 optional discipline Y teacher rui size 20',
    'together T.X, T.Y room L room S capacity 30',
    'T.X at A in S T.Y at A in S',
    ['rule/room'],
  ],
  [
    'and not in two',
    'discipline X teacher rui optional discipline Y teacher rui',
    'together T.X, T.Y room L room S',
    'T.X at A in L T.Y at A in S',
    ['rule/room'],
  ],
  [
    "overlap lifts rule 1 and the teacher's",
    'discipline X teacher rui discipline Y teacher rui',
    'overlap T.X, T.Y',
    'T.X at A T.Y at A',
    [],
  ],
  [
    'rooms must suffice',
    'discipline X kind lab optional discipline Y size 40',
    'room L kind lab room S capacity 20',
    'T.X at A T.Y at A',
    ['rule/rooms'],
  ],
  [
    'a named room must suit',
    'discipline X size 40',
    'room L room S capacity 20',
    'T.X at A in S',
    ['rule/room'],
  ],
  [
    'and be free',
    'discipline X optional discipline Y',
    'room L room S',
    'T.X at A in L T.Y at A in S, L',
    ['rule/room'],
  ],
])('%s', async (_, disciplines, declarations, entries, codes) => {
  const teachers = 'teacher ana unavailable Sex, Seg Tarde, Qua 08:00 teacher rui avoid Manhã';
  const diagnostics = await diagnosticsFor(
    `${CAMPUS} ${teachers} turma T course CC semester 1 { ${disciplines} } ${declarations} timetable t { ${entries} }`,
  );
  expect(diagnostics.map(({ code }) => code)).toEqual(codes);
});

it.each([randomCampus, randomDepartment, crampedDepartment])(
  'accepts a timetable with teachers, rooms and relations exactly when brute force does (%#)',
  draw => {
    const verdicts = [];
    for (const seed of seeds(150)) {
      const { semester, costs } = draw(seed, { most: 4 });
      const { oneOf } = randomSource(seed);
      const legal = new Map();
      everyTimetable(semester, costs, timetable => legal.set(timetable.join(' '), timetable));
      for (const near of [...legal.values()].slice(0, 20)) {
        const { index } = oneOf(semester.disciplines);
        const { week } = semester;
        const shift = oneOf([...week.shifts.slice(0, 2), semester.courses[0].shift]);
        const { lessons, lengths } = semester.disciplines[index];
        const weeks = patternsByDefinition(week, shift, lessons, { lengths });
        const timetable = near.with(index, oneOf(weeks) ?? near[index]);
        verdicts.push(
          violationsOf(semester, timetable).every(({ code }) => code === 'rule/overflow'),
        );
        expect(verdicts.at(-1), `seed ${seed}`).toBe(legal.has(timetable.join(' ')));
      }
    }
    expect(
      Math.min(...[true, false].map(kind => verdicts.filter(verdict => verdict === kind).length)),
    ).toBeGreaterThan(shareOf(200));
  },
);

it('accepts a set of times exactly when it is a legal week', () => {
  for (const seed of seeds(60)) {
    const week = randomWeek(randomSource(seed));
    const turma = { id: 'T', unavailable: [], course: { shift: week.shifts[0] } };
    for (const lessons of [1, 2, 3]) {
      const semester = {
        week,
        turmas: [turma],
        teachers: [],
        rooms: [],
        relations: [],
        disciplines: [
          {
            index: 0,
            lessons,
            turma,
            requiredFor: [turma],
            teachers: [],
            days: [],
            unavailable: [],
          },
        ],
      };
      const accepted = subsets(timesOfShift(week, week.shifts[0]), lessons).filter(
        times => violationsOf(semester, [times]).length === 0,
      );
      expect(accepted.toSorted(), `seed ${seed}`).toEqual(
        patternsByDefinition(week, week.shifts[0], lessons).toSorted(),
      );
    }
  }
});

it('accepts and lists the same weeks of long lessons as the definition', () => {
  for (const seed of seeds(60)) {
    const week = randomFineWeek(randomSource(seed));
    const shift = seed % 3 ? unionOf(week, week.shifts) : week.shifts[0];
    const turma = { id: 'T', unavailable: [], course: { shift } };
    for (const lengths of [[2], [3], [2, 1], [2, 2], [3, 1], [2, 1, 1]]) {
      const form = { lessons: lengths.length, lengths, ignoresSlots: seed % 4 === 0 };
      const discipline = {
        ...form,
        turma,
        requiredFor: [],
        teachers: [],
        days: [],
        unavailable: [],
      };
      const accepted = subsets(timesOfShift(week, shift), sum(lengths)).filter(
        times => ownViolations(week, discipline, times).length === 0,
      );
      const defined = patternsByDefinition(week, shift, lengths.length, form).toSorted();
      expect(
        [accepted.toSorted(), patternsOf(week, shift, form).patterns.toSorted()],
        `seed ${seed}`,
      ).toEqual([defined, defined]);
    }
  }
});

it('objects to overflow exactly when some timetable has less', () => {
  const verdicts = new Set();
  for (const seed of seeds(150)) {
    const { semester, costs } = randomSemester(seed, { most: 5 });
    const fewest = bruteForce(semester, costs)?.overflows;
    const samples = new Map();
    let seen = 0;
    everyTimetable(
      semester,
      costs,
      (timetable, overflows) => samples.set(`${overflows} ${seen++ % 3}`, { timetable, overflows }),
      () => seen > 3000,
    );
    for (const { timetable, overflows } of samples.values()) {
      expect(
        violationsOf(semester, timetable).map(({ code }) => code),
        `seed ${seed}`,
      ).toEqual(overflows > fewest ? ['rule/overflow'] : []);
      if (fewest > 0) verdicts.add(overflows > fewest);
    }
  }
  expect(verdicts).toEqual(new Set([true, false]));
});

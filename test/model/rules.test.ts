import { expect, it } from 'vitest';
import { range } from '../../src/model/collections.js';
import { violationsOf } from '../../src/model/rules.js';
import { bruteForce, everyTimetable, subsets, timesOfShift, weeksByDefinition } from '../support/brute-force.js';
import { randomSemester, randomSource, randomWeek } from '../support/random-semester.js';
import { CAMPUS, diagnosticsFor } from '../support/semesters.js';

const SIX = 'discipline P discipline Q discipline R discipline S discipline U discipline V';

it.each([
  ['1: required disciplines never clash', 'discipline X discipline Y lessons 1', 'T.X at A T.Y at Ter 08:00', ['rule/clash']],
  ['1: an optional one may', 'discipline X optional discipline Y', 'T.X at A T.Y at A', []],
  ['1: so may sections', 'discipline X code K discipline Y code k', 'T.X at A T.Y at A', []],
  ['1: a fixed one may not', 'discipline X discipline Y at A', 'T.X at A T.Y at A', ['rule/clash']],
  ['2: one lesson a day', 'discipline X lessons 3', 'T.X at A, Ter 10:00', ['rule/one-a-day']],
  ['3: within three days', 'discipline X lessons 3', 'T.X at A, Qui 08:00', ['rule/span']],
  ['4: two lessons take a slot', 'discipline X', 'T.X at Seg 08:00, Ter 10:00', ['rule/whole-slot']],
  ['5: three take at most two', 'discipline X lessons 3', 'T.X at Ter 08:00, Qua 08:00, Qui 08:00', ['rule/fewest-slots']],
  ['6: in the course\'s shift', 'discipline X', 'T.X at K', ['rule/shift']],
  ['6: or in its own', 'discipline X shift Noite', 'T.X at K', []],
  ['6: an elective never overflows', 'optional discipline X', 'T.X at F', ['rule/shift']],
  ['6: overflow when it is needed', SIX, 'T.P at A T.Q at B T.R at C T.S at D T.U at E T.V at F', []],
  ['6: and no more than is needed', SIX, 'T.P at A T.Q at B T.R at C T.S at D T.U at G T.V at F', ['rule/overflow']],
  ['a fixed discipline is exempt from 2 to 6', 'discipline X at Seg 08:00, Seg 20:00', 'T.X at Seg 20:00, Seg 08:00', []],
  ['but must stay where it is', 'discipline X at A', 'T.X at B', ['rule/fixed']],
  ['each lesson has a time', 'discipline X lessons 3', 'T.X at A', ['timetable/lessons']],
  ['nothing is left out', 'discipline X discipline Y', 'T.X at A', ['timetable/missing']],
])('rule %s', async (_, disciplines, entries, codes) => {
  const diagnostics = await diagnosticsFor(`${CAMPUS} turma T course SI semester 1 { ${disciplines} } timetable t { ${entries} }`);
  expect(diagnostics.map(({ code }) => code)).toEqual(codes);
});

it('accepts a set of times exactly when it is a legal week', () => {
  for (const seed of range(60)) {
    const week = randomWeek(randomSource(seed));
    const turma = { id: 'T', course: { shift: week.shifts[0] } };
    for (const lessons of [1, 2, 3]) {
      const semester = { week, turmas: [turma], disciplines: [{ index: 0, lessons, turma, requiredFor: [turma] }] };
      const accepted = subsets(timesOfShift(week, week.shifts[0]), lessons).filter(times => violationsOf(semester, [times]).length === 0);
      expect(accepted.toSorted(), `seed ${seed}`).toEqual(weeksByDefinition(week, week.shifts[0], lessons).toSorted());
    }
  }
});

it('objects to overflow exactly when some timetable has less', () => {
  const verdicts = new Set();
  for (const seed of range(150)) {
    const { semester, costs } = randomSemester(seed, { most: 5 });
    const fewest = bruteForce(semester, costs)?.overflows;
    const samples = new Map();
    let seen = 0;
    everyTimetable(semester, costs, (timetable, overflows) => samples.set(`${overflows} ${seen++ % 3}`, { timetable, overflows }), () => seen > 3000);
    for (const { timetable, overflows } of samples.values()) {
      expect(violationsOf(semester, timetable).map(({ code }) => code), `seed ${seed}`).toEqual(overflows > fewest ? ['rule/overflow'] : []);
      if (fewest > 0) verdicts.add(overflows > fewest);
    }
  }
  expect(verdicts).toEqual(new Set([true, false]));
});

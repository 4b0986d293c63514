import { describe, expect, it } from 'vitest';
import { range } from '../../src/model/common/collections.js';
import { patternsOf as listingOf } from '../../src/model/time/patterns.js';
import { patternsByDefinition } from '../support/oracles/brute-force.js';
import { randomSource, randomWeek } from '../support/random/semester.js';
import { CAMPUS, projectFrom } from '../support/semesters.js';

const weekOf = async text =>
  (await projectFrom(`${text} turma T course CC semester 1 { discipline X lessons 1 }`)).semester
    .week;
function patternsOf(week, shift, lessons) {
  const { patterns, isComplete } = listingOf(week, shift, { lessons });
  return isComplete ? patterns : undefined;
}
const counts = (week, shift, lessons) =>
  lessons.map(count => patternsOf(week, shift, count)?.length);

describe('the Quixadá week', () => {
  it('has 10, 5 and 12 legal weeks for one, two and three lessons in each shift (Figure 1)', async () => {
    const week = await weekOf(CAMPUS);
    expect(week.shifts.map(shift => counts(week, shift, [1, 2, 3]))).toEqual([
      [10, 5, 12],
      [10, 5, 12],
      [10, 5, 12],
    ]);
  });

  // The thesis numbers times from 1, down each day.
  it.each([[[19, 25]], [[16, 21, 27]], [[1, 7]], [[2, 13]], [[8, 14]], [[20, 26]]])(
    'allows H %j (Figure 4)',
    async numbers => {
      const week = await weekOf(CAMPUS);
      expect(week.shifts.flatMap(shift => patternsOf(week, shift, numbers.length))).toContainEqual(
        numbers.map(number => number - 1),
      );
    },
  );

  it("allows Tuesday to Thursday and forbids two lessons in a day, unlike the thesis's inequalities", async () => {
    const week = await weekOf(CAMPUS);
    expect(patternsOf(week, week.shifts[0], 3)).toContainEqual([7, 13, 18]);
    expect(patternsOf(week, week.shifts[0], 3)).not.toContainEqual([0, 6, 7]);
  });

  it('stretches the span for four and five lessons, and has no room for six', async () => {
    const week = await weekOf(CAMPUS);
    expect(counts(week, week.shifts[0], [4, 5, 6])).toEqual([2, 12, 0]);
  });
});

it('takes a declared slot as legal, even on one day or across the whole week', async () => {
  const week = await weekOf(`week { days a, b, c, d, e shift M { 08:00-09:00, 09:00-10:00 }
    slot block { b 08:00, b 09:00 } slot spread { a 08:00, c 08:00, e 08:00 } } course CC shift M`);
  expect([2, 3].map(lessons => patternsOf(week, week.shifts[0], lessons))).toEqual([
    [[2, 3]],
    [[0, 4, 8]],
  ]);
});

it('refuses to list millions of weeks', async () => {
  const periods = range(15).map(hour => `${hour + 7}:00-${hour + 8}:00`);
  const week = await weekOf(
    `week { days a, b, c, d, e, f shift M { ${periods.join()} } } course CC shift M`,
  );
  expect(counts(week, week.shifts[0], [1, 3, 6])).toEqual([90, 13_500, undefined]);
});

it('lists exactly the weeks that the rules describe, in random weeks', () => {
  for (const seed of range(200)) {
    const week = randomWeek(randomSource(seed));
    for (const lessons of [1, 2, 3, 4]) {
      expect(patternsOf(week, week.shifts[0], lessons).toSorted(), `seed ${seed}`).toEqual(
        patternsByDefinition(week, week.shifts[0], lessons).toSorted(),
      );
    }
  }
});

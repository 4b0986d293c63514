import { expect, it } from 'vitest';
import { sum } from '../../src/model/common/collections.js';
import { figuresOf, tollsOf } from '../../src/model/costs/figures.js';
import { violationsOf } from '../../src/model/checking/violations.js';
import { movesOf } from '../../src/report/moves.js';
import { legalTimetables } from '../support/oracles/brute-force.js';
import { crampedDepartment, randomDepartment } from '../support/random/department.js';
import { randomCampus, randomSource } from '../support/random/semester.js';
import { seeds, shareOf } from '../support/seeds.js';

it.each([randomCampus, randomDepartment, crampedDepartment])(
  'offers exactly the legal moves, and foretells what each move or swap changes (%#)',
  draw => {
    const seen = { moves: 0, swaps: 0, refusals: 0 };
    for (const seed of seeds(250)) {
      const { semester, costs } = draw(seed, { most: 5 });
      const all = legalTimetables(semester, costs);
      if (!all?.length) continue;
      const { timetable } = randomSource(seed).oneOf(all);
      const before = figuresOf(costs, timetable);
      expect(sum(tollsOf(costs, timetable).map(({ lost }) => lost)), `seed ${seed}`).toBeCloseTo(
        before.lost,
        6,
      );
      for (const discipline of semester.disciplines) {
        const { targets } = movesOf(semester, costs, timetable, discipline);
        for (const { refusal, swap, changes, lost, cost } of targets) {
          seen[refusal ? 'refusals' : swap ? 'swaps' : 'moves']++;
          if (refusal) continue;
          const after = semester.disciplines.map(
            ({ id, index }) => changes[id] ?? timetable[index],
          );
          expect(
            [violationsOf(semester, after), figuresOf(costs, after)],
            `seed ${seed}`,
          ).toMatchObject([
            [],
            { lost: before.lost + lost, cost: expect.closeTo(before.cost + cost, 5) },
          ]);
        }
        const alone = all
          .map(other => other.timetable)
          .filter(other =>
            other.every(
              (times, index) =>
                (`${times}` === `${timetable[index]}`) !== (index === discipline.index),
            ),
          );
        expect(
          targets.filter(({ refusal, swap }) => !refusal && !swap).map(({ times }) => times),
          `seed ${seed}`,
        ).toEqual(expect.arrayContaining(alone.map(other => other[discipline.index])));
      }
    }
    expect(Math.min(...Object.values(seen))).toBeGreaterThan(shareOf(50));
  },
);

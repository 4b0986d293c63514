import { expect, it } from 'vitest';
import { range, sum } from '../../src/model/common/collections.js';
import { seatAll } from '../../src/model/sectioning/seats.js';
import { pahd } from '../support/cli.js';
import { folderWith } from '../support/files.js';
import { randomSource } from '../support/random/semester.js';
import { seeds, shareOf } from '../support/seeds.js';
import { csv } from '../support/semesters.js';

const UNITS = [
  [0, 1, 2],
  [3, 4, 5],
];

function canSeat([ways, ...others], seats) {
  const seatsAfter = way => seats.map((left, section) => left - way.includes(section));
  const isOpen = way => way.every(section => seats[section] > 0);
  return !ways || ways.some(way => isOpen(way) && canSeat(others, seatsAfter(way)));
}

it('grows the seats of tied sections only as far as everyone needs', () => {
  const kinds = { fitting: 0, grown: 0 };
  for (const seed of seeds(600)) {
    const { between, chance, shuffled } = randomSource(seed);
    const [lectures, labs] = UNITS;
    const allWays = labs.flatMap(lab =>
      (chance(0.6) ? [between(0, 2)] : lectures).map(lecture => [lecture, lab]),
    );
    const demands = range(2).map(() => ({
      students: between(1, 3),
      ways: shuffled(allWays).slice(0, between(2, 5)),
    }));
    const sizes = range(6).map(() => between(1, 2));
    const students = demands.flatMap(own => Array(own.students).fill(own.ways));
    if (UNITS.some(unit => sum(unit.map(section => sizes[section])) < students.length)) continue;

    const { seats, counts } = seatAll(demands, UNITS, sizes);
    const seated = demands.flatMap(({ ways }, at) =>
      ways.flatMap((way, position) => Array(counts[at][position]).fill([way])),
    );
    expect([seated.length, canSeat(seated, seats)], `seed ${seed}`).toEqual([
      students.length,
      true,
    ]);
    const grown = UNITS.filter(unit => unit.some(section => seats[section] > sizes[section]));
    expect(grown.length === 0, `seed ${seed}`).toBe(canSeat(students, sizes));
    for (const unit of grown) {
      const takenBack = seats.map((own, section) =>
        unit.includes(section) ? sizes[section] : own,
      );
      expect(canSeat(students, takenBack), `seed ${seed}`).toBe(false);
    }
    kinds[grown.length > 0 ? 'grown' : 'fitting']++;
  }
  expect(Math.min(kinds.fitting, kinds.grown)).toBeGreaterThan(shareOf(60));
});

const LABS = [
  'optional discipline LAB-B code FIS part lab lessons 1 size 20 at Ter 08:00 or Qui 08:00 teacher ana',
  'optional discipline LAB-A code FIS part lab lessons 1 size 20 at Qua 08:00 with T.FIS-A',
];

it.each([[LABS], [LABS.toReversed()]])('does not overfill a lecture to spare a clash', labs => {
  const path = folderWith({
    'demand.csv': csv('student,code', ...range(40).map(student => `s${student},FIS`)),
    's.pahd': `week { days Seg, Ter, Qua, Qui  shift M { 08:00-10:00 } }
      course C shift M  teacher ana avoid Qui  demand "demand.csv"
      turma T course C semester 1 {
        optional discipline FIS-A code FIS lessons 1 size 20 at Seg 08:00
        optional discipline FIS-B code FIS lessons 1 size 20 at Ter 08:00
        ${labs.join('\n')}
      }`,
  });
  const { status, cost, timetable } = pahd(['solve', 's.pahd', '--json'], path()).json;
  const { times } = timetable.find(({ discipline }) => discipline === 'T.LAB-B');
  expect([status, cost, times]).toEqual(['optimal', 0, ['Qui 08:00']]);
});

import { expect, it } from 'vitest';
import { rowsOf } from '../../src/model/combination-rows.js';
import { clashesIn } from '../../src/model/combinations.js';
import { range } from '../../src/model/common/collections.js';
import { allTogether, requestsAmong } from '../../src/model/units.js';
import { score } from '../../src/pipeline/evaluate/score.js';
import { comparisonOf, comparisonRows } from '../../src/report/comparison.js';
import { fullnessText } from '../../src/report/texts/section-texts.js';
import { everyChoiceAmong, isClashFree } from '../support/oracles/combinations.js';
import { anyTimetable, sectionedCampus } from '../support/oracles/sectionings.js';
import { CAMPUS, csv, projectFrom } from '../support/semesters.js';

async function reportFor(disciplines, students) {
  const rows = range(students).flatMap(student => [`${student},A`, `${student},B`]);
  const project = await projectFrom(
    `${CAMPUS} demand "d.csv" turma T course CC semester 1 { ${disciplines.join('\n')} }`,
    { 'd.csv': csv('matricula,codigo', ...rows) },
  );
  const timetable = project.semester.disciplines.map(({ fixed }) => fixed);
  return score(project, { timetable, rooms: [] });
}

const HALF_CLASH = [
  'discipline A1 code A lessons 1 size 30 at Seg 08:00',
  'discipline A2 code A lessons 1 size 20 at Seg 10:00',
  'discipline B lessons 1 at Seg 08:00',
];

it('lists every combination once', () => {
  const named = choices => choices.map(choice => `${choice.map(({ id }) => id).sort()}`).sort();
  let merged = 0;
  for (const seed of range(300)) {
    const { semester } = sectionedCampus(seed, { least: 5, most: 9 });
    const timetable = anyTimetable(semester, seed);
    const rows = [...rowsOf(requestsAmong(semester.disciplines), clashesIn(timetable))];
    const free = everyChoiceAmong(semester.disciplines).filter(choice =>
      isClashFree(choice, timetable),
    );
    expect(named(rows.flatMap(row => allTogether(row))), `seed ${seed}`).toEqual(named(free));
    if (rows.length < free.length) merged++;
  }
  expect(merged).toBeGreaterThan(20);
});

it('puts sections that never clash in one row', async () => {
  const sections = ['Seg', 'Ter', 'Qua'].flatMap((day, at) => [
    `discipline A${at} code A lessons 1 at ${day} 08:00`,
    `discipline B${at} code B lessons 1 at ${day} 10:00`,
  ]);
  const { turmas, disciplines } = await reportFor(sections, 9);
  expect(turmas[0].combinations).toEqual({
    units: ['A', 'B'],
    rows: [
      [
        ['A0', 'A1', 'A2'],
        ['B0', 'B1', 'B2'],
      ],
    ],
    count: 9,
    isComplete: true,
  });
  expect(disciplines.map(({ filling }) => filling.students)).toEqual([3, 3, 3, 3, 3, 3]);
});

it.each([
  [15, ['0 of 30 seats', '15 of 20 seats'], 0],
  [45, ['25 of 30 seats', '20 of 20 seats'], 25],
  [100, ['60 of 60 (30 seats, scaled up)', '40 of 40 (20 seats, scaled up)'], 60],
])('with %i students fills %j, and pushes %i into a clash', async (students, texts, pushed) => {
  const { disciplines } = await reportFor(HALF_CLASH, students);
  const sections = disciplines.filter(({ filling }) => filling);
  expect(sections.map(({ filling, seats }) => fullnessText(filling, seats))).toEqual(texts);
  expect(sections.map(({ filling }) => filling.pushed)).toEqual([0, pushed]);
});

it('says "at most" in a comparison of figures that are not proved', async () => {
  const exact = await reportFor(HALF_CLASH, 45);
  const found = { ...exact, accuracy: { cost: 'exact', lost: 'at most' } };
  const comparison = comparisonOf(['a', exact], ['b', found]);
  expect([comparison.a.exact, comparison.b.exact]).toEqual([true, false]);
  expect(comparisonRows(comparison).slice(1, 3)).toEqual([
    ['Options lost', '25', 'at most 25', '0.0%'],
    ['Cost', '25.00', '25.00', '0.0%'],
  ]);
});

import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { range } from '../../src/model/common/collections.js';
import { lessonNames } from '../../src/model/time/lessons.js';
import { optionsOf } from '../../src/model/checking/options.js';
import { clockText, dayOf, periodOf } from '../../src/model/time/week.js';
import { Workspace } from '../../src/pipeline/load/project.js';
import { campusText } from '../../src/pipeline/setup/texts.js';
import { imported, OWN_CAMPUS, withoutHabits } from '../support/importing.js';
import { randomSource } from '../support/random/semester.js';
import { seeds } from '../support/seeds.js';

const sheet = cells => ['codigo,horario', ...cells.map((cell, index) => `X${index},"${cell}"`)];
const periodsOf = ({ semester }) =>
  semester.week.periods.map(({ start, end }) => `${clockText(start)}-${clockText(end)}`).join(' ');

describe('a week worked out from the sheet', () => {
  it('has slots where most classes follow a pattern, and frees the others of them', async () => {
    const result = await imported(
      sheet(['24M12', '24M12', '35M12', '35M12', '24M34', '24M34', '46M12', '7M1234']),
    );
    const { week, disciplines } = result.semester;
    expect(week.slots.map(({ times }) => lessonNames(week, {}, times))).toEqual([
      'Seg 08:00, Qua 08:00',
      'Seg 10:00, Qua 10:00',
      'Ter 08:00, Qui 08:00',
    ]);
    expect([
      disciplines.filter(one => one.ignoresSlots).map(({ name }) => name),
      result.errors,
    ]).toEqual([['X6'], []]);
  });

  it('has none where they do not, and closes the weekend where nobody meets', async () => {
    const { textOf, semester } = await imported(sheet(['24M12', '3T12', '6N12', '7M12']));
    expect([semester.week.slots, textOf('campus.pahd')]).toEqual([
      [],
      expect.stringContaining('closed Sáb Tarde, Sáb Noite'),
    ]);
  });

  it.each([
    [['2M12', '3M34'], '08:00-10:00 10:00-12:00', true],
    [['2M12', '3M23'], '08:00-09:00 09:00-10:00 10:00-11:00', true],
    [
      ['2T23 Segunda-feira 14:00 às 15:50', '3T45 Terça-feira 16:00 às 17:50'],
      '14:00-15:50 16:00-17:50',
      false,
    ],
    [['SEG 08:00-09:40', 'TER 10:00-11:40', 'QUA 08:00-11:40'], '08:00-09:40 10:00-11:40', false],
    [['SEG 07:30-09:10', 'TER 07:30-10:00'], '07:30-08:20 08:20-09:10 09:10-10:00', false],
    [['SEG 08:00', 'TER 10:00'], '08:00-10:00 10:00-12:00', false],
  ])('for %j has the periods %s', async (cells, periods, isAssumed) => {
    const result = await imported(sheet(cells));
    expect([
      periodsOf(result),
      result.textOf('campus.pahd').includes('TODO'),
      result.errors,
    ]).toEqual([periods, isAssumed, []]);
  });
});

it('holds a sheet that mixes codes and clock times', async () => {
  const result = await imported(sheet(['2M12', 'SAB 15:00-17:00']));
  expect([periodsOf(result), result.codes, result.errors]).toEqual([
    '08:00-10:00 15:00-17:00',
    [],
    [],
  ]);
});

describe("the user's own week", () => {
  it('is never changed, and a finer one is offered', async () => {
    const { hours, codes, path, textOf } = await imported(sheet(['6T23']), OWN_CAMPUS);
    expect([hours, codes]).toEqual([['6T1234'], ['import/partial-period', 'import/finer-week']]);
    expect(readFileSync(path('campus.pahd'), 'utf8')).toBe(OWN_CAMPUS['campus.pahd']);
    const adopted = await imported(sheet(['6T23']), { 'campus.pahd': textOf('campus.finer.pahd') });
    expect([adopted.hours, adopted.codes]).toEqual([['6T23'], []]);
  });

  it('keeps its names, clock and closed times in the finer one', async () => {
    const campus =
      'week { days Mon, Fri shift PM { 14:00-16:00 sigaa T12, 16:00-18:00 sigaa T34 } closed Mon 14:00 } course C shift PM';
    const result = await imported(
      sheet(['6T23', '7T5']),
      { 'campus.pahd': campus },
      { finerWeek: true },
    );
    expect([result.hours, result.errors, result.textOf('campus.pahd')]).toEqual([
      ['6T23', '7T5'],
      [],
      undefined,
    ]);
    expect(periodsOf(result)).toBe('14:00-15:00 15:00-16:00 16:00-17:00 17:00-18:00 18:00-19:00');
    expect(result.semester.week).toMatchObject({
      days: ['Mon', 'Fri', 'Sáb'],
      shifts: [{ name: 'PM' }],
      closed: [0, 1],
    });
  });

  it('is not the one that "New semester" wrote and nobody changed', async () => {
    const result = await imported(sheet(['6T23', '7M5']), { 'campus.pahd': campusText() });
    expect([result.hours, result.codes, result.textOf('campus.pahd')]).toEqual([
      ['6T23', '7M5'],
      [],
      undefined,
    ]);
  });
});

const HOURS = [...'123456']
  .map(hour => `M${hour}`)
  .concat(
    [...'123456'].map(hour => `T${hour}`),
    [...'1234'].map(hour => `N${hour}`),
  );
const DAYS = ['', 'DOM', 'SEG', 'TER', 'QUA', 'QUI', 'SEX', 'SAB'];

function randomOffer(seed, lessonOn) {
  const source = randomSource(seed);
  const { between, chance, oneOf, shuffled } = source;
  const DATES = [
    '',
    '',
    '',
    ' (02/03/2026 - 03/07/2026)',
    ' (02/03/2026 - 28/04/2026)',
    ' (29/04/2026 - 03/07/2026)',
  ];
  const classes = range(between(3, 14)).map(() =>
    shuffled([2, 3, 4, 5, 6, 7])
      .slice(0, between(0, 3))
      .map(day => lessonOn(day, source)),
  );
  const rows = classes.map((lessons, index) => {
    const times = chance(0.2)
      ? lessons.map(({ text }) => text + oneOf(DATES)).join(', ')
      : lessons.map(({ text }) => text).join(' ') + oneOf(DATES);
    return `C,${oneOf([1, 2, ''])},X${index},01,"${times}",${oneOf(['Ana', 'Rui', 'Ana; Bia', '?'])},${oneOf(['R1', 'R2', 'R3', ''])}`;
  });
  return { rows: ['curso,periodo,codigo,turma,horario,docente,sala', ...rows], classes };
}

async function expectFaithful({ rows, classes }, seed, partsOf) {
  const { semester, timetable, errors, plan, path, textOf } = await imported(rows);
  expect([errors, plan.rows.skipped], `seed ${seed}`).toEqual([[], []]);
  for (const discipline of semester.disciplines) {
    const wanted = classes[Number(discipline.code.slice(1))].flatMap(({ parts }) => parts);
    expect(partsOf(semester.week, timetable[discipline.index]).sort(), `seed ${seed}`).toEqual(
      wanted.sort(),
    );
    if (discipline.lessons === 1 && !discipline.weeksByTime)
      expect(optionsOf(semester.week, withoutHabits(discipline)).home.length).toBeGreaterThan(1);
  }
  for (const name of ['campus.pahd', '2026.1.pahd'])
    expect((await new Workspace().formatted(path(name))).value).toBe(textOf(name));
}

it('imports any sheet of codes as a legal timetable with the same hours', async () => {
  const lessonOn = (day, { between }) => {
    const first = between(0, 15);
    const parts = HOURS.slice(first, first + between(1, 4)).map(hour => `${day}${hour}`);
    return { parts, text: parts.join(' ') };
  };
  const partsOf = (week, times) =>
    times.flatMap(time =>
      week.periods[periodOf(week, time)].sigaa.map(hour => `${dayOf(week, time) + 2}${hour}`),
    );
  for (const seed of seeds(25)) await expectFaithful(randomOffer(seed, lessonOn), seed, partsOf);
});

it('and likewise any sheet of clock times', async () => {
  const lessonOn = (day, { oneOf }) => {
    const start = oneOf([450, 480, 600, 610, 810, 840, 960, 1140]);
    const text = `${DAYS[day]} ${clockText(start)}-${clockText(start + oneOf([50, 100, 110, 120, 150, 240]))}`;
    return { parts: [text], text };
  };
  const partsOf = (week, times) =>
    [...new Set(times.map(time => dayOf(week, time)))].map(day => {
      const periods = times
        .filter(time => dayOf(week, time) === day)
        .map(time => week.periods[periodOf(week, time)]);
      return `${DAYS[day + 2]} ${clockText(periods[0].start)}-${clockText(periods.at(-1).end)}`;
    });
  for (const seed of seeds(25)) await expectFaithful(randomOffer(seed, lessonOn), seed, partsOf);
});

// Small departments with all that real weeks have: long lessons, several shifts, closed times,
// teaching weeks and scarce rooms.
import { pairsOf, range } from '../../../src/model/common/collections.js';
import { unionOf } from '../../../src/model/time/week.js';
import { patternsByDefinition } from '../oracles/brute-force.js';
import { randomSource } from './semester.js';

export function randomFineWeek({ chance, oneOf }) {
  const [days, morning, afternoon] = oneOf([
    [1, 3, 2],
    [1, 4, 1],
    [2, 2, 2],
    [2, 3, 1],
    [3, 2, 1],
  ]);
  const lunch = oneOf([0, 20, 21]);
  const periods = range(morning + afternoon).map(period => {
    const start = 480 + 60 * period + (period >= morning ? lunch : 0);
    return { start, end: start + 60 };
  });
  const slots =
    days > 1 && chance(0.3)
      ? [{ name: 'A', times: [0, 1, periods.length, ...(chance(0.5) ? [periods.length + 1] : [])] }]
      : [];
  return {
    days: range(days).map(day => `D${day}`),
    periods,
    shifts: [
      { name: 'M', periods: range(morning) },
      { name: 'T', periods: range(afternoon).map(period => morning + period) },
    ],
    slots,
    span: oneOf([2, 3]),
    closed: [],
  };
}

const SHAPES = [[], [1], [1], [1], [2], [2], [2], [2], [3], [1, 1], [2, 1], [2, 2]];
const WEEKS = [[1, 3], [2, 4], [1, 2], [3, 4], [2, 3], [4]];

export function randomDepartment(seed, { most = 6 } = {}) {
  const source = randomSource(seed);
  const { chance, between, oneOf, shuffled } = source;
  const week = randomFineWeek(source);
  const allTimes = range(week.days.length * week.periods.length);
  const someTimes = often => (chance(often) ? allTimes.filter(() => chance(0.2)) : []);
  week.closed = someTimes(0.15);
  const fullTime = unionOf(week, week.shifts);
  const course = chance(0.7)
    ? { id: 'C', shift: fullTime }
    : { id: 'C', shift: week.shifts[0], overflow: week.shifts[1] };
  const turmas = range(3).map(index => ({
    id: `T${index}`,
    course,
    semester: index,
    unavailable: someTimes(0.1),
  }));
  const teachers = range(2).map(index => ({
    id: `p${index}`,
    title: '',
    unavailable: [],
    avoids: someTimes(0.3),
  }));
  const rooms = range(oneOf([0, 2, 2, 3, 3])).map(index => ({
    id: `R${index}`,
    capacity: index === 1 ? 30 : 60,
    unavailable: someTimes(0.3),
  }));

  const disciplines = range(between(3, most)).map(index => {
    const lengths = oneOf(SHAPES.filter(shape => shape.length <= week.days.length));
    const [turma, other] = shuffled(turmas);
    const isRequired = chance(0.4);
    const discipline = {
      index,
      id: `${turma.id}.X${index}`,
      code: `K${index}`,
      lessons: lengths.length,
      lengths: lengths[0] > 1 ? lengths : undefined,
      span: chance(0.1) ? 3 : undefined,
      ignoresSlots: chance(0.3),
      turma,
      requiredFor: isRequired ? [turma, ...(chance(0.2) ? [other] : [])] : [],
      optionalFor: isRequired ? [] : [turma, other],
      days: [],
      unavailable: [],
      teachers: teachers.filter(() => chance(0.15)),
      mayOverlap: [],
      weeks: chance(0.35) ? oneOf(WEEKS) : undefined,
      size: chance(0.15) ? 40 : undefined,
      rooms:
        rooms.length > 0 && chance(0.55) ? shuffled(rooms).slice(0, oneOf([1, 2, 2])) : undefined,
      needsNoRoom: chance(0.08),
    };
    if (lengths.length > 0 && chance(0.25))
      discipline.fixed = oneOf(patternsByDefinition(week, fullTime, lengths.length, discipline));
    if (discipline.fixed && chance(0.5))
      discipline.weeksByTime = Object.fromEntries(
        discipline.fixed.map(time => [time, oneOf(WEEKS)]),
      );
    return discipline;
  });

  const shapeOf = ({ lessons, lengths }) => `${lessons} ${lengths}`;
  const relations = range(between(0, 2)).flatMap(() => {
    const [kind, [first, ...others]] = [
      oneOf(['apart', 'together', 'share', 'share']),
      shuffled(disciplines),
    ];
    const second = others.find(other => kind !== 'together' || shapeOf(other) === shapeOf(first));
    if (second && kind === 'together' && chance(0.7))
      first.teachers = second.teachers = [teachers[0]];
    return second ? [{ kind, members: [first, second] }] : [];
  });
  const pairs = [...pairsOf(disciplines)]
    .filter(() => chance(0.6))
    .map(([a, b]) => ({ a, b, students: 1, cost: between(1, 30) }))
    .map(pair => ({ ...pair, shares: new Map([[course, pair.cost]]) }));
  const groups = range(between(1, 4)).map(() => ({
    course,
    size: between(1, 9),
    eligible: disciplines.filter(() => chance(0.7)),
  }));
  return {
    semester: {
      name: '',
      week,
      courses: [course],
      turmas,
      teachers,
      rooms,
      relations,
      disciplines,
    },
    costs: { groups, pairs },
  };
}

/**
 * Long lessons in one day, each of which may take two of three rooms. Counting the rooms at each
 * time often finds enough when the lessons cannot be seated.
 */
export function crampedDepartment(seed) {
  const { semester, costs } = randomDepartment(seed, { most: 7 });
  const { between, chance, oneOf, shuffled } = randomSource(~seed);
  const periods = range(4).map(period => ({ start: 60 * period, end: 60 * period + 60 }));
  const shift = { name: 'M', periods: range(4) };
  Object.assign(semester.week, { days: ['D'], periods, shifts: [shift], slots: [], closed: [] });
  Object.assign(semester.courses[0], { shift, overflow: undefined });
  semester.relations = [];
  semester.rooms = range(3).map(index => ({
    id: `R${index}`,
    capacity: 60,
    unavailable: chance(0.4) ? [between(0, 3)] : [],
  }));
  for (const turma of semester.turmas) turma.unavailable = [];
  for (const teacher of semester.teachers) teacher.avoids = [];
  for (const discipline of semester.disciplines) {
    const rooms = shuffled(semester.rooms).slice(0, oneOf([1, 2, 2]));
    const lengths = oneOf([undefined, [2], [2], [3]]);
    Object.assign(discipline, {
      lessons: 1,
      lengths,
      rooms,
      requiredFor: [],
      teachers: [],
      fixed: undefined,
      weeksByTime: undefined,
    });
  }
  return { semester, costs };
}

// Small semesters of every shape, built straight as models.
import { pairsOf, range } from '../../../src/model/common/collections.js';
import { pick, seededRandom } from '../../../src/model/common/random.js';
import { timesOfShift, patternsByDefinition } from '../oracles/brute-force.js';

export function randomSource(seed) {
  const random = seededRandom(seed);
  return {
    chance: probability => random() < probability,
    between: (least, most) => least + Math.floor(random() * (most - least + 1)),
    oneOf: values => pick(random, values),
    shuffled: values =>
      values
        .map(value => [random(), value])
        .sort(([a], [b]) => a - b)
        .map(([, value]) => value),
  };
}

export function randomWeek({ chance, between, oneOf, shuffled }) {
  const [days, perShift] = oneOf([
    [2, 2],
    [3, 1],
    [3, 2],
    [4, 1],
    [4, 2],
    [5, 1],
    [6, 1],
  ]);
  // Unused shifts push the times past 32 bits.
  const shiftCount = chance(0.1) ? 12 : 2;
  const periods = range(shiftCount * perShift).map(period => ({
    start: period * 30,
    end: period * 30 + 30,
  }));
  const shifts = range(shiftCount).map(shift => ({
    name: `S${shift}`,
    periods: range(perShift).map(period => shift * perShift + period),
  }));
  const style = oneOf(['pairs', 'pairs', 'pairs', 'scattered', 'none']);
  const slots = [];
  for (const shift of style === 'none' ? [] : shifts.slice(0, 2)) {
    const all = shift.periods.flatMap(period =>
      range(days).map(day => day * periods.length + period),
    );
    const times = style === 'pairs' ? all : shuffled(all);
    while (times.length >= 2 && (style === 'pairs' || chance(0.85))) {
      slots.push({
        name: `L${slots.length}`,
        times: times.splice(0, style === 'pairs' ? 2 : between(1, 3)).sort((a, b) => a - b),
      });
    }
  }
  return {
    days: range(days).map(day => `D${day}`),
    periods,
    shifts,
    slots,
    span: oneOf([1, 2, 3, 3, 3, 4]),
    closed: [],
  };
}

export function randomSemester(
  seed,
  { least = 3, most = 7, week: givenWeek, turmaCount, sharing = 0.4 } = {},
) {
  const source = randomSource(seed);
  const { chance, between, oneOf, shuffled } = source;
  const week = givenWeek ?? randomWeek(source);
  const courses = range(between(1, 3)).map(index => {
    const [shift, other] = chance(0.8) ? week.shifts : [week.shifts[1], week.shifts[0]];
    return { id: `C${index}`, title: '', shift, overflow: chance(0.5) ? other : undefined };
  });
  const turmas = range(turmaCount ?? between(2, 4)).map(index => ({
    id: `T${index}`,
    course: oneOf(courses),
    semester: index,
    unavailable: [],
  }));
  const disciplines = range(between(least, most)).map(index => {
    const [turma, ...others] = shuffled(turmas);
    const lessons = oneOf([1, 2, 2, 2, 2, 3]);
    const [required, optional] = [
      others.filter(() => chance(sharing / others.length)),
      others.filter(() => chance(0.2)),
    ];
    const isOptional = chance(0.25);
    const everyTime = week.shifts
      .slice(0, 2)
      .flatMap(shift => shift.periods)
      .flatMap(period => week.days.map((_, day) => day * week.periods.length + period));
    return {
      index,
      id: `${turma.id}.X${index}`,
      name: `X${index}`,
      title: '',
      lessons,
      turma,
      code: `K${chance(0.1) ? between(0, index) : index}`,
      requiredFor: isOptional ? required : [turma, ...required],
      optionalFor: [
        ...(isOptional ? [turma] : []),
        ...optional.filter(other => !required.includes(other)),
      ],
      shift: chance(0.1) ? week.shifts[between(0, 1)] : undefined,
      fixed: chance(0.12)
        ? shuffled(everyTime)
            .slice(0, lessons)
            .sort((a, b) => a - b)
        : undefined,
      days: [],
      unavailable: [],
      teachers: [],
      mayOverlap: [],
    };
  });
  const offered = (discipline, course) =>
    [...discipline.requiredFor, ...discipline.optionalFor].some(turma => turma.course === course);
  const pairs = [...pairsOf(disciplines)].flatMap(([a, b]) => {
    const counted = courses.filter(
      course =>
        a.code !== b.code && (offered(a, course) && offered(b, course) ? chance(0.9) : chance(0.1)),
    );
    const shares = new Map(counted.map(course => [course, between(1, 30) * 0.9 ** between(0, 3)]));
    return shares.size > 0
      ? [{ a, b, students: 1, cost: [...shares.values()].reduce((x, y) => x + y), shares }]
      : [];
  });
  return {
    semester: {
      name: '',
      week,
      courses,
      turmas,
      disciplines,
      teachers: [],
      rooms: [],
      relations: [],
    },
    costs: { groups: [], pairs },
  };
}

/** A random semester with teachers, rooms, relations, limits on its disciplines, and students. */
export function randomCampus(seed, options = { most: 6 }) {
  const { semester, costs } = randomSemester(seed, options);
  const { chance, between, oneOf, shuffled } = randomSource(~seed);
  const { week, disciplines } = semester;
  const someTimes = probability =>
    week.shifts
      .slice(0, 2)
      .flatMap(shift => timesOfShift(week, shift))
      .filter(() => chance(probability))
      .sort((a, b) => a - b);
  semester.teachers = range(between(0, 3)).map(index => ({
    id: `p${index}`,
    title: `P${index}`,
    unavailable: someTimes(oneOf([0, 0.1])),
    avoids: someTimes(oneOf([0, 0.3])),
  }));
  semester.rooms = range(oneOf([0, 0, 2, 2, 3])).map(index => ({
    id: `R${index}`,
    title: '',
    kind: index === 1 ? 'lab' : undefined,
    capacity: index === 0 ? 60 : oneOf([20, 60]),
    unavailable: [],
  }));
  for (const discipline of disciplines) {
    const weeks = shuffled(
      patternsByDefinition(week, oneOf(week.shifts.slice(0, 2)), discipline.lessons),
    );
    Object.assign(discipline, {
      teachers: semester.teachers.filter(() => chance(0.25)),
      unavailable: chance(0.1) ? someTimes(0.2) : [],
      days: chance(0.08) ? [between(0, week.days.length - 1)] : [],
      choices:
        !discipline.fixed && weeks.length > 1 && chance(0.1)
          ? weeks.slice(0, between(2, 3))
          : undefined,
      kind: chance(0.2) ? 'lab' : undefined,
      size: chance(0.2) ? 40 : undefined,
    });
  }
  semester.relations = range(between(0, 2)).flatMap(() => {
    const [kind, [first, ...others]] = [
      oneOf(['apart', 'together', 'overlap']),
      shuffled(disciplines),
    ];
    const members = [
      first,
      ...others
        .filter(other => kind !== 'together' || other.lessons === first.lessons)
        .slice(0, oneOf([1, 1, 2])),
    ];
    if (kind === 'overlap')
      for (const member of members)
        member.mayOverlap.push(...members.filter(other => other !== member));
    return members.length > 1 ? [{ kind, members }] : [];
  });
  const groups = range(between(1, 5)).map(() => ({
    course: semester.courses[0],
    size: between(1, 9),
    eligible: disciplines.filter(() => chance(0.7)),
  }));
  return {
    semester,
    costs: { groups, pairs: costs.pairs.filter(({ a, b }) => !a.mayOverlap.includes(b)) },
  };
}

export const THREE_SLOTS = {
  days: ['a', 'b', 'c'],
  periods: range(4).map(period => ({ start: period, end: period + 1 })),
  shifts: [
    { name: 'M', periods: [0, 1] },
    { name: 'T', periods: [2, 3] },
  ],
  slots: [
    [0, 4],
    [1, 8],
    [5, 9],
    [2, 6],
    [3, 10],
    [7, 11],
  ].map((times, index) => ({ name: `L${index}`, times })),
  span: 3,
  closed: [],
};

// Small semesters with limits, order, buildings and wishes, and every timetable that they have.
import { range } from '../../../src/model/common/collections.js';
import { dependsOnRooms, LIMIT_KINDS } from '../../../src/model/time/limit-kinds.js';
import { pairCostsOf } from '../../../src/history/pair-costs.js';
import { legalTimetables } from '../oracles/brute-force.js';
import { randomSource } from './semester.js';

const ORDERS = [
  'before',
  'consecutive',
  'not consecutive',
  'same day',
  'different days',
  'same hour',
];
const HOURS = [8, 9, 10, 14];

function valueFor(kind, { between, oneOf }) {
  if (kind === 'least hours of rest') return oneOf([18, 21, 22.5]);
  if (kind === 'least minutes between buildings') return oneOf([30, 90, 300]);
  return /gaps|changes/.test(kind) ? between(0, 1) : between(1, 2);
}

/**
 * Days of four periods, the last after a long break. With `hasRooms` the semester is smaller, since
 * every plan of rooms is tried.
 */
export function livedSemester(
  seed,
  { hasRooms = seed % 2 === 0, count, days = ['Seg', 'Ter'] } = {},
) {
  const source = randomSource(seed + 104729);
  const { chance, between, oneOf, shuffled } = source;
  const shifts = [
    { name: 'M', periods: [0, 1, 2] },
    { name: 'T', periods: [3] },
  ];
  const periods = HOURS.map(hour => ({ start: hour * 60, end: hour * 60 + 60 }));
  const week = {
    days,
    periods,
    shifts,
    slots: [],
    span: 2,
    closed: chance(0.15) ? [1] : [],
  };
  const course = { id: 'C', title: '', shift: { name: 'M, T', periods: range(4) } };
  const someTimes = probability =>
    range(days.length * HOURS.length).filter(() => chance(probability));
  const turmas = range(2).map(at => ({
    id: `T${at}`,
    course,
    semester: at,
    unavailable: someTimes(0.04),
  }));
  const teachers = range(2).map(at => ({
    id: `p${at}`,
    title: `P${at}`,
    unavailable: someTimes(0.06),
    avoids: [],
  }));
  const rooms = range(hasRooms ? between(2, 3) : 0).map(at => ({
    id: `R${at}`,
    title: '',
    capacity: Infinity,
    building: at < 2 ? `B${at}` : oneOf(['B0', undefined]),
    unavailable: someTimes(0.1),
  }));
  const disciplines = range(count ?? (hasRooms ? 3 : between(3, 4))).map(index => {
    const turma = oneOf([turmas[0], ...turmas]);
    const isOptional = chance(0.2);
    const lessons = index === 0 && chance(0.3) ? 2 : 1;
    const code = `K${chance(0.25) ? 0 : index}`;
    return {
      ...{
        index,
        id: `${turma.id}.X${index}`,
        name: `X${index}`,
        title: '',
        code,
        writtenCode: code,
        turma,
        lessons,
      },
      lengths: lessons === 1 && chance(0.2) ? [2] : undefined,
      weeks: chance(0.15) ? oneOf([[1], [2]]) : undefined,
      requiredFor: isOptional ? [] : [turma],
      optionalFor: isOptional ? [turma] : [],
      teachers: teachers.filter((_, at) => chance(at === 0 ? 0.6 : 0.25)),
      rooms: hasRooms && chance(0.5) ? shuffled(rooms).slice(0, between(1, 2)) : undefined,
      unavailable: someTimes(hasRooms ? 0.3 : 0.15),
      days: [],
      mayOverlap: [],
    };
  });

  const weight = () => (chance(0.5) ? oneOf([0.5, 1, 3]) : undefined);
  const kinds = LIMIT_KINDS.filter(kind => hasRooms || !dependsOnRooms(kind));
  const limits = range(between(1, 4)).map(() => {
    const kind = oneOf(hasRooms && chance(0.4) ? kinds.filter(dependsOnRooms) : kinds);
    const shift = kind.includes('days a week') && chance(0.3) ? oneOf(shifts) : undefined;
    return {
      who: oneOf([teachers[0], turmas[0], oneOf([...teachers, ...turmas])]),
      kind,
      value: valueFor(kind, source),
      shift,
      weight: weight(),
    };
  });
  const relations = range(between(0, 2)).map(() => {
    const kind = oneOf([...ORDERS, 'apart', ...(hasRooms ? Array(4).fill('same room') : [])]);
    return {
      kind,
      members: shuffled(disciplines).slice(0, oneOf([2, 2, 3])),
      weight: kind === 'apart' ? 2 : weight(),
    };
  });
  const travels =
    hasRooms && chance(0.5)
      ? [{ buildings: ['B0', 'B1'], minutes: oneOf([30, 200]), weight: weight() }]
      : [];
  const avoidances = chance(0.4)
    ? [{ teacher: teachers[0], times: someTimes(0.6), weight: oneOf([0.5, 2]) }]
    : [];
  const semester = {
    name: '',
    week,
    courses: [course],
    turmas,
    teachers,
    rooms,
    disciplines,
    relations,
    limits,
    travels,
    avoidances,
  };
  const codes = [...new Set(disciplines.map(({ code }) => code))];
  const groups = range(2).map(() => {
    const wanted = codes.filter(() => chance(0.8));
    return {
      course,
      size: between(1, 3),
      eligible: disciplines.filter(({ code }) => wanted.includes(code)),
    };
  });
  return {
    semester,
    costs: { groups, pairs: pairCostsOf(semester, groups, { alpha: 1, countOwner: false }) },
  };
}

/** Each legal timetable, with the least penalty of its plans of rooms. */
export function livableTimetables(semester) {
  return legalTimetables(semester, { pairs: [] }, 1e5);
}

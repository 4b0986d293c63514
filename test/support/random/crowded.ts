// Simulated semesters whose students want more than the week holds.
import { pairsOf, range, unique } from '../../../src/model/common/collections.js';
import { Geometry } from '../../../src/solver/problem/geometry.js';
import { randomSource } from './semester.js';
import { csv, projectFrom } from '../semesters.js';

const DAYS = ['Seg', 'Ter', 'Qua', 'Qui', 'Sex'];

/** One shift, with a slot of two lessons at each hour. */
export function weekOfSlots(count) {
  const periods = range(count).map(hour => `${8 + hour}:00-${9 + hour}:00`);
  const slots = range(count).map(
    hour => `slot S${hour} { Seg ${8 + hour}:00, Ter ${8 + hour}:00 }`,
  );
  return `week { days Seg, Ter shift Dia { ${periods.join(', ')} } ${slots.join(' ')} }`;
}

/** Each student has their own appetite, and each code its own appeal. */
export function demandFor(codes, students, { chance, between }, keenness = 1) {
  const appeals = codes.map(() => between(15, 100) / 100);
  const wishes = range(students).flatMap(student => {
    const appetite = (keenness * between(3, 115)) / 100;
    return codes
      .filter((_, at) => chance(appetite * appeals[at]))
      .map(code => `${student},${code}`);
  });
  return csv('student,code', `0,${codes[0]}`, ...wishes);
}

export function courseOf(week, disciplines, demand, rest = '') {
  return projectFrom(
    `${week} course C shift Dia demand "d.csv" turma T course C semester 1 { ${disciplines.join('\n')} } ${rest}`,
    { 'd.csv': demand },
  );
}

export function electives(count, slots, students, seed, keenness = 1) {
  const codes = range(count).map(at => `E${at}`);
  const demand = demandFor(codes, students, randomSource(seed), keenness);
  return courseOf(
    weekOfSlots(slots),
    codes.map(code => `optional discipline ${code}`),
    demand,
  );
}

/** Small enough to list, with each thing that lets two share a time for nothing. */
export function crowdedCourse(seed) {
  const source = randomSource(seed);
  const { chance, oneOf } = source;
  const codes = range(5).map(at => `E${at}`);
  const disciplines = codes.map(
    code =>
      `${chance(0.8) ? 'optional' : ''} discipline ${code} size 2 ${chance(0.3) ? oneOf(['weeks odd', 'weeks even', 'lessons 1', 'at S0']) : ''}`,
  );
  if (chance(0.4)) disciplines.push(`optional discipline B code E0 size 2 ${oneOf(['', 'at S0'])}`);
  const relation = oneOf([
    '',
    '',
    'overlap T.E1, T.E2',
    'cost T.E1, T.E2 = 0.5',
    'apart T.E3, T.E4 weight 1',
  ]);
  const required = disciplines.filter(line => !line.startsWith('optional'));
  const optional = disciplines.map(line =>
    required.includes(line) && (required.length > 2 || line.includes(' at '))
      ? `optional ${line}`
      : line,
  );
  return courseOf(weekOfSlots(2), optional, demandFor(codes, 4, source, 3), relation);
}

/** One turma that must overflow, and whose students want everything. */
export function overflowingCourse() {
  const week = `week { days Seg, Ter shift Dia { 8:00-9:00, 9:00-10:00 } shift Noite { 19:00-20:00 }
    slot A { Seg 8:00, Ter 8:00 } slot B { Seg 9:00, Ter 9:00 } slot N { Seg 19:00, Ter 19:00 } }`;
  return projectFrom(
    `${week} course C shift Dia overflow Noite demand "d.csv"
     turma T course C semester 1 { discipline X discipline Y discipline Z optional discipline W }`,
    { 'd.csv': csv('student,code', '1,X', '1,Y', '1,Z', '1,W') },
  );
}

/**
 * Lessons of several lengths at the times that a department lists for each, in a week with no
 * slots.
 */
export function unslotted(count, seed) {
  const source = randomSource(seed);
  const { between, oneOf, shuffled } = source;
  const hours = range(4).map(hour => `${8 + hour}:00-${9 + hour}:00`);
  const codes = range(count).map(at => `D${at}`);
  const disciplines = codes.map(code => {
    const [length, lessons] = oneOf([
      [2, 1],
      [2, 2],
      [1, 2],
      [3, 1],
    ]);
    const place = () => {
      const start = between(0, 4 - length);
      const days = shuffled(DAYS.slice(0, 3)).slice(0, lessons).sort();
      return days.flatMap(day => range(length).map(at => `${day} ${8 + start + at}:00`)).join(', ');
    };
    return `optional discipline ${code} lessons ${length * lessons} at ${unique(range(between(1, 5)).map(place)).join(' or ')}`;
  });
  const week = `week { days Seg, Ter, Qua shift Dia { ${hours.join(', ')} } }`;
  return courseOf(week, disciplines, demandFor(codes, 20, source));
}

/** Rivals with a home of two slots, and two more slots that count 1. */
export function overfullPart(seed) {
  const { between, chance, oneOf } = randomSource(seed);
  const blocks = range(4).map(block => [2 * block, 2 * block + 1]);
  const kinds = [
    blocks,
    blocks,
    [[0], [1], [2], [3], [4]],
    [
      [0, 1, 2],
      [1, 2, 3],
      [4, 5, 6],
    ],
  ];
  const patterns = unique(kinds.flat());
  const options = range(between(3, 6)).map(() =>
    oneOf(kinds).map(times => ({
      pattern: patterns.indexOf(times),
      cost: Number(times[0] > 3),
      uses: [],
    })),
  );
  const links = options.map(() => []);
  for (const [a, b] of pairsOf(range(options.length))) {
    if (!chance(0.75)) continue;
    links[a].push({ other: b, cost: Infinity });
    links[b].push({ other: a, cost: Infinity });
  }
  return {
    geometry: new Geometry(blocks, patterns),
    ids: range(options.length),
    options,
    links,
    budgets: [],
    constraints: [],
  };
}

import { pairsOf, range, sum } from '../../../src/model/common/collections.js';
import { problemOf } from '../../../src/solver/stating/state.js';
import { randomSource } from './semester.js';

/**
 * Two or three courses in a shift of three or four slots, each sharing a discipline or two with the
 * next.
 */
export function linkedCourses(seed, week, order = values => values) {
  const { between, oneOf, chance, shuffled } = randomSource(seed);
  const closed = week.slots
    .filter(({ name }) => oneOf(['DE', 'E']).includes(name))
    .flatMap(({ times }) => times);
  const courses = range(between(2, 3)).map(index => ({ id: `C${index}`, shift: week.shifts[0] }));
  const turmas = courses.flatMap(course =>
    range(3).map(index => ({ id: `${course.id}-${index}`, course, unavailable: [] })),
  );
  const teacher = { unavailable: [], avoids: [] };
  const drawn = turmas.flatMap(turma =>
    range(2).map(at => ({
      turma,
      code: `${turma.id}.${at}`,
      lessons: at === 0 ? oneOf([1, 2, 2, 2, 3]) : 2,
      requiredFor: [turma],
      optionalFor: [],
      teachers: at === 1 && turma.id.endsWith('0') && seed % 2 ? [teacher] : [],
      days: [],
      unavailable: closed,
      mayOverlap: [],
    })),
  );
  const pairs = new Map();
  for (const course of courses) {
    const offered = [
      ...drawn.filter(({ turma }) => turma.course === course),
      ...shuffled(drawn.filter(({ turma }) => turma.course !== course)).slice(0, between(1, 2)),
    ];
    for (const [a, b] of pairsOf(offered.sort((x, y) => (x.code < y.code ? -1 : 1)))) {
      if (!pairs.has(a.code + b.code)) pairs.set(a.code + b.code, { a, b, shares: new Map() });
      pairs
        .get(a.code + b.code)
        .shares.set(course, chance(0.3) ? between(1, 4) : between(5, 40) * 0.9);
    }
  }
  const disciplines = order(drawn).map((discipline, index) => Object.assign(discipline, { index }));
  const semester = {
    week,
    courses: order(courses),
    turmas: order(turmas),
    teachers: [teacher],
    rooms: [],
    relations: [],
    disciplines,
  };
  return problemOf(semester, {
    pairs: order([...pairs.values()]).map(pair => ({ ...pair, cost: sum(pair.shares.values()) })),
  });
}

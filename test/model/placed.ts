// Random semesters with timetables and rooms that need not be legal, for comparing two readings of
// a rule. They are more varied than those whose every timetable is tried.
import { weeksOfParity } from '../../src/model/time/teaching-weeks.js';
import { patternsByDefinition } from '../support/oracles/brute-force.js';
import { lessonsOf } from '../support/oracles/times.js';
import { livedSemester } from '../support/random/days.js';
import { randomSource } from '../support/random/semester.js';

const DAYS = [
  ['Seg', 'Ter'],
  ['Seg', 'Ter', 'Qui'],
  ['Seg', 'Sáb', 'Dom'],
  ['D1', 'D2', 'D3'],
];
const WEEKS = [[1], [2, 3], weeksOfParity('odd'), weeksOfParity('even')];
const SHAPES = [[1], [1], [1, 1], [2], [2, 1]];

/** In minutes: breaks on each side of the longest within a row, and starts around the evening's. */
const LAST_STARTS = [11 * 60 + 20, 11 * 60 + 21, 14 * 60, 18 * 60 - 1, 18 * 60];

function variedSemester(seed, { chance, oneOf }) {
  const { semester } = livedSemester(seed, { count: 5, days: oneOf(DAYS) });
  const { week, disciplines, relations, rooms } = semester;
  const start = oneOf(LAST_STARTS);
  week.periods[3] = { start, end: start + 60 };
  for (const discipline of disciplines) {
    const lengths = oneOf(SHAPES);
    discipline.lessons = lengths.length;
    discipline.lengths = lengths[0] > 1 ? lengths : undefined;
    discipline.weeks = chance(0.2) ? oneOf(WEEKS) : undefined;
    discipline.needsNoRoom = chance(0.1);
    discipline.rooms = undefined;
  }
  if (rooms.length > 0) rooms.push({ ...rooms[0], id: 'far', building: 'B2' });
  if (chance(0.3)) {
    const [host, guest] = disciplines;
    Object.assign(guest, { lessons: host.lessons, lengths: host.lengths });
    relations.push({ kind: 'together', members: [host, guest] });
  }
  return semester;
}

/** Gives a semester, and a function that draws a `timetable` for it with a `plan` of rooms. */
export function placedSemester(seed) {
  const source = randomSource(seed);
  const { oneOf } = source;
  const semester = variedSemester(seed, source);
  const { week, disciplines, relations, rooms, courses } = semester;
  const patterns = disciplines.map(own =>
    patternsByDefinition(week, courses[0].shift, own.lessons, { ...own, span: week.days.length }),
  );

  function roomsFor(discipline, times) {
    if (rooms.length === 0 || discipline.needsNoRoom) return [];
    const lessons = lessonsOf(week, discipline, times);
    return lessons.flatMap(lesson => Array(lesson.length).fill(oneOf(rooms)));
  }

  function draw() {
    const timetable = patterns.map(oneOf);
    const isTogether = relations.some(({ kind }) => kind === 'together');
    if (isTogether) timetable[1] = timetable[0];
    const plan = disciplines.map(own => roomsFor(own, timetable[own.index]));
    if (isTogether && plan[0].length > 0 && plan[1].length > 0) plan[1] = plan[0];
    return { timetable, plan };
  }

  return { semester, draw };
}

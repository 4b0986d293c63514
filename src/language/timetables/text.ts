import { unique } from '../../model/common/collections.js';
import type { Discipline, Room, RoomPlan, Semester, Timetable } from '../../model/semester.js';
import { lessonsAt, placeText } from '../../model/time/lessons.js';
import type { Times, Week } from '../../model/time/week.js';
import { stringLiteral } from '../parsing/lexing.js';

/**
 * Returns the text of a timetable's file. It has one line for each discipline and nothing that
 * varies between runs, so that git shows only what moved.
 */
export function timetableText(
  semester: Semester,
  timetable: Timetable,
  importPath: string,
  name = 'solved',
  rooms: RoomPlan = [],
): string {
  return [
    `import ${stringLiteral(importPath)}`,
    '',
    `timetable ${name} {`,
    ...entryLines(semester, timetable, rooms),
    '}',
    '',
  ].join('\n');
}

export function entryLines(semester: Semester, timetable: Timetable, rooms: RoomPlan): string[] {
  return semester.disciplines.map(discipline => {
    const { id, index, lessons } = discipline;
    if (lessons === 0) return `  // ${id} lessons 0`;
    if (timetable[index].length === 0) return `  // TODO: ${id} at …`;
    return `  ${id} ${entryText(semester.week, discipline, timetable[index], rooms[index])}`;
  });
}

/** Returns the text after a discipline's name: its times, then one room or one for each lesson. */
export function entryText(
  week: Week,
  discipline: Discipline,
  times: Times,
  rooms: readonly Room[] = [],
): string {
  const place = `at ${placeText(week, discipline, times)}`;
  if (rooms.length === 0) return place;
  if (unique(rooms).length === 1) return `${place} in ${rooms[0].id}`;
  const names = lessonsAt(week, discipline, times).map(([first]) => rooms[times.indexOf(first)].id);
  return `${place} in ${names.join(', ')}`;
}

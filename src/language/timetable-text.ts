import type { RoomPlan } from '../model/rooms.js';
import type { Semester, Timetable } from '../model/semester.js';
import { placeText } from '../model/week.js';
import { stringLiteral } from './parsing/lexing.js';

/** One line for each discipline and nothing that varies between runs, so that git shows only what moved. */
export function timetableText(
  semester: Semester,
  timetable: Timetable,
  importPath: string,
  name = 'solved',
  rooms: RoomPlan = [],
): string {
  const entries = semester.disciplines.map(({ id, index }) => {
    const names = (rooms[index] ?? []).map(room => room.id);
    const where =
      names.length === 0 ? '' : ` in ${new Set(names).size === 1 ? names[0] : names.join(', ')}`;
    return timetable[index].length > 0
      ? `  ${id} at ${placeText(semester.week, timetable[index])}${where}`
      : `  // TODO: ${id} at …`;
  });
  return [
    `import ${stringLiteral(importPath)}`,
    '',
    `timetable ${name} {`,
    ...entries,
    '}',
    '',
  ].join('\n');
}

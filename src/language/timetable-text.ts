import type { Semester, Timetable } from '../model/semester.js';
import { slotFilledBy, timeNames, type Times, type Week } from '../model/week.js';
import { stringLiteral } from './lexing.js';

/** What follows `at`. */
export function placeText(week: Week, times: Times): string {
  return slotFilledBy(week, times)?.name ?? timeNames(week, times);
}

/** One line for each discipline and nothing that varies between runs, so that git shows only what moved. */
export function timetableText(semester: Semester, timetable: Timetable, importPath: string, name = 'solved'): string {
  const entries = semester.disciplines.map(({ id, index }) => timetable[index].length > 0 ? `  ${id} at ${placeText(semester.week, timetable[index])}` : `  // TODO: ${id} at …`);
  return [`import ${stringLiteral(importPath)}`, '', `timetable ${name} {`, ...entries, '}', ''].join('\n');
}

// Converts timetables from syntax tree to model. Entries are matched by name, so that a timetable
// written for an earlier offer can still be read.
import type { Discipline, RoomPlan, Semester, Timetable } from '../../model/semester.js';
import { lessonsAt } from '../../model/time/lessons.js';
import type * as ast from '../generated/ast.js';
import { timesFrom, timesOfPlace } from './week.js';

export interface Placement {
  timetable: Timetable;
  rooms: RoomPlan;
}

/** Returns the first entry for each discipline. */
export function entriesOf(
  { disciplines }: Semester,
  node: ast.Timetable,
): Map<Discipline, ast.Entry> {
  const byId = new Map(disciplines.map(discipline => [discipline.id, discipline]));
  const entries = new Map<Discipline, ast.Entry>();
  for (const entry of node.entries) {
    const discipline = byId.get(
      `${entry.target.turma.$refText}.${entry.target.discipline.$refText}`,
    );
    if (discipline && !entries.has(discipline)) entries.set(discipline, entry);
  }
  return entries;
}

export function placementFrom(semester: Semester, node: ast.Timetable): Placement {
  const entries = entriesOf(semester, node);
  const timetable = semester.disciplines.map(
    discipline => timesFrom(semester.week, entries.get(discipline)?.at.places ?? []) ?? [],
  );
  const rooms = semester.disciplines.map(discipline => {
    const [entry, times] = [entries.get(discipline), timetable[discipline.index]];
    const named = (entry?.rooms ?? []).map(({ $refText }) =>
      semester.rooms.find(({ id }) => id === $refText),
    );
    if (!entry || !named.every(room => room !== undefined)) return [];
    if (named.length === 1) return times.map(() => named[0]);
    // Rooms are listed in the order in which the times are written, which may not be chronological.
    const written = entry.at.places.flatMap(place => timesOfPlace(semester.week, place) ?? []);
    if (named.length === times.length) return times.map(time => named[written.indexOf(time)]);
    const lessons = lessonsAt(semester.week, discipline, times).sort(
      ([a], [b]) => written.indexOf(a) - written.indexOf(b),
    );
    if (named.length !== lessons.length) return named;
    return times.map(time => named[lessons.findIndex(lesson => lesson.includes(time))]);
  });
  return { timetable, rooms };
}

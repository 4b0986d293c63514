// Finds the timetable that the department had before: the imported timetable, or else that of one
// of the last two terms.
import { parseTerm, termBefore, termName } from '../../tables/term.js';
import type { Placement } from '../../language/lowering/timetable.js';
import { importedPathOf, savedPathOf } from '../../language/timetables/file-names.js';
import type { Semester, Timetable } from '../../model/semester.js';
import type { Project, Workspace } from '../load/project.js';
import { basename, dirname, join } from '../../platform/paths.js';
import { exists } from '../../platform/files.js';

export interface Former extends Placement {
  /** Absent for the imported timetable of this semester. */
  term?: string;
  file: string;
}

/**
 * Where courses admit once a year, last term had other disciplines, and the term before it is the
 * one to compare with.
 */
const TERMS_BACK = [1, 2];
const LEAST_SHARE_PLACED = 0.8;

/**
 * Returns the first candidate timetable that places most of today's disciplines. `own` is the path
 * of the timetable being judged, which is skipped.
 */
export function formerTimetable(
  workspace: Workspace,
  { file, semester }: Project,
  own?: string,
): Former | undefined {
  const candidates = [
    { path: importedPathOf(file), term: undefined },
    ...earlierTimetablePaths(file, semester),
  ];
  for (const { path, term } of candidates) {
    if (path === own || !exists(path) || workspace.objectionToReading(path)) continue;
    const placement = workspace.placementIn(path, semester);
    if (placement && placesMost(semester, placement)) return { ...placement, term, file: path };
  }
  return undefined;
}

/**
 * Returns the likely paths of earlier terms' timetables, made by replacing this semester's term in
 * the names of its file and folder.
 */
function earlierTimetablePaths(file: string, { name }: Semester): { path: string; term: string }[] {
  const own = parseTerm(name);
  if (own === undefined) return [];
  return TERMS_BACK.flatMap(back => {
    const term = termName(termBefore(own, back));
    const renamed = (part: string): string => basename(part).replaceAll(termName(own), term);
    const folder = dirname(file);
    const earlier = join(dirname(folder), renamed(folder), renamed(file));
    const paths = earlier === file ? [] : [savedPathOf(earlier), importedPathOf(earlier)];
    return paths.map(path => ({ path, term }));
  });
}

export function unplacedIn({ disciplines }: Semester, timetable: Timetable): number {
  return disciplines.filter(own => own.lessons > 0 && timetable[own.index].length === 0).length;
}

function placesMost(semester: Semester, { timetable }: Placement): boolean {
  const timed = semester.disciplines.filter(({ lessons }) => lessons > 0).length;
  return timed - unplacedIn(semester, timetable) >= LEAST_SHARE_PLACED * timed;
}

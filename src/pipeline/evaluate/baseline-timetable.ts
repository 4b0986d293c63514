// The timetable that the department had before: the one that it imported, or else one of the last two terms.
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

/** Where courses admit once a year, last term's disciplines are others, and the term before it is the one to compare with. */
const TERMS_BACK = [1, 2];
const LEAST_SHARE_PLACED = 0.8;

/** The first that places most of today's disciplines. `own` is the timetable that is being judged. */
export function formerTimetable(
  workspace: Workspace,
  { file, semester }: Project,
  own?: string,
): Former | undefined {
  const candidates = [
    { path: importedPathOf(file), term: undefined },
    ...earlierOnes(file, semester),
  ];
  for (const { path, term } of candidates) {
    if (path === own || !exists(path) || workspace.objectionToReading(path)) continue;
    const placement = workspace.placementIn(path, semester);
    if (placement && placesMost(semester, placement)) return { ...placement, term, file: path };
  }
  return undefined;
}

/** They are named as this semester is, for their own term, and so is their folder if it has a term in its name. */
function earlierOnes(file: string, { name }: Semester): { path: string; term: string }[] {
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

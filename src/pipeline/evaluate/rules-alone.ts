// Timetables that only keep the rules: drawn at random, with no regard to the students.
import type { Placement } from '../../language/lowering/timetable.js';
import { violationsOf } from '../../model/checking/violations.js';
import type { Timetable } from '../../model/semester.js';
import { drawerOf } from '../../solver/search/random-timetables.js';
import { timetableOf } from '../../solver/problem/problem.js';
import type { Costed } from '../load/costing.js';
import { isSectioned } from '../solve/recheck.js';
import { problemFrom } from '../../solver/stating/cached.js';

/** The disciplines to place over all draws. Draws of larger timetables vary less, so fewer do. */
const DISCIPLINES_IN_ALL = 400;
/** Lower with sections, because scoring each draw then takes a search for a sectioning. */
const DISCIPLINES_IN_ALL_WITH_SECTIONS = 200;
const MOST_DRAWS = 10;
const SPARE_DRAWS = 3;

/** Returns random timetables, drawn starting from `legal` and re-checked. Empty if none passes. */
export function timetablesByRulesAlone(project: Costed, legal: Placement): Timetable[] {
  const { semester } = project;
  const inAll = isSectioned(project) ? DISCIPLINES_IN_ALL_WITH_SECTIONS : DISCIPLINES_IN_ALL;
  const wanted = Math.min(MOST_DRAWS, Math.ceil(inAll / semester.disciplines.length));
  const problem = problemFrom(project, { saved: legal.timetable, rooms: legal.rooms });
  const draw = drawerOf(problem, legal.timetable);
  const timetables: Timetable[] = [];
  for (let seed = 1; timetables.length < wanted && seed <= wanted + SPARE_DRAWS; seed++) {
    const assignment = draw(seed);
    const timetable = assignment && timetableOf(problem, assignment);
    if (timetable && violationsOf(semester, timetable).length === 0) timetables.push(timetable);
  }
  return timetables;
}

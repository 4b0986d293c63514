// A semester's problem is stated once, for its search and for its digest.
import { getOrCreate } from '../../model/common/collections.js';
import type { Problem } from '../../solver/problem/problem.js';
import { measuredFrom, type Earlier } from '../../solver/stating/earlier.js';
import { problemOf } from '../../solver/stating/state.js';
import type { Costed } from '../load/costing.js';

const known = new WeakMap<Costed, Problem>();

/** With no earlier timetable. */
export function plainProblemOf(project: Costed): Problem {
  return getOrCreate(known, project, () => problemOf(project.semester, project.costs));
}

export function problemFrom(project: Costed, earlier: Earlier): Problem {
  const plain = plainProblemOf(project);
  // A sample must be drawn again, to hold the earlier weeks.
  if (plain.isSample && (earlier.near ?? earlier.saved))
    return problemOf(project.semester, project.costs, earlier);
  return measuredFrom(plain, project.semester, earlier);
}

// A semester's problem is stated once, and serves its searches and its digest.
import { getOrCreate } from '../../model/common/collections.js';
import type { Costs } from '../../model/costs/costs.js';
import type { Semester } from '../../model/semester.js';
import type { Problem } from '../problem/problem.js';
import { measuredFrom, type Earlier } from './earlier.js';
import { problemOf } from './state.js';

export interface CostedSemester {
  semester: Semester;
  costs: Costs;
}

const known = new WeakMap<CostedSemester, Problem>();

/** Returns the problem with no earlier timetable to keep near. */
export function plainProblemOf(costed: CostedSemester): Problem {
  return getOrCreate(known, costed, () => problemOf(costed.semester, costed.costs));
}

export function problemFrom(costed: CostedSemester, earlier: Earlier): Problem {
  const plain = plainProblemOf(costed);
  // A sample of the patterns must be drawn again, so that it holds the earlier ones.
  if (plain.isSample && (earlier.near ?? earlier.saved))
    return problemOf(costed.semester, costed.costs, earlier);
  return measuredFrom(plain, costed.semester, earlier);
}

// If counting shows that a semester is infeasible, no discipline is allowed any pattern. A search
// could take for ever to prove the same.
import {
  limitsMustLeaveRoom,
  relationsMustBePossible,
} from '../../model/checking/rule-obstacles.js';
import type { Semester } from '../../model/semester.js';
import type { SolverRule } from './rule.js';

export function isCountedOut(semester: Semester): boolean {
  return [limitsMustLeaveRoom, relationsMustBePossible].some(find => find(semester).length > 0);
}

export const counting: SolverRule = {
  termsOf: semester => (isCountedOut(semester) ? { allows: () => false } : {}),
};

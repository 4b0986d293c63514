// Disciplines that meet together are searched as one, so no move can break the rule and no bound need know it.
import { classesOf } from '../../model/relations.js';
import type { SolverRule } from './rule.js';

export const together: SolverRule = {
  termsOf: semester => ({ classes: classesOf(semester) }),
};

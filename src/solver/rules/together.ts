// Disciplines that meet together are searched as one, so moves and bounds can ignore the rule.
import { classesOf } from '../../model/relations.js';
import type { SolverRule } from './rule.js';

export const together: SolverRule = {
  termsOf: semester => ({ classes: classesOf(semester) }),
};

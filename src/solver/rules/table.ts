import { counting } from './counting.js';
import { limits } from './limits.js';
import { avoid, order, ratherApart } from './order.js';
import { required, strandedSections } from './required.js';
import { rivalries } from './rivalries.js';
import { rooms } from './rooms.js';
import type { SolverRule } from './rule.js';
import { sameRoom, siteLoads } from './sites.js';
import { together } from './together.js';

/**
 * The model's rules about one discipline are not here, since they only limit its patterns. The
 * model's hard rules about pairs are all in `rivalries`.
 */
export const SOLVER_RULES: Record<string, SolverRule<unknown>> = {
  rivalries,
  required,
  strandedSections,
  together,
  rooms,
  limits,
  order,
  ratherApart,
  avoid,
  sameRoom,
  siteLoads,
  counting,
};

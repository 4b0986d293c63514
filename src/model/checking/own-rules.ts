// The rules that a discipline keeps or breaks regardless of the other disciplines.

import type { Violation } from '../rules/rule.js';
import { RULES } from '../rules/table.js';
import type { Discipline } from '../semester.js';
import type { Week, Times } from '../time/week.js';

/**
 * Returns the first single-discipline rule that the times break, if any. Only the first is
 * reported, because later rules assume that the earlier ones hold.
 */
export function ownViolations(week: Week, discipline: Discipline, times: Times): Violation[] {
  if (discipline.lessons === 0 && times.length === 0) return [];
  for (const rule of Object.values(RULES)) {
    if (!rule.complaints || rule.appliesTo?.(discipline) === false) continue;
    for (const code in rule.complaints) {
      const message = rule.complaints[code]({ week, discipline, times });
      if (message) return [{ code, message, disciplines: [discipline] }];
    }
  }
  return [];
}

// The rules that test/support/trial-rules.ts invents. They have no definition in the docs, so they
// are the only ones that brute force takes from the model's table, while a test has them there.
import { RULES } from '../../../src/model/rules/table.js';
import { total } from './lists.js';
import { priceOfMissing } from './wishes.js';

const INVENTED = ['rotation', 'dayLimit', 'lateStart', 'oneProjector'];

function checkOf(constraint) {
  return {
    disciplines: constraint.disciplines,
    priceIn(timetable) {
      const amounts = constraint.violationsIn(timetable, []).map(({ amount = 1 }) => amount);
      return priceOfMissing(constraint, total(amounts));
    },
  };
}

export function inventedRulesOf(semester) {
  const rules = INVENTED.flatMap(name => RULES[name] ?? []);
  const rivalries = rules.flatMap(rule => rule.rivalries?.(semester) ?? []);
  return {
    allows: (discipline, times) =>
      rules
        .filter(rule => rule.appliesTo?.(discipline) ?? true)
        .flatMap(rule => Object.values(rule.complaints ?? {}))
        .every(complaint => !complaint({ week: semester.week, discipline, times })),

    areRivals: (a, b) =>
      rivalries.some(
        ({ members, isExempt }) => members.includes(a) && members.includes(b) && !isExempt?.(a, b),
      ),

    checks: rules.flatMap(rule => rule.constraints?.(semester) ?? []).map(checkOf),
  };
}

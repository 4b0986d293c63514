// A test mode: after every step of a local search, its running score is compared with one from
// scratch.
import { sum } from '../../model/common/collections.js';
import { clash, type Times } from '../../model/time/week.js';
import { missedIn, mustHold } from '../problem/constraint.js';
import { budgetsUsed, FORBIDDEN, optionAt, type Assignment, type Part } from '../problem/part.js';

export const scoreChecks = { areOn: false };

export function scoresMustAgree(name: string, running: number, fromScratch: number): void {
  if (Math.abs(running - fromScratch) <= 1e-6 * (1 + fromScratch)) return;
  throw new Error(`The running ${name} is ${running}, but from scratch it is ${fromScratch}`);
}

export function scoreFromScratch(
  part: Part,
  patterns: Assignment,
): { cost: number; breaches: number } {
  const chosen = patterns.map((pattern, discipline) => optionAt(part, discipline, pattern)!);
  const timesOf = (discipline: number): Times => part.geometry.patterns[patterns[discipline]];
  let cost = sum(chosen.map(option => option.cost));
  let breaches = 0;
  for (const [discipline, links] of part.links.entries()) {
    for (const link of links) {
      if (link.other < discipline || !clash(timesOf(discipline), timesOf(link.other))) continue;
      if (link.cost === FORBIDDEN) breaches++;
      else cost += link.cost;
    }
  }
  for (const [budget, used] of budgetsUsed(part, chosen).entries())
    breaches += Math.max(0, used - part.budgets[budget].limit);
  for (const constraint of part.constraints) {
    const missed = missedIn(constraint, patterns);
    if (mustHold(constraint)) breaches += missed;
    else cost += constraint.weight * missed;
  }
  return { cost, breaches };
}

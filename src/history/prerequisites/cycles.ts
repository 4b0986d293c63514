import { t } from '@vscode/l10n';
import { getOrCreate, groupBy } from '../../model/common/collections.js';
import { fold } from '../../model/common/wording.js';
import { codesIn } from './expression.js';
import type { DataProblem } from '../../tables/problem.js';
import type { CodeRule } from '../records/code-rules.js';

const MOST_CYCLES_REPORTED = 5;
const MOST_CODES_SHOWN = 10;

/**
 * Returns a warning for the cycles of prerequisites within a course, each with the rule that closes
 * the cycle.
 */
export function cyclesIn(rules: CodeRule[]): { rule: CodeRule; problem: DataProblem }[] {
  const byCourse = groupBy(rules, rule => fold(rule.course));
  const general = byCourse.get('') ?? [];
  const cycles = new Map<CodeRule, string[]>();
  for (const [course, own] of byCourse)
    findCycles(course === '' ? own : [...general, ...own], cycles);
  const more = cycles.size - MOST_CYCLES_REPORTED;
  return [...cycles].slice(0, MOST_CYCLES_REPORTED).map(([rule, codes], index) => {
    const path =
      codes.length > MOST_CODES_SHOWN
        ? [...codes.slice(0, MOST_CODES_SHOWN - 1), '…', rule.code]
        : codes;
    const message =
      t`These prerequisites form a cycle: ${[rule.code, ...path].join(` ${t`needs`} `)}. Unless an alternative breaks it, no student can start on them: correct one of the rows.` +
      (index === MOST_CYCLES_REPORTED - 1 && more > 0 ? t` ${more} more rows close a cycle.` : '');
    return { rule, problem: { severity: 'warning', code: 'data/cycle', message, row: rule.row } };
  });
}

/**
 * Adds the cycles found by depth-first search to `cycles`. The stack is explicit, because a chain
 * of prerequisites may be deeper than the call stack allows.
 */
function findCycles(rules: CodeRule[], cycles: Map<CodeRule, string[]>): void {
  const edges = new Map<string, { to: string; rule: CodeRule }[]>();
  for (const rule of rules)
    for (const to of codesIn(rule.expression))
      getOrCreate(edges, rule.code, () => []).push({ to, rule });
  const depthOf = new Map<string, number>();
  for (const start of edges.keys()) {
    const path = [start];
    depthOf.set(start, 0);
    while (path.length > 0) {
      const edge = edges.get(path.at(-1)!)?.pop();
      const depth = edge && depthOf.get(edge.to);
      if (!edge) depthOf.delete(path.pop()!);
      else if (depth === undefined) depthOf.set(edge.to, path.push(edge.to) - 1);
      else if (!cycles.has(edge.rule))
        cycles.set(edge.rule, path.slice(depth, depth + MOST_CODES_SHOWN + 1));
    }
  }
}

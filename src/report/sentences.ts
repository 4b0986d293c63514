// The sentences that the terminal, the notifications and the page have in common.
import type { HistorySummary } from '../history/cost-source.js';
import { listOf, plural } from '../model/wording.js';
import type { Report } from './report.js';

export function isOptimal({ bound, figures }: Report): boolean {
  return bound !== undefined && figures.cost <= bound;
}

/** The most that could still be saved, rounded up so that it never flatters. */
export function gapText(cost: number, bound: number): string {
  return `${(cost > bound ? Math.ceil(10_000 * (cost - bound) / cost) / 100 : 0).toFixed(2)}%`;
}

export function progressText(cost: number | undefined, bound: number): string {
  return cost === undefined ? 'looking for a first timetable' : `best cost ${cost.toFixed(2)}, gap ${gapText(cost, bound)}`;
}

export function verdictOf(report: Report): { label: string; detail: string } {
  const { violations, hasCosts, bound, figures } = report;
  if (violations.length > 0) return { label: 'Breaks the rules', detail: `${plural(violations.length, 'problem')} to fix` };
  if (!hasCosts) return { label: 'Not optimised', detail: 'it keeps every rule' };
  if (bound === undefined) return { label: 'Keeps every rule', detail: 'solve to see how far from the best it is' };
  if (isOptimal(report)) return { label: 'Optimal', detail: 'proved: no timetable costs less' };
  return { label: `Gap ${gapText(figures.cost, bound)}`, detail: `proved: no timetable costs less than ${(Math.floor(bound * 100) / 100).toFixed(2)}` };
}

export function historyText({ rows, students, reference, unmentionedCodes }: HistorySummary): string {
  const codes = unmentionedCodes.length === 0 ? 'none' : listOf(unmentionedCodes, 'and', 20);
  return `${plural(rows, 'row')} read; ${plural(students, 'student')} counted${reference ? ` at ${reference}` : ''}; offered codes never mentioned: ${codes}.`;
}

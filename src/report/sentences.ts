// The sentences that the terminal, the notifications and the page have in common.
import type { HistorySummary } from '../history/cost-source.js';
import { listOf, plural } from '../model/wording.js';
import type { Proved, Report } from './report.js';

export function isOptimal({ proved, figures }: Report): boolean {
  return proved !== undefined && figures[proved.figure]! <= proved.bound;
}

/** The most that could still be saved, rounded up so that it never flatters. */
export function gapText(cost: number, bound: number): string {
  return `${(cost > bound ? Math.ceil(10_000 * (cost - bound) / cost) / 100 : 0).toFixed(2)}%`;
}

export function progressText(best: number | undefined, bound: number, figure: Proved['figure']): string {
  if (best === undefined) return 'looking for a first timetable';
  return `${figure === 'cost' ? `best cost ${best.toFixed(2)}` : `${plural(best, 'option')} lost`}, gap ${gapText(best, bound)}`;
}

export function verdictOf(report: Report): { label: string; detail: string } {
  const { violations, hasCosts, proved, figures } = report;
  if (violations.length > 0) return { label: 'Breaks the rules', detail: `${plural(violations.length, 'problem')} to fix` };
  if (!hasCosts) return { label: 'Not optimised', detail: 'it keeps every rule' };
  if (!proved) return { label: 'Keeps every rule', detail: 'solve to see how far from the best it is' };
  const { figure, bound, near } = proved;
  const claim = `proved: no timetable ${near ? `within ${plural(near.allowed, 'move')} ` : ''}${figure === 'cost' ? 'costs less' : 'loses fewer options'}`;
  if (isOptimal(report)) return { label: 'Optimal', detail: claim };
  return { label: `Gap ${gapText(figures[figure]!, bound)}`, detail: `${claim} than ${figure === 'cost' ? (Math.floor(bound * 100) / 100).toFixed(2) : bound}` };
}

/** What moved under `near`, and the wishes that were not met. */
export function remarksOn({ proved, disciplines }: Report): string[] {
  const moved = proved?.near?.moved.map(({ discipline, from, to }) => `${discipline} from ${from} to ${to}`);
  const avoided = disciplines.filter(discipline => discipline.avoided.length > 0).map(({ id }) => id);
  return [
    ...moved ? [moved.length === 0 ? 'Nothing moved.' : `Moved: ${moved.join('; ')}.`] : [],
    ...avoided.length > 0 ? [`At times that their teachers avoid: ${listOf(avoided, 'and', 20)}.`] : [],
  ];
}

export function historyText({ rows, students, reference, unmentionedCodes }: HistorySummary): string {
  const codes = unmentionedCodes.length === 0 ? 'none' : listOf(unmentionedCodes, 'and', 20);
  return `${plural(rows, 'row')} read; ${plural(students, 'student')} counted${reference ? ` at ${reference}` : ''}; offered codes never mentioned: ${codes}.`;
}

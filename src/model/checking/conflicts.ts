// The pairs of disciplines that must not clash (rivals), gathered from every rule about pairs.
import { t } from '@vscode/l10n';
import { getOrCreate, pairsOf } from '../common/collections.js';
import type { Rivalry } from '../rules/rule.js';
import { RULES } from '../rules/table.js';
import type { Discipline, Semester, Timetable } from '../semester.js';
import { neverMeet, sharedTimes } from '../time/teaching-weeks.js';
import { timeNames, type Week } from '../time/week.js';

/**
 * Two disciplines that must not clash; `a` is declared first. If several rules forbid the clash,
 * the code and reason come from the first.
 */
export interface Conflict extends Pick<Rivalry, 'code' | 'reason'> {
  a: Discipline;
  b: Discipline;
}

const knownConflicts = new WeakMap<Semester, Conflict[]>();

export function conflictsOf(semester: Semester): Conflict[] {
  return getOrCreate(knownConflicts, semester, () => findConflicts(semester));
}

function findConflicts(semester: Semester): Conflict[] {
  const conflicts = new Map<number, Conflict>();
  const rivalries = Object.values(RULES).flatMap(rule => rule.rivalries?.(semester) ?? []);
  for (const rivalry of rivalries) {
    const { members, code, reason } = rivalry;
    for (const [a, b] of pairsOf(members.toSorted((x, y) => x.index - y.index))) {
      const key = a.index * semester.disciplines.length + b.index;
      if (conflicts.has(key) || rivalry.isExempt?.(a, b) || neverMeet(a, b)) continue;
      conflicts.set(key, { a, b, code, reason });
    }
  }
  return [...conflicts.values()];
}

/** Returns, for each discipline, the disciplines that it must not clash with. */
export function rivalsOf(semester: Semester): Discipline[][] {
  const rivals = semester.disciplines.map((): Discipline[] => []);
  for (const { a, b } of conflictsOf(semester)) {
    rivals[a.index].push(b);
    rivals[b.index].push(a);
  }
  return rivals;
}

/**
 * Returns the first sentence of a message about two rivals that clash, or undefined if they do not.
 */
export function describeClash(
  week: Week,
  { a, b, reason }: Conflict,
  timetable: Timetable,
): string | undefined {
  const shared = sharedTimes(a, timetable[a.index], b, timetable[b.index]);
  if (shared.length === 0) return undefined;
  return t`${b.id} clashes with ${a.id} at ${timeNames(week, shared)}, and ${reason}.`;
}

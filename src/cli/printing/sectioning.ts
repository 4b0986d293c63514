// `--sectioning`: how many students take each set of disciplines. No student is named.
import { t } from '@vscode/l10n';
import { groupBy, sum } from '../../model/common/collections.js';
import type { Costs } from '../../model/costs/costs.js';
import { sectioningOf } from '../../model/costs/sectioned.js';
import type { Timetable } from '../../model/semester.js';
import { aligned } from './tables.js';

export interface SectioningFlags {
  sectioning?: boolean;
}

export interface Taking {
  students: number;
  disciplines: string[];
}

/** Counts the students who take each set of disciplines. Returns null if no students are known. */
export function takingsOf(costs: Costs, timetable: Timetable): Taking[] | null {
  if (!costs.groups) return null;
  const takings = sectioningOf(costs, timetable).map(({ students, disciplines }) => ({
    students,
    disciplines: disciplines.map(({ id }) => id),
  }));
  return [...groupBy(takings, ({ disciplines }) => disciplines.join()).values()]
    .map(alike => ({ ...alike[0], students: sum(alike.map(({ students }) => students)) }))
    .sort((a, b) => b.students - a.students);
}

export function takingsText(takings: Taking[] | null | undefined): string[] {
  if (takings === undefined) return [];
  if (takings === null)
    return [t`With no history or demand, there are no students to section.`, ''];
  const rows = takings.map(({ students, disciplines }) => [students, disciplines.join(', ')]);
  return [...aligned([[t`Students`, t`Disciplines`], ...rows]), ''];
}

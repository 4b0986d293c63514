// Disciplines that are `together` are one class, with the same times.
import { t } from '@vscode/l10n';
import { classesOf, classmatesOf } from '../../relations.js';
import type { Discipline, Timetable } from '../../semester.js';
import { lessonNames } from '../../time/lessons.js';
import { sameTimes, type Week } from '../../time/week.js';
import { deleteRelations, relationStatements } from '../relation-statements.js';
import type { Rule, Violation } from '../rule.js';

export const together: Rule = {
  constraints: semester =>
    classesOf(semester)
      .filter(members => members.length > 1)
      .map(members => ({
        disciplines: members,
        violationsIn: timetable => classmatesMustMeetTogether(semester.week, members, timetable),
      })),

  statements: semester =>
    relationStatements(semester, 'together', names => t`${names} meet together`),

  deleteStatements: copying => deleteRelations(copying, 'together'),

  /** Disciplines that were one class may still overlap, even though they have the same teacher. */
  keepPermissions({ original, copy, copyOf, deleted }) {
    if (deleted) return;
    const before = classmatesOf(original);
    const now = classmatesOf(copy);
    for (const { index, mayOverlap } of copy.disciplines) {
      const released = before[index].map(copyOf).filter(other => !now[index].includes(other));
      mayOverlap.push(...released);
    }
  },
};

function classmatesMustMeetTogether(
  week: Week,
  members: Discipline[],
  timetable: Timetable,
): Violation[] {
  const [first, ...others] = members.filter(({ index }) => timetable[index].length > 0);
  return others
    .filter(({ index }) => !sameTimes(timetable[index], timetable[first.index]))
    .map(other => ({
      code: 'rule/together',
      message: t`${other.id} must meet together with ${first.id}, which is at ${lessonNames(week, first, timetable[first.index])}. Give them the same times.`,
      disciplines: [other, first],
    }));
}

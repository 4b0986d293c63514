// Disciplines that are `apart` do not clash.
import { t } from '@vscode/l10n';
import { pairsOf } from '../../common/collections.js';
import { relationsOf } from '../../relations.js';
import type { Discipline, Relation, Semester } from '../../semester.js';
import { neverMeet, sharedTimes } from '../../time/teaching-weeks.js';
import { timeNames } from '../../time/week.js';
import { deleteRelations, relationLine, relationStatements } from '../relation-statements.js';
import type { Rule } from '../rule.js';
import { breachOf } from '../wishes.js';

export const apart: Rule = {
  rivalries: semester =>
    relationsOf(semester, 'apart')
      .filter(({ weight }) => weight === undefined)
      .map(({ members }) => ({ members, code: 'rule/apart', reason: t`they must be apart` })),

  constraints: semester =>
    wishedApart(semester).map(({ relation, a, b }) => ({
      disciplines: [a, b],
      weight: relation.weight,
      violationsIn(timetable) {
        const shared = sharedTimes(a, timetable[a.index], b, timetable[b.index]);
        if (shared.length === 0) return [];
        const fact = t`${b.id} clashes with ${a.id} at ${timeNames(semester.week, shared)}`;
        return [breachOf(relation, 'rule/apart', fact, relationLine(relation), [b, a])];
      },
    })),

  statements: semester => relationStatements(semester, 'apart', names => t`${names} meet apart`),

  deleteStatements: copying => deleteRelations(copying, 'apart'),
};

export function wishedApart(
  semester: Semester,
): { relation: Relation; a: Discipline; b: Discipline }[] {
  return relationsOf(semester, 'apart')
    .filter(({ weight }) => weight !== undefined)
    .flatMap(relation => [...pairsOf(relation.members)].map(([a, b]) => ({ relation, a, b })))
    .filter(({ a, b }) => !neverMeet(a, b));
}

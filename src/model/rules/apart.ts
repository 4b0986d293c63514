// Disciplines that are `apart` do not clash.
import { t } from '@vscode/l10n';
import { relationsOf } from '../relations.js';
import { deleteRelations, relationStatements } from './relation-statements.js';
import type { Rule } from './rule.js';

export const apart: Rule = {
  rivalries: semester =>
    relationsOf(semester, 'apart').map(({ members }) => ({
      members,
      code: 'rule/apart',
      reason: t`they must be apart`,
    })),

  statements: semester => relationStatements(semester, 'apart', names => t`${names} meet apart`),

  deleteStatements: copying => deleteRelations(copying, 'apart'),
};

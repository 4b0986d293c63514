// What a turma requires does not clash, unless it is sections of one code.
import { t } from '@vscode/l10n';
import { areSections, requiredBy } from '../semester.js';
import type { Rule } from './rule.js';

export const required: Rule = {
  rivalries: semester =>
    semester.turmas.map(turma => ({
      members: requiredBy(semester, turma),
      code: 'rule/clash',
      reason: t`both are required for ${turma.id}`,
      isExempt: (a, b) => areSections(a, b) || a.mayOverlap.includes(b),
    })),

  statements: ({ disciplines }) =>
    disciplines.flatMap(subject =>
      subject.requiredFor.map(object => ({
        kind: 'required',
        subject,
        object,
        text: t`${subject.id} is required for ${object.id}`,
      })),
    ),

  deleteStatements({ original, copyOf, isKept }) {
    for (const discipline of original.disciplines) {
      const kept = discipline.requiredFor.filter(turma => isKept('required', discipline, turma));
      copyOf(discipline).requiredFor = kept.map(copyOf);
    }
  },
};
